// The parts of a rule as help speaks of them: its members, and the conditions under which it applies.
import { labelOf } from '../compile/param.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import { wordCondition } from '../constraints/wording.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { counts } from '../model/param.js';
import { sameValue, type Condition, type Member } from '../model/rule.js';
import { constantIn } from '../shape/shape-of.js';
import { writtenDefault } from './default-text.js';

/** Whether a command has this parameter, and does not hide it. */
export function isShown(key: string, spec: CommandSpec): boolean {
  return spec.byKey.get(key)?.hidden === false;
}

export function shownLabels(keys: Member, spec: CommandSpec): string[] {
  return keys.filter((key) => isShown(key, spec)).map((key) => paramOf(spec, key).label);
}

/** A name for each member that is not hidden: `--token`, or for a group `(--user, --password)`. */
export function memberNames(members: readonly Member[], spec: CommandSpec): string[] {
  return members.flatMap((member) => {
    const labels = shownLabels(member, spec);
    return labels.length > 1 ? `(${labels.join(', ')})` : labels;
  });
}

/** The members that a lower bound still needs, as no default fills them. Undefined if unsure. */
export function unfilled(members: readonly Member[], spec: CommandSpec): Member[] | undefined {
  const fills = (key: string): boolean | undefined => {
    const param = paramOf(spec, key);
    const { written, compute, fromSchema } = param.default ?? {};
    // Only help shows such a default: a larger schema applies it.
    if (fromSchema && !compute) return false;
    const isComputed = compute && written === undefined;
    if (isComputed || writtenDefault(param, spec) !== written) return undefined;
    if (!counts(param, written)) return false;
    // An off spelling can take the default away.
    const canBeOff = param.nargs === 0 || constantIn(param.shape, 'off');
    return canBeOff && param.kind !== 'switch' ? undefined : true;
  };
  const open = members.filter((member) => !member.some(fills));
  const isSure = open.every(
    (member) => shownLabels(member, spec).length > 0 && member.every((key) => fills(key) === false),
  );
  return isSure ? open : undefined;
}

/** Conditions that all hold. */
export type Conditions = readonly Condition[];

export const negate = (condition: Condition): Condition =>
  condition.kind === 'not' ? condition.condition : { kind: 'not', condition };

/**
 * A condition as a user thinks of it: a flag or a switch is typed, and has no value. Its spelling
 * then stands in the place of a key.
 */
function asTyped(condition: Condition, spec: CommandSpec): Condition {
  if ('conditions' in condition) {
    return { ...condition, conditions: condition.conditions.map((each) => asTyped(each, spec)) };
  }
  if (condition.kind === 'not') return negate(asTyped(condition.condition, spec));
  if (condition.kind !== 'equal') return condition;
  const { key, value } = condition;
  const param = paramOf(spec, key);
  const { kind, forms, callback, default: fallback } = param;
  if ((kind !== 'flag' && kind !== 'switch') || (fallback?.compute ?? callback)) return condition;
  // The default needs no typing: a flag has it unless its other side is typed.
  const isDefault = sameValue(writtenDefault(param, spec) ?? fallback?.value, value);
  if (isDefault && kind === 'switch') return condition;
  const spelling = labelOf(forms.filter((form) => form.value === (isDefault ? !value : value)));
  if (!spelling) return condition;
  const isTyped: Condition = { kind: 'isSet', keys: [spelling] };
  return isDefault ? negate(isTyped) : isTyped;
}

/** Conditions, ready to go in a sentence. */
export interface WordedConditions {
  /** `--format is pdf` */
  readonly text: string;
  /** The rule applies when `text` is false. */
  readonly isNegated: boolean;
  /** All that `text` says is that one of these is set. */
  readonly names?: string[] | undefined;
}

/** Words `not X` as `X` with `isNegated`, for an "unless". With `keepsSense` it stays `not X`. */
export function wordConditions(
  conditions: Conditions,
  spec: CommandSpec,
  ctx: Context,
  keepsSense = false,
): WordedConditions | undefined {
  const [first, second] = conditions;
  if (!first) return undefined;
  const whole = asTyped(second ? { kind: 'and', conditions } : first, spec);
  const isNegated = whole.kind === 'not' && !keepsSense;
  const told = isNegated ? negate(whole) : whole;
  const m = spec.settings.messages;
  const words = vocabularyOf(spec, ctx);
  const messages = { ...m, equals: m.hasValue, differs: m.lacksValue };
  const isAny = 'keys' in told && (told.kind === 'anySet' || told.keys.length === 1);
  return {
    text: wordCondition(told, { ...words, messages }),
    isNegated,
    names: isAny ? told.keys.map((key) => words.label(key)) : undefined,
  };
}
