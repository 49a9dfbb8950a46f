// One parameter's turn: its input, an answer or its default is converted, called back and recorded.
import { hasProblems, type Diagnostics } from '../model/diagnostics.js';
import { BadParameter, UsageError } from '../model/errors.js';
import { adviceIn, counts } from '../model/param.js';
import type { Converted, ParamState, Resolution, SourceInput } from '../model/run-state.js';
import { convert, endsRun, nameAsGiven } from './conversion.js';
import { within } from './current-context.js';
import { defaultOf } from './defaults.js';
import { forgetLookAhead, UnreadableValue } from './look-ahead.js';
import { convertMerged, inputsUsed } from './merging.js';
import type { Mode } from './resolve.js';
import { noteSecret } from './secrets.js';
import { finishInputs } from './sources/index.js';
import { isMissing } from './state.js';

export async function settle(state: ParamState, resolution: Resolution, mode: Mode): Promise<void> {
  const { param, inputs, level } = state;
  const { diagnostics, states } = resolution;
  const isUnfinished = inputs.some(({ isLenient, deferred }) => isLenient === true || deferred);
  const work = async (): Promise<Converted> => {
    if (isUnfinished) await finishInputs(state);
    if (mode === 'run') warnAbout(state);
    return valueOf(state, resolution, mode);
  };
  // The program's own functions may ask for the current context. Entering one slows every promise
  // of the process, so it is not done for a value that only the library touches.
  const callsProgram =
    !param.type.pure ||
    isUnfinished ||
    Boolean(param.prompt ?? param.callback ?? param.default?.compute);
  try {
    record(state, await (callsProgram ? within(level.ctx, work) : work()), resolution);
  } catch (error) {
    // Code that trips over a value which is already known to be bad or missing has nothing to add.
    const isSecondary =
      error instanceof UnreadableValue ||
      (!endsRun(error) && (hasProblems(diagnostics) || states.some(isMissing)));
    if (mode === 'run' && !isSecondary) throw error;
    diagnostics.deferredErrors.push(error);
    record(state, { problems: [] }, resolution);
  }
}

async function valueOf(state: ParamState, resolution: Resolution, mode: Mode): Promise<Converted> {
  const [input] = state.inputs;
  const { diagnostics } = resolution;
  if (input || state.param.prompt === undefined) {
    return produce(state, input, mode !== 'peek', diagnostics);
  }
  // With no answer, a callback such as that of `confirmationOption` must not see the default.
  if (mode !== 'run') return produce(state, undefined, false, diagnostics);
  const prompter = await state.level.spec.definition.prompter();
  return prompter.promptFor(state, resolution);
}

/** The value of an input, joined with any that it adds to. With no input, the default. */
export function convertInput(
  state: ParamState,
  input: SourceInput | undefined,
): Promise<Converted> {
  if (!input) return defaultOf(state);
  return inputsUsed(state).length > 1 ? convertMerged(state) : convert(state, input);
}

/** Converts, then calls back. `input` is undefined for the default. */
export async function produce(
  state: ParamState,
  input: SourceInput | undefined,
  callsBack: boolean,
  diagnostics?: Diagnostics,
): Promise<Converted> {
  const { param, level } = state;
  try {
    const converted = await convertInput(state, input);
    noteSecret(state, converted.value);
    state.filledByDefault =
      !input && (converted.problems !== undefined || counts(param, converted.value));
    if (!param.callback || converted.value === undefined || input?.isFinal) return converted;
    if (!callsBack) return { value: undefined };
    forgetLookAhead(level);
    const value = await param.callback(converted.value as never, level.ctx);
    noteSecret(state, value);
    return { value };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (error instanceof BadParameter) {
      return { problems: [(await import('../report/problems.js')).blame(state, error)] };
    }
    error.ctx ??= level.ctx;
    diagnostics?.programErrors.push(error);
    return { problems: error.problems };
  }
}

/** Records a parameter's value in every level that shows it. */
export function record(
  state: ParamState,
  { value, problems }: Converted,
  { levels, diagnostics }: Resolution,
): void {
  const { param } = state;
  state.status = problems ? 'failed' : 'settled';
  state.value = value;
  if (problems) {
    const isSecondary =
      diagnostics.excused.has(param) && (param.kind === 'argument' || state.inputs.length === 0);
    (isSecondary ? diagnostics.secondaryProblems : diagnostics.problems).push(...problems);
  }
  if (!param.exposeValue) return;
  for (const level of param.global ? levels : [state.level]) {
    if (level.states.get(param.key) === state) level.values[param.key] = value;
  }
}

/** Says what the user should know of a value that is accepted. */
function warnAbout(state: ParamState): void {
  const { param, level, inputs, warnings } = state;
  const { ctx, spec } = level;
  for (const warning of warnings) ctx.session.warn(warning, ctx);
  if (!param.deprecated || !inputs[0]) return;
  const name = nameAsGiven(state, inputs[0]);
  ctx.session.warn(spec.settings.messages.deprecatedWarning(name, adviceIn(param.deprecated)), ctx);
}
