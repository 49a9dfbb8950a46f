// Reports too few or too many of something: an option's values, arguments, or switches.
import { metavarOf } from '../compile/metavars.js';
import { labelOf } from '../compile/param.js';
import type { Messages } from '../model/messages.js';
import { fewestWords } from '../model/param.js';
import { isExclusive, unwrap, type Rule } from '../model/rule.js';
import { readBoolean } from '../types/scalars.js';
import { excerpt, MASK, quote, shellWord } from '../text/escape.js';
import type { Cursor, OpenOccurrence, OpenSegment, Operand } from './cursor.js';
import { lookUp, mayBeBare, nameIn, takesWords, type OptionMatch } from './option-word.js';
import { noteStrayValue } from './unknown-option.js';

const MOST_QUOTED = 5;

function reportMissingValue(
  cursor: Cursor,
  { param, typed, at }: OptionMatch,
  given: number,
): void {
  const m = cursor.messages;
  const next = cursor.argv[cursor.index];
  const known = next !== undefined && lookUp(cursor.spec, next);
  const isSafe = !cursor.hides(cursor.index) || (known && nameIn(next) === next);
  const shown = next !== undefined && isSafe ? shellWord(excerpt(next)) : MASK;
  const isAttachable = next !== undefined && given === 0;
  cursor.report('missing-value', m.missingValue(typed, fewestWords(param)), {
    params: [param.key],
    tip: isAttachable
      ? m.attachValue(`${typed}=${shown}`)
      : m.writeAs(`${typed} ${metavarOf(param, cursor.spec.settings)}`),
    at: [at],
  });
  if (next === undefined || next === '--' || known) return;
  // The refused word was most likely meant as the value, so it is no problem of its own.
  cursor.unclaim(cursor.index++);
  if (!/=./.test(next)) noteStrayValue(cursor);
  if (!/^-[^-]/.test(next)) return;
  for (const letter of next.slice(1, 20)) cursor.excuse(lookUp(cursor.spec, `-${letter}`)?.param);
}

/** What `--force=false` should have been. The tip never reverses what the value meant. */
function tipForFlagValue(
  { param, form, typed, attached }: OptionMatch,
  m: Messages,
): string | undefined {
  const other =
    param.kind === 'flag' && labelOf(param.forms.filter(({ value }) => value !== form.value));
  let isOn: boolean;
  try {
    isOn = readBoolean(attached?.text ?? '');
  } catch {
    if (other) return m.writeAs(m.anyOf([typed, other]));
    const isCount = param.kind === 'counter' && /^[1-9]\d*$/.test(attached?.text ?? '');
    return isCount ? m.writeAs(typed) : m.eitherStep([m.removeValue, m.remove([typed])]);
  }
  if (isOn || other) return m.writeAs(isOn ? typed : (other as string));
  // Leaving it out would not turn off a flag that is on by default.
  return param.default?.value === true ? undefined : m.remove([typed]);
}

/** Reports an option that has too few words, or a flag that has one. */
export function reportBrokenOption(
  cursor: Cursor,
  match: OptionMatch,
  { words }: OpenOccurrence,
): void {
  const { param, typed, attached } = match;
  if (takesWords(match)) {
    reportMissingValue(cursor, match, words.length);
    return;
  }
  const m = cursor.messages;
  const tip = tipForFlagValue(match, m);
  const at = attached?.at ?? match.at;
  const message = m.unexpectedValue(typed);
  cursor.report('unexpected-value', message, { params: [param.key], tip, at: [at] });
  cursor.line.unclaimed.push(at);
}

/** `--color never` is the usual way to get here with an option whose value must be attached. */
function tipForExtra(
  { spec, occurrences }: OpenSegment,
  [first]: readonly Operand[],
  cursor: Cursor,
): string {
  const m = spec.settings.messages;
  const before = occurrences.find(
    ({ param, at }) =>
      mayBeBare(param) &&
      at?.index === (first?.at.index ?? 0) - 1 &&
      at.end === cursor.argv[at.index]?.length,
  );
  if (!before || !first) return m.removeOrQuote;
  return m.attachValue(
    `${before.typed ?? ''}=${cursor.hides(first.at.index) ? MASK : shellWord(excerpt(first.text))}`,
  );
}

/** Reports the arguments that have too few words, and the words that no argument took. */
export function reportOperands(
  segment: OpenSegment,
  left: readonly Operand[],
  cursor: Cursor,
): void {
  const { spec, occurrences } = segment;
  const m = spec.settings.messages;
  for (const { param, words, broken } of occurrences) {
    if (!broken || param.kind !== 'argument') continue;
    const message = m.missingValue(param.label, fewestWords(param));
    cursor.diagnostics.problems.push({
      code: 'missing-value',
      message,
      params: [param.key],
      at: words.flatMap(({ at }) => at ?? []),
    });
  }
  if (left.length === 0) return;
  const quoted = left
    .slice(0, MOST_QUOTED)
    .map(({ text, at }) => quote(cursor.hides(at.index) ? MASK : text));
  cursor.diagnostics.problems.push({
    code: 'extra-argument',
    message: m.extraArguments(left.length > MOST_QUOTED ? [...quoted, '...'] : quoted),
    params: [],
    tip: tipForExtra(segment, left, cursor),
    at: left.map(({ at }) => at),
  });
}

function allowsOnlyOne(rule: Rule): boolean {
  const inner = unwrap(rule);
  return inner.kind === 'and' ? inner.rules.some(allowsOnlyOne) : isExclusive(inner);
}

/** Of two switches of a `featureSwitch` the last wins, unless an exclusive rule on it alone forbids that. */
export function reportClashingSwitches({ spec, occurrences }: OpenSegment, cursor: Cursor): void {
  const m = spec.settings.messages;
  for (const param of spec.params.filter(({ kind }) => kind === 'switch')) {
    const typed = occurrences.filter((each) => each.param === param);
    const byValue = new Map(typed.map((each) => [each.form?.value, each.typed ?? '']));
    // A subcommand's rule may bind a global switch.
    const isRuled = cursor.line.segments.some(
      ({ spec: { bindings, byKey } }) =>
        byKey.get(param.key) === param &&
        bindings.some(({ members, rule }) => members.join() === param.key && allowsOnlyOne(rule)),
    );
    if (byValue.size < 2 || !isRuled) continue;
    cursor.diagnostics.problems.push({
      code: 'constraint',
      message: m.usedTogether([...byValue.values()]),
      params: [param.key],
      tip: byValue.size === 2 ? m.removeEither : m.keepOne,
      repairs: [{ add: [param.key], remove: [param.key] }],
      at: typed.flatMap(({ at }) => at ?? []),
    });
  }
}
