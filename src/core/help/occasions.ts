// When a rule applies, in the words of the `sentences` style.
import { labelOf } from '../compile/param.js';
import { vocabularyOf } from '../constraints/vocabulary.js';
import { wordCondition } from '../constraints/wording.js';
import { paramOf, type CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import { sameValue, type Condition } from '../model/rule.js';
import { writtenDefault } from './default-text.js';

/** Conditions that all hold. */
export type Occasion = readonly Condition[];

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

/** An occasion, ready to go in a sentence. */
export interface WordedOccasion {
  /** `--format is pdf` */
  readonly text: string;
  /** The rule applies when `text` is false. */
  readonly isNegated: boolean;
  /** All that `text` says is that one of these is set. */
  readonly names?: string[] | undefined;
}

/** With `keepsSense`, a negative occasion is worded as it is, and not as the opposite of another. */
export function wordOccasion(
  occasion: Occasion,
  spec: CommandSpec,
  ctx: Context,
  keepsSense = false,
): WordedOccasion | undefined {
  const [first, second] = occasion;
  if (!first) return undefined;
  const whole = asTyped(second ? { kind: 'and', conditions: occasion } : first, spec);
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
