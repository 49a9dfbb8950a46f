// Gives every parameter on a line its value, and checks them together.
import { emptyDiagnostics, hasProblems, type Diagnostics } from '../model/diagnostics.js';
import { UsageError } from '../model/errors.js';
import type { Line } from '../model/line.js';
import type { CommandRun, ParamState, Resolution } from '../model/run-state.js';
import type { Session } from '../model/session.js';
import { findViolations } from './checks.js';
import { convert } from './conversion.js';
import { within } from './current-context.js';
import { displace } from './displacement.js';
import { record, settle } from './settle.js';
import { readSources } from './sources/index.js';
import { isMissing, ownStates, stateOf, typedIn } from './state.js';

/** `run` is a real run. The others ask nothing and refuse nothing, and `peek` calls no callback. */
export type Mode = 'run' | 'quiet' | 'peek';

/** Eager parameters come first, and a question that is worded from the other values last. */
function turnOf({ param }: ParamState): number {
  if (param.eager) return 0;
  return param.confirmation?.question ? 2 : 1;
}

/** Puts a line's parameters in order: root first, then by turn, then as they were defined. */
export function beginResolution(
  line: Line,
  levels: readonly CommandRun[],
  session: Session,
  diagnostics: Diagnostics = emptyDiagnostics(),
): Resolution {
  const states = levels.flatMap((level) => ownStates(level).sort((a, b) => turnOf(a) - turnOf(b)));
  return { line, levels, session, states, diagnostics };
}

/** The whole order of resolving. In a real run, it throws all that is wrong with the line. */
export async function resolve(resolution: Resolution, mode: Mode = 'run'): Promise<void> {
  await chooseInputs(resolution);
  for (const state of resolution.states) {
    await settle(state, resolution, mode);
    if (!state.param.load) continue;
    await loadSources(state, resolution);
    await chooseInputs(resolution);
  }
  if (mode !== 'run') return;
  await check(resolution);
  const [skipped] = resolution.diagnostics.skippedPrompts;
  if (!skipped) return;
  // The line only looked wrong. No handler may run while a question, above all a confirmation, is
  // still unasked.
  const prompter = await skipped.level.spec.definition.prompter();
  await prompter.askSkipped(resolution);
  await check(resolution);
}

/** Decides which input each parameter that has no value yet is to take. */
async function chooseInputs({ states, levels }: Resolution): Promise<void> {
  await readSources(states.filter(({ status }) => status === 'pending'));
  for (const level of levels) if (level.segment.shifted) await shareArguments(level);
  if (!states.some(({ inputs: [input] }) => input && input.source !== 'argv')) return;
  displace(levels);
  // A tip may bring a displaced input back, so it has to know what that input would give.
  for (const state of states) {
    const [input] = state.displaced;
    if (input && !input.deferred && state.param.type.pure) await convert(state, input);
  }
}

/** Under `[SRC] DEST`, a single word is DEST, unless another source has that. */
async function shareArguments(level: CommandRun): Promise<void> {
  const states = level.spec.arguments.map(({ key }) => stateOf(level, key));
  if (states.some(({ status }) => status !== 'pending')) return;
  for (const occurrences of [level.segment.occurrences, level.segment.shifted]) {
    const typed = typedIn(occurrences ?? []);
    for (const state of states) state.typed = typed.get(state.param);
    await readSources(states);
    if (!states.some(isMissing)) return;
  }
}

/** Runs a parameter's `load`, which adds sources for the others. */
async function loadSources(state: ParamState, resolution: Resolution): Promise<void> {
  try {
    if (state.status === 'settled') {
      await within(state.level.ctx, () => state.param.load?.(state, resolution));
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    record(state, { problems: error.problems }, resolution);
  }
  if (state.status !== 'failed') return;
  // The file that could not be read may have held any of the other values.
  for (const { param } of resolution.states) {
    if (param.configurable && param.kind !== 'argument') resolution.diagnostics.excused.add(param);
  }
}

/** Throws all that is wrong with a line whose values are settled. */
async function check(resolution: Resolution): Promise<void> {
  const { levels, states, diagnostics } = resolution;
  const violations = findViolations(levels);
  const hasMoreChecks = levels.some(
    ({ spec }) =>
      spec.checks.length > 0 ||
      !spec.settings.multipleActionFlags ||
      !spec.settings.actionAfterActionFlags,
  );
  const looksWrong = hasProblems(diagnostics) || violations.length > 0 || states.some(isMissing);
  if (looksWrong || hasMoreChecks) {
    await (await import('../report/verdict.js')).judge(resolution, violations);
  }
  if (diagnostics.deferredErrors.length > 0) throw diagnostics.deferredErrors[0];
}
