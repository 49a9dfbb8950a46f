import { UsageError } from '../model/errors.js';
import type { Line } from '../model/line.js';
import { findBreaches, isMissing } from './checks.js';
import { endsRun } from './conversion.js';
import { within } from './current-context.js';
import { displace } from './displacement.js';
import {
  ownStates,
  type CommandRun,
  type Converted,
  type Resolution,
  type ParamState,
  type RunServices,
} from './state.js';
import { produce, record, warnAbout } from './settle.js';
import { dropBadVariables, gather } from './sources.js';

/**
 * `full` is a real run.
 * The others ask nothing and refuse nothing, and `peek` calls no callback.
 */
export type Mode = 'full' | 'completing' | 'peek';

export function beginResolution(
  line: Line,
  levels: readonly CommandRun[],
  supplies: RunServices,
): Resolution {
  const states = levels.flatMap((level) =>
    ownStates(level).sort((a, b) => Number(b.param.eager) - Number(a.param.eager)),
  );
  return {
    line,
    levels,
    supplies,
    states,
    problems: [...line.problems],
    secondaryProblems: [],
    deferredErrors: [],
    skippedPrompts: [],
  };
}

async function gatherPending({ states, levels, supplies }: Resolution): Promise<void> {
  for (const state of states) if (state.status === 'pending') await gather(state, supplies);
  if (states.some(({ sources: [given] }) => given && given.source !== 'argv')) displace(levels);
}

/** Runs a parameter's `load`, which adds a source for the others. */
async function load(state: ParamState, resolution: Resolution): Promise<void> {
  try {
    if (state.status === 'settled') {
      await state.param.load?.(
        state.level.ctx,
        resolution.levels.map(({ ctx }) => ctx),
      );
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    record(state, { problems: error.problems }, resolution);
  }
  // What could not be read may have held any of the rest.
  if (state.status === 'failed') {
    for (const { param } of resolution.states) {
      if (param.configurable && param.kind !== 'argument') resolution.line.excused.add(param);
    }
  }
  await gatherPending(resolution);
}

async function outcomeOf(
  state: ParamState,
  resolution: Resolution,
  mode: Mode,
): Promise<Converted> {
  const [given] = state.sources;
  if (!given && state.param.prompt !== undefined) {
    const answer =
      mode === 'full'
        ? await (await import('../prompts/param-prompt.js')).promptFor(state, resolution)
        : 'not now';
    // With no answer, a callback such as that of `confirmationOption` must not see the default.
    if (answer === 'not now') return produce(state, undefined, false);
    if (answer !== 'excluded') return answer;
  }
  return produce(state, given, mode !== 'peek');
}

async function settle(state: ParamState, resolution: Resolution, mode: Mode): Promise<void> {
  if (!state.param.strictEnv) await dropBadVariables(state);
  if (mode === 'full') warnAbout(state, resolution);
  try {
    record(state, await outcomeOf(state, resolution, mode), resolution);
  } catch (error) {
    // Code that trips over a value which is already known to be bad or missing has nothing to add.
    const isFollower =
      resolution.problems.length + resolution.secondaryProblems.length > 0 ||
      resolution.states.some(isMissing);
    if (mode === 'full' && (endsRun(error) || !isFollower)) throw error;
    record(state, { problems: [] }, resolution);
    resolution.deferredErrors.push(error);
  }
  if (state.param.load) await load(state, resolution);
}

/** Gives every parameter its value: root first, eager first, then in definition order. */
export async function resolveValues(resolution: Resolution, mode: Mode): Promise<void> {
  await gatherPending(resolution);
  const { levels, states } = resolution;
  let next = 0;
  for (const level of levels) {
    await within(level.ctx, async () => {
      while (states[next]?.level === level)
        await settle(states[next++] as ParamState, resolution, mode);
    });
  }
}

/** Throws all that is wrong with a line whose values are resolved. */
async function check(resolution: Resolution): Promise<void> {
  const { problems, secondaryProblems, levels, states, deferredErrors } = resolution;
  const violations = findBreaches(levels);
  const hasMoreChecks = levels.some(
    ({ spec }) =>
      spec.checks.length > 0 ||
      !spec.settings.multipleActionFlags ||
      !spec.settings.actionAfterActionFlags,
  );
  if (
    hasMoreChecks ||
    problems.length + secondaryProblems.length + violations.length > 0 ||
    states.some(isMissing)
  ) {
    await (await import('../report/verdict.js')).judge(resolution, violations);
  }
  if (deferredErrors.length > 0) throw deferredErrors[0];
}

/** Resolves and checks a line, and throws all that is wrong with it. */
export async function resolve(resolution: Resolution): Promise<void> {
  await resolveValues(resolution, 'full');
  await check(resolution);
  if (resolution.skippedPrompts.length === 0) return;
  // The line only looked wrong.
  // No handler may run with a question, above all a confirmation, unasked.
  const { ask } = await import('../prompts/param-prompt.js');
  for (const state of resolution.skippedPrompts) {
    record(state, await within(state.level.ctx, () => ask(state, resolution.supplies)), resolution);
  }
  await check(resolution);
}
