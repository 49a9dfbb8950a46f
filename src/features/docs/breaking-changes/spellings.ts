// Spellings that are gone or mean something else, and new ones that take a word from a line.
import { isVariadic } from '../../../core/model/param.js';
import { sameValue } from '../../../core/model/rule.js';
import { valueText } from '../../../core/text/value.js';
import type { Comparison } from './comparison.js';
import { counterpart, counterpartCommand } from './counterpart.js';
import { minOperands, spelledAt, type Param } from './tree.js';
import { refusesOption, takesInPlaceOfOption } from './unclaimed-words.js';

export function compareSpellings(comparison: Comparison, before: Param, after: Param): void {
  const isOff = ({ kind }: Param, value: unknown): boolean => kind !== 'switch' && value === false;
  // The values of a secret switch are not saved.
  const isMasked = before.kind === 'switch' && (before.secret || after.secret);
  for (const { text, value } of before.spellings) {
    const holder = spelledAt(comparison.after, text);
    const now = holder?.spellings.find((each) => each.text === text)?.value;
    const meansTheSame =
      before.kind === after.kind
        ? isMasked || sameValue(value, now)
        : isOff(before, value) === isOff(after, now);
    if (!holder) {
      const message = `${text} is no longer accepted`;
      if (before.answers && comparison.hasReported(message)) continue;
      const example = comparison.exampleOf({ param: before, spelling: text, value });
      const isRefused = refusesOption(comparison.after, text);
      comparison.reportIfUsed('removed-spelling', message, example, isRefused);
    } else if (holder !== after) {
      comparison.report('changed-meaning', `${text} now stands for ${holder.label}`);
    } else if (!meansTheSame) {
      const gives = now === undefined ? 'takes a value' : `gives ${valueText(now)}`;
      comparison.report('changed-meaning', `${text} now ${gives}`);
    }
  }
}

/** What a spelling of the later version takes from lines of the earlier one, if anything. */
function lossTo({ before, after }: Comparison, param: Param, text: string): string | undefined {
  const earlier = spelledAt(before, text);
  if (earlier) {
    const wasOwn = earlier.owner === before;
    // `compareSpellings` reports a spelling that passes between a command's own parameters.
    if (wasOwn && earlier.spellings.some((each) => each.text === text)) return undefined;
    if (earlier.family && counterpart(earlier, after) !== param) {
      return `${text} is no longer a member of ${earlier.label}`;
    }
    // A subcommand's `returns` shares the flag of its group's.
    if (wasOwn || param.owner !== after || (earlier.returns && param.returns)) return undefined;
    const isShadowed = after.parent && spelledAt(after.parent, text)?.global;
    return isShadowed ? `${text} no longer stands for the global ${earlier.label}` : undefined;
  }
  const isMember = ({ spellings }: Param): boolean =>
    param.family === true && spellings.some((each) => each.text.startsWith(text.slice(0, -1)));
  for (let fallback = before.fallback; fallback; fallback = fallback.fallback) {
    const below = spelledAt(fallback, text) ?? fallback.params.find(isMember);
    if (!below) continue;
    const later = counterpartCommand(fallback, after);
    // A variadic option that is read by the group hands no words back to the default command.
    const handedBack = isVariadic(below) && minOperands(fallback) > 0;
    const hasMovedUp = later && counterpart(below, later) === param;
    return hasMovedUp && !handedBack ? undefined : `${text} no longer goes to the default command`;
  }
  return takesInPlaceOfOption(before, text)
    ? `${text} is now an option, and was read as something else`
    : undefined;
}

/** Reports each parameter with a spelling that lines of the earlier version could hold. */
export function compareNewSpellings(comparison: Comparison): void {
  const { after } = comparison;
  for (const param of after.visible) {
    const loss = param.spellings
      .filter(({ text }) => spelledAt(after, text) === param)
      .map(({ text }) => lossTo(comparison, param, text))
      .find(Boolean);
    if (loss) comparison.reportOnce('changed-meaning', loss);
  }
}
