// Which subcommand or verb a line runs, and whether it has to name one.
import { quote } from '../../../core/text/escape.js';
import type { Comparison } from './comparison.js';
import { counterpartCommand } from './counterpart.js';
import {
  chainGroupOf,
  follow,
  isGreedy,
  maxOperands,
  memoized,
  minOperands,
  takesExtra,
  UNNAMED,
  type Command,
} from './tree.js';
import {
  optionTakes,
  refusesName,
  takesFirst,
  takesInPlaceOfName,
  takesOperand,
} from './unclaimed-words.js';

const firstWord = (name: string): string => name.split(' ')[0] ?? name;

function compareVerbs(comparison: Comparison): void {
  const { before, after } = comparison;
  for (const verb of before.verbs) {
    const command = after.byName.get(verb);
    // A verb shares the parameters of its command. A subcommand has its own, and its group's globals.
    const isDifferent =
      command &&
      (before.params.some(({ global, answers }) => !global && !answers) ||
        takesExtra(before) ||
        command.needsCommand ||
        command.rules.length > 0 ||
        command.params.some(({ required, prompt }) => required || prompt));
    if (isDifferent) {
      const message = `${quote(verb)} is now a command with its own parameters`;
      comparison.report('changed-meaning', message);
    } else if (!after.routes.has(verb)) {
      const example = refusesName(after, [verb])
        ? comparison.example(() => true, { verb }, [before])
        : undefined;
      comparison.report('removed-command', `${quote(verb)} was removed`, example);
    }
  }
  if (before.isGroup !== after.isGroup && before.verbs.length > 0 && minOperands(before) > 0) {
    const place = after.isGroup ? 'before' : 'after';
    comparison.report('changed-meaning', `its arguments now come ${place} the verb`);
  }
}

function compareDefaultCommand(comparison: Comparison): void {
  const { before, after } = comparison;
  const [was, is] = [before.fallback, after.fallback];
  const isSame =
    was && is
      ? was.name === UNNAMED || after.byName.get(was.name) === is
      : before.defaultCommand === after.defaultCommand;
  if (before.needsCommand) {
    if (after.defaultCommand === undefined) return;
    const message = "a command's name after -- now goes to the default command";
    comparison.report('changed-meaning', message);
  } else if (after.needsCommand) {
    // A default command that is gone is reported as that.
    if (was && was.name !== UNNAMED && !after.routes.has(was.name)) return;
    const wording = { verb: null, names: new Map(was && [[was, UNNAMED]]) };
    const endings = was && (was.needsCommand || was.fallback) ? [] : [was ?? before];
    const example = comparison.example(() => true, wording, endings);
    comparison.report('new-requirement', 'a command is now required', example);
  } else if (!isSame) {
    const named = ({ defaultCommand = 'none' }: Command): string => defaultCommand || 'unnamed';
    const message = `the default command was ${named(before)} and is now ${named(after)}`;
    comparison.report('changed-default', message);
  }
}

function compareChaining(comparison: Comparison): void {
  const { before, after } = comparison;
  if (!before.chain || after.chain) return;
  const takesNothing = (command: Command): boolean =>
    !command.isGroup &&
    !command.foreign &&
    !command.standalone &&
    command.rules.length + command.verbs.length + maxOperands(command) === 0 &&
    !command.params.some(({ required }) => required);
  const child = before.commands.find((each) => after.routes.has(each.name) && takesNothing(each));
  const twice = child && comparison.example(() => true, { extra: child.name.split(' ') }, [child]);
  comparison.report('stricter-parsing', 'subcommands can no longer be chained', twice);
}

/** Reports a name of a subcommand or verb that stands where the earlier version took a value. */
function compareNewRoutes(comparison: Comparison): void {
  const { before, after } = comparison;
  // A subcommand is looked for once the required arguments have their words.
  const [was, is] = [
    before.isGroup ? minOperands(before) : 0,
    after.isGroup ? minOperands(after) : 0,
  ];
  const wasValue = (name: string): boolean => {
    if (before.routes.has(name)) return is < was && takesOperand(before, firstWord(name), is);
    const words = name.split(' ');
    // A command that these words reached already is compared with the one that they reach now.
    const known = follow(before, words);
    if (known) return counterpartCommand(known, after) !== follow(after, words);
    // A new `s t` may have been `s` with an argument.
    for (let length = words.length - 1; length > 0; length--) {
      const [start, next = ''] = [words.slice(0, length), words[length]];
      const reached = follow(before, start);
      if (reached) return takesFirst(reached, next);
      if (before.verbs.includes(start.join(' '))) return takesOperand(before, next);
    }
    // `help` needs none of its group's arguments.
    return takesInPlaceOfName(before, firstWord(name), after.byName.get(name)?.standalone ? 0 : is);
  };
  const route = [...after.routes].find(wasValue);
  if (route) {
    const message = `${quote(route)} is now a command where it was read as something else`;
    comparison.report('changed-meaning', message);
  }
}

/** The names of subcommands that a group has gained. Every command of a chain asks for them. */
const gainedNames = /* @__PURE__ */ memoized((before: Command) =>
  memoized(({ byName }: Command) => [...byName.keys()].filter((name) => !before.byName.has(name))),
);

/** In a `chain` group, the name of any subcommand ends the words of the one before it. */
function compareNextInChain(comparison: Comparison): void {
  const { before, after } = comparison;
  const [was, is] = [chainGroupOf(before), chainGroupOf(after)];
  if (is && (maxOperands(before) > 0 || before.visible.some(isGreedy))) {
    const count = minOperands(after);
    const isOperand = (name: string): boolean => takesOperand(before, firstWord(name), count);
    const added = was ? gainedNames(was)(is) : [...is.byName.keys()];
    const name =
      added.find((each) => isOperand(each) || optionTakes(before, firstWord(each))) ??
      (count < minOperands(before) ? [...is.byName.keys()].find(isOperand) : undefined);
    if (name) {
      const message = `${quote(name)} now starts the next command where it was a value`;
      comparison.report('changed-meaning', message);
    }
  }
  const group = was && counterpartCommand(was, after);
  if (group?.chain && group !== is) {
    const message = `another command of ${quote(group.name)} can no longer follow it`;
    comparison.report('stricter-parsing', message);
  }
}

export function compareRouting(comparison: Comparison): void {
  compareVerbs(comparison);
  compareDefaultCommand(comparison);
  compareChaining(comparison);
  compareNewRoutes(comparison);
  compareNextInChain(comparison);
}
