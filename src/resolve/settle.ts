import { badDefault } from '../compile/defaults.js';
import { BadParameter, UsageError } from '../model/errors.js';
import { adviceIn, counts } from '../model/param.js';
import { valueText } from '../text/value.js';
import { fresh, readWritten } from '../param-types/written.js';
import { convert, endsRun, nameAsGiven, readingOf } from './conversion.js';
import type { SourceInput, Converted, Resolution, ParamState } from './state.js';
import { noteSecret } from './secrets.js';

/** What a schema makes of no input. If it refuses that, the user has to give some. */
async function askSchema(state: ParamState, ask: () => unknown): Promise<Converted> {
  try {
    return { value: fresh(await ask()) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { key, required, type } = state.param;
    const { definition, bindings } = state.level.spec;
    // Where the definition says when it is needed, the schema does not.
    if (required || definition.config.allowMissing) return { value: undefined };
    const isRuled = bindings.some(({ members }) => members.flat().includes(key));
    if (isRuled && type.collect && !type.opaque) return { value: [] };
    return { problems: [(await import('../report/problems.js')).missing(state)] };
  }
}

/**
 * A parameter's default, converted.
 * A bad one is its author's mistake, unless it is about the disk.
 */
export async function defaultOf(state: ParamState): Promise<Converted> {
  const { param, level } = state;
  const { default: own, type } = param;
  if (own?.fromSchema) return askSchema(state, () => own.compute?.(level.ctx));
  const raw: unknown = own?.compute ? await own.compute(level.ctx) : (own?.written ?? own?.value);
  if (!own || raw === undefined) return { value: param.multiple && !type.collect ? [] : undefined };
  if (type.collect && !own.compute && own.written === undefined) {
    return askSchema(state, () => type.collect?.([]));
  }
  noteSecret(state, raw);
  try {
    return { value: own.strict ? fresh(raw) : await readWritten(param, raw, readingOf(state)) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { badValue, reasonFor } = await import('../report/problems.js');
    if (type.path ?? type.item?.path) {
      return { problems: [badValue(state, undefined, error, [{ text: valueText(raw) }])] };
    }
    throw badDefault(param.label, reasonFor(error, state), param.untyped);
  }
}

/** Converts, then calls back. `given` is undefined for the default. */
export async function produce(
  state: ParamState,
  given: SourceInput | undefined,
  callBack: boolean,
): Promise<Converted> {
  const { param, level } = state;
  try {
    const outcome = await (given ? convert(state, given) : defaultOf(state));
    noteSecret(state, outcome.value);
    state.filledByDefault =
      !given && (outcome.problems !== undefined || counts(param, outcome.value));
    const isFinal = given?.source === 'argv' && given.written !== undefined;
    if (!param.callback || outcome.value === undefined || isFinal) return outcome;
    const value = callBack ? await param.callback(outcome.value as never, level.ctx) : undefined;
    noteSecret(state, value);
    return { value };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (error instanceof BadParameter) {
      return { problems: [(await import('../report/problems.js')).blame(state, error)] };
    }
    state.thrown = error;
    return { problems: error.problems };
  }
}

/** Records a parameter's value in every level that shows it. */
export function record(
  state: ParamState,
  outcome: Converted,
  { levels, problems, secondaryProblems, line }: Resolution,
): void {
  const { param } = state;
  state.status = outcome.problems ? 'failed' : 'settled';
  state.value = outcome.value;
  for (const problem of outcome.problems ?? []) {
    const isDoubtful =
      line.excused.has(param) && (param.kind === 'argument' || state.sources.length === 0);
    (isDoubtful ? secondaryProblems : problems).push(problem);
  }
  if (!param.exposeValue) return;
  for (const level of param.global ? levels : [state.level]) {
    if (level.states.get(param.key) === state) level.values[param.key] = state.value;
  }
}

/** Says what the user should know of a value that is accepted. */
export function warnAbout(state: ParamState, { supplies }: Resolution): void {
  const { param, level, sources, warnings } = state;
  for (const warning of warnings) supplies.warn(warning, level.ctx);
  if (!param.deprecated || !sources[0]) return;
  const advice = adviceIn(param.deprecated);
  supplies.warn(
    level.spec.settings.messages.deprecatedWarning(nameAsGiven(state, sources[0]), advice),
    level.ctx,
  );
}
