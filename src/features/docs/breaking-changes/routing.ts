// Which subcommand or verb a line runs, and whether it has to name one.
import type { CommandDescription } from '../description/format.js';
import { quote } from '../../../core/text/escape.js';
import type { Comparison } from './comparison.js';
import { optionTakes } from './unclaimed-words.js';
import { capacity, takesExtra } from './operands.js';
import { fallbackOf, follow, last, namesOf, routesOf, UNNAMED, type Chain } from './path.js';

/** Whether the later version would take these words for something other than a command's name. */
export function swallows(root: Chain, words: readonly string[]): boolean {
  const nearest =
    words.map((_, index) => follow(root, words.slice(0, words.length - index - 1))).find(Boolean) ??
    root;
  const command = last(nearest);
  const fallback = fallbackOf(command) ?? command;
  return (
    fallback.foreign ||
    optionTakes(nearest, words.at(-1) ?? '') ||
    (fallback !== command && routesOf(fallback).length > 0) ||
    (capacity(fallback)[1] >
      (fallback === command && command.needsCommand ? capacity(command)[0] : 0) &&
      !(fallback === command && command.needsCommand && !command.isGroup)) ||
    command.verbs.includes(words.at(-1) ?? '')
  );
}

function compareVerbs(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  for (const verb of before.verbs) {
    const command = after.commands.find((each) => namesOf(each).includes(verb));
    // A verb shares the parameters of its command. A subcommand has its own, and its group's globals.
    const isDifferent =
      command &&
      (before.params.some(({ global, answers }) => !global && !answers) ||
        takesExtra(before) ||
        command.needsCommand ||
        command.rules.length > 0 ||
        command.params.some(({ required, prompt }) => required || prompt));
    if (isDifferent) {
      comparison.report(
        'changed-meaning',
        `${quote(verb)} is now a command with its own parameters`,
      );
    } else if (!routesOf(after).includes(verb)) {
      const here = comparison.witness(comparison.before);
      const example = swallows(comparison.after, [verb])
        ? undefined
        : here.write(here.find(true), undefined, { verb });
      comparison.report('removed-command', `${quote(verb)} was removed`, example);
    }
  }
  if (before.isGroup !== after.isGroup && before.verbs.length > 0 && capacity(before)[0] > 0) {
    const place = after.isGroup ? 'before' : 'after';
    comparison.report('changed-meaning', `its arguments now come ${place} the verb`);
  }
}

function compareDefaultCommand(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const [was, is] = [fallbackOf(before), fallbackOf(after)];
  const isSame =
    was && is
      ? was.name === UNNAMED || namesOf(is).includes(was.name)
      : before.defaultCommand === after.defaultCommand;
  const word = ({ defaultCommand: name = 'none' }: CommandDescription): string => name || 'unnamed';
  if (before.needsCommand) {
    if (after.defaultCommand === undefined) return;
    comparison.report(
      'changed-meaning',
      "a command's name after -- now goes to the default command",
    );
  } else if (after.needsCommand) {
    // A default command that is gone is reported as that.
    if (was && was.name !== UNNAMED && !routesOf(after).includes(was.name)) return;
    const bare = comparison.witness(was ? [...comparison.before, was] : comparison.before);
    const example = bare.write(bare.find(true), undefined, {
      verb: null,
      names: new Map([[comparison.before.length, '']]),
    });
    const shown = was && (was.needsCommand || fallbackOf(was)) ? undefined : example;
    comparison.report('new-requirement', 'a command is now required', shown);
  } else if (!isSame) {
    const message = `the default command was ${word(before)} and is now ${word(after)}`;
    comparison.report('changed-default', message);
  }
}

function compareChaining(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  if (!before.chain || after.chain) return;
  const takesNothing = (command: CommandDescription): boolean =>
    !command.isGroup &&
    !command.foreign &&
    !command.standalone &&
    command.rules.length + command.verbs.length + capacity(command)[1] === 0 &&
    !command.params.some(({ required }) => required);
  const once = before.commands.find(
    (each) => routesOf(after).includes(each.name) && takesNothing(each),
  );
  const twice = once && comparison.witness([...comparison.before, once]);
  comparison.report(
    'stricter-parsing',
    'subcommands can no longer be chained',
    twice ? twice.write(twice.find(true), undefined, { extra: once.name.split(' ') }) : undefined,
  );
}

export function compareRouting(comparison: Comparison): void {
  compareVerbs(comparison);
  compareDefaultCommand(comparison);
  compareChaining(comparison);
}
