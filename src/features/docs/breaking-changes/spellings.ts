// Spellings that are gone or mean something else, and new ones that take a word from a line.
import type { ParamDescription } from '../description/format.js';
import { sameValue } from '../../../core/model/rule.js';
import { valueText } from '../../../core/text/value.js';
import type { Comparison } from './comparison.js';
import { counterpart } from './counterpart.js';
import { takesForOption } from './unclaimed-words.js';
import { fallbackOf, last, ownerOf, paramsAt, successorOf } from './path.js';
import { refusesUnknown, using } from './using.js';

type Param = ParamDescription;
type Spelling = Param['spellings'][number];

const isOffSide = ({ kind }: Param, spelling: Spelling | undefined): boolean =>
  kind !== 'switch' && spelling?.value === false;

export function compareSpellings(comparison: Comparison, before: Param, after: Param): void {
  for (const spelling of before.spellings) {
    const { text, value } = spelling;
    const owner = ownerOf(comparison.after, text);
    const now = owner?.spellings.find((each) => each.text === text);
    if (!owner) {
      if (before.answers && comparison.isInherited(`${text} is no longer accepted`)) continue;
      comparison.reportShown(
        'removed-spelling',
        `${text} is no longer accepted`,
        using(comparison, before, { spelling: text }, value),
        refusesUnknown(comparison, text),
      );
    } else if (owner !== after) {
      comparison.report('changed-meaning', `${text} now stands for ${owner.label}`);
    } else if (
      before.kind === after.kind
        ? !sameValue(value, now?.value) &&
          !(before.kind === 'switch' && (before.secret || after.secret))
        : isOffSide(before, spelling) !== isOffSide(after, now)
    ) {
      const gives = now?.value === undefined ? 'takes a value' : `gives ${valueText(now.value)}`;
      comparison.report('changed-meaning', `${text} now ${gives}`);
    }
  }
}

/** What a spelling of the later version takes from lines of the earlier one, if anything. */
function lossTo(comparison: Comparison, param: Param, text: string): string | undefined {
  const { before, after } = comparison;
  const earlier = ownerOf(before, text);
  if (earlier) {
    const isOwn = last(before).params.includes(earlier);
    // A spelling that passes between a command's own parameters is told of with the one that had it.
    if (isOwn && earlier.spellings.some((each) => each.text === text)) return undefined;
    if (earlier.family && counterpart(earlier, before, after) !== param) {
      return `${text} is no longer a member of ${earlier.label}`;
    }
    const isShadowed =
      !isOwn && last(after).params.includes(param) && ownerOf(after.slice(0, -1), text)?.global;
    return isShadowed ? `${text} no longer stands for the global ${earlier.label}` : undefined;
  }
  for (let chain = before, next; (next = fallbackOf(last(chain)));) {
    chain = [...chain, next];
    const stem = param.family ? text.slice(0, -1) : undefined;
    const below =
      ownerOf(chain, text) ??
      next.params.find(({ spellings }) =>
        spellings.some((each) => stem && each.text.startsWith(stem)),
      );
    if (!below) continue;
    const later = successorOf(chain, after);
    const hasMoved = later && counterpart(below, chain, later) === param;
    return hasMoved ? undefined : `${text} no longer goes to the default command`;
  }
  return takesForOption(before, text)
    ? `${text} is now an option, and was read as something else`
    : undefined;
}

/** Reports each parameter with a spelling that lines of the earlier version could hold. */
export function compareNewSpellings(comparison: Comparison): void {
  for (const param of paramsAt(comparison.after)) {
    const loss = param.spellings
      .filter(({ text }) => ownerOf(comparison.after, text) === param)
      .map(({ text }) => lossTo(comparison, param, text))
      .find(Boolean);
    if (!loss) continue;
    const isOwn = last(comparison.after).params.includes(param) && !param.answers;
    if (isOwn || !comparison.isInherited(loss)) comparison.report('changed-meaning', loss);
  }
}
