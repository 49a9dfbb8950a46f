import { badDefault } from '../definition/defaults.js';
import { BadParameter, UsageError } from '../model/errors.js';
import { counts } from '../model/param.js';
import { valueText } from '../text/value.js';
import { fresh, readWritten } from '../types/written.js';
import { convert, endsRun, nameAsGiven, readingOf } from './convert.js';
import type { Given, Outcome, Resolution, Slot } from './level.js';

/**
 * A parameter's default, converted.
 * A bad one is its author's mistake, unless it is about the disk.
 */
export async function defaultOf(slot: Slot): Promise<Outcome> {
  const { param, level } = slot;
  const { compute, strict = true, written, value } = param.default ?? {};
  const raw: unknown = compute ? await compute(level.ctx) : (written ?? value);
  const isEmptyList = param.type.collect && !compute && written === undefined && raw !== undefined;
  if (raw === undefined) return { value: param.multiple && !param.type.collect ? [] : undefined };
  try {
    if (isEmptyList) return { value: await param.type.collect([]) };
    return { value: strict ? fresh(raw) : await readWritten(param, raw, readingOf(slot)) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { badValue, missing, reasonFor } = await import('./problems.js');
    if (isEmptyList) return { problems: [missing(slot)] };
    if (param.type.path ?? param.type.item?.path) {
      return { problems: [badValue(slot, undefined, error, [{ text: valueText(raw) }])] };
    }
    throw badDefault(
      param.label,
      reasonFor(error, level.spec.settings.messages, param.secret ? [valueText(raw)] : []),
      param.untyped,
    );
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
    slot.filledByDefault =
      !given && (outcome.problems !== undefined || counts(param, outcome.value));
    const isFinal = given?.source === 'argv' && given.written !== undefined;
    if (!param.callback || outcome.value === undefined || isFinal) return outcome;
    return {
      value: callBack ? await param.callback(outcome.value as never, level.ctx) : undefined,
    };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return {
      problems:
        error instanceof BadParameter
          ? [(await import('./problems.js')).blame(slot, error)]
          : error.problems,
    };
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
  const advice = typeof param.deprecated === 'string' ? param.deprecated : undefined;
  supplies.warn(
    level.spec.settings.messages.deprecatedWarning(nameAsGiven(slot, sources[0]), advice),
    level.ctx,
  );
}
