import { badDefault } from '../compile/defaults.js';
import { BadParameter, UsageError } from '../model/errors.js';
import { adviceIn, counts } from '../model/param.js';
import { valueText } from '../text/value.js';
import { fresh, readWritten } from '../param-types/written.js';
import { convert, endsRun, nameAsGiven, readingOf } from './conversion.js';
import type { Given, Outcome, Resolution, Slot } from './state.js';
import { noteSecret } from './secrets.js';

/** What a schema makes of no input. If it refuses that, the user has to give some. */
async function askSchema(slot: Slot, ask: () => unknown): Promise<Outcome> {
  try {
    return { value: fresh(await ask()) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { key, required, type } = slot.param;
    const { definition, bindings } = slot.level.spec;
    // Where the definition says when it is needed, the schema does not.
    if (required || definition.config.allowMissing) return { value: undefined };
    const isRuled = bindings.some(({ members }) => members.flat().includes(key));
    if (isRuled && type.collect && !type.opaque) return { value: [] };
    return { problems: [(await import('../report/problems.js')).missing(slot)] };
  }
}

/**
 * A parameter's default, converted.
 * A bad one is its author's mistake, unless it is about the disk.
 */
export async function defaultOf(slot: Slot): Promise<Outcome> {
  const { param, level } = slot;
  const { default: own, type } = param;
  if (own?.isSchemas) return askSchema(slot, () => own.compute?.(level.ctx));
  const raw: unknown = own?.compute ? await own.compute(level.ctx) : (own?.written ?? own?.value);
  if (!own || raw === undefined) return { value: param.multiple && !type.collect ? [] : undefined };
  if (type.collect && !own.compute && own.written === undefined) {
    return askSchema(slot, () => type.collect?.([]));
  }
  noteSecret(slot, raw);
  try {
    return { value: own.strict ? fresh(raw) : await readWritten(param, raw, readingOf(slot)) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { badValue, reasonFor } = await import('../report/problems.js');
    if (type.path ?? type.item?.path) {
      return { problems: [badValue(slot, undefined, error, [{ text: valueText(raw) }])] };
    }
    throw badDefault(param.label, reasonFor(error, slot), param.untyped);
  }
}

/** Converts, then calls back. `given` is undefined for the default. */
export async function produce(
  slot: Slot,
  given: Given | undefined,
  callBack: boolean,
): Promise<Outcome> {
  const { param, level } = slot;
  try {
    const outcome = await (given ? convert(slot, given) : defaultOf(slot));
    noteSecret(slot, outcome.value);
    slot.filledByDefault =
      !given && (outcome.problems !== undefined || counts(param, outcome.value));
    const isFinal = given?.source === 'argv' && given.written !== undefined;
    if (!param.callback || outcome.value === undefined || isFinal) return outcome;
    const value = callBack ? await param.callback(outcome.value as never, level.ctx) : undefined;
    noteSecret(slot, value);
    return { value };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    if (error instanceof BadParameter) {
      return { problems: [(await import('../report/problems.js')).blame(slot, error)] };
    }
    slot.thrown = error;
    return { problems: error.problems };
  }
}

/** Records a parameter's value in every level that shows it. */
export function record(
  slot: Slot,
  outcome: Outcome,
  { levels, problems, followers, line }: Resolution,
): void {
  const { param } = slot;
  slot.status = outcome.problems ? 'failed' : 'settled';
  slot.value = outcome.value;
  for (const problem of outcome.problems ?? []) {
    const isDoubtful =
      line.excused.has(param) && (param.kind === 'argument' || slot.sources.length === 0);
    (isDoubtful ? followers : problems).push(problem);
  }
  if (!param.exposeValue) return;
  for (const level of param.global ? levels : [slot.level]) {
    if (level.slots.get(param.key) === slot) level.values[param.key] = slot.value;
  }
}

/** Says what the user should know of a value that is accepted. */
export function warnAbout(slot: Slot, { supplies }: Resolution): void {
  const { param, level, sources, warnings } = slot;
  for (const warning of warnings) supplies.warn(warning, level.ctx);
  if (!param.deprecated || !sources[0]) return;
  const advice = adviceIn(param.deprecated);
  supplies.warn(
    level.spec.settings.messages.deprecatedWarning(nameAsGiven(slot, sources[0]), advice),
    level.ctx,
  );
}
