// Names of subcommands and verbs that take a word which lines of the earlier version could hold.
import { quote } from '../../../core/text/escape.js';
import type { Comparison } from './comparison.js';
import { optionTakes, takesFirst, takesForName, takesOperand } from './unclaimed-words.js';
import { capacity } from './operands.js';
import { follow, last, namesOf, routesOf, sequelsOf, sequenceOf, successorOf } from './path.js';

/** Whether the words of a new name were read as something else: `s t` may have been `s ARG`. */
function wasRead(
  { before: group, after }: Comparison,
  name: string,
  isTaken: (word: string) => boolean,
): boolean {
  const words = name.split(' ');
  // A command that these words reached already is compared with the one that they reach now.
  const known = follow(group, words);
  if (known) return successorOf(known, after)?.at(-1) !== follow(after, words)?.at(-1);
  for (let length = words.length - 1; length > 0; length--) {
    const [start, next = ''] = [words.slice(0, length), words[length]];
    const reached = follow(group, start);
    if (reached) return takesFirst(reached, next);
    if (last(group).verbs.includes(start.join(' '))) return takesOperand(last(group), next);
  }
  return isTaken(words[0] ?? name);
}

/** The names of a command that stand where it took a word of its own. */
function stolenByRoutes(comparison: Comparison): string | undefined {
  const { before, after } = comparison;
  const [earlier, later] = [last(before), last(after)];
  const known = routesOf(earlier);
  // A subcommand is looked for once the required arguments have their words.
  const [was, is] = [earlier, later].map((each) => (each.isGroup ? capacity(each)[0] : 0)) as [
    number,
    number,
  ];
  return routesOf(later).find((name) => {
    if (known.includes(name)) {
      return is < was && takesOperand(earlier, name.split(' ')[0] ?? name, is);
    }
    // `help` needs none of its group's arguments.
    const isStandalone = later.commands.some(
      (each) => each.standalone && namesOf(each).includes(name),
    );
    return wasRead(comparison, name, (word) => takesForName(before, word, isStandalone ? 0 : is));
  });
}

/** The names of a `chain` group that now end a command's words. */
function stolenBySequels({ before, after }: Comparison): string | undefined {
  const known = sequelsOf(before);
  const [was, is] = [capacity(last(before))[0], capacity(last(after))[0]];
  return sequelsOf(after).find((name) => {
    const [word = name] = name.split(' ');
    const isOperand = takesOperand(last(before), word, is);
    return known.includes(name) ? is < was && isOperand : isOperand || optionTakes(before, word);
  });
}

export function compareNewNames(comparison: Comparison): void {
  const { before, after } = comparison;
  const route = stolenByRoutes(comparison);
  if (route) {
    const message = `${quote(route)} is now a command where it was read as something else`;
    comparison.report('changed-meaning', message);
  }
  const sequel = stolenBySequels(comparison);
  if (sequel) {
    const message = `${quote(sequel)} now starts the next command where it was a value`;
    comparison.report('changed-meaning', message);
  }
  const sequence = sequenceOf(before);
  const later = sequence && successorOf(sequence, after);
  if (later && last(later).chain && sequenceOf(after)?.length !== later.length) {
    const message = `another command of ${quote(last(later).name)} can no longer follow it`;
    comparison.report('stricter-parsing', message);
  }
}
