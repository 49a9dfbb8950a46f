// Walks two versions of a program together, a command at a time. Start reading here.
import type { CommandDescription } from '../description/format.js';
import { quote } from '../../../core/text/escape.js';
import { compareActionOrder } from './actions.js';
import { compareArguments } from './arguments.js';
import type { Comparison } from './comparison.js';
import { compareConfigTable } from './config-files.js';
import { compareDisplacement } from './displacement.js';
import { compareLeniency } from './leniency.js';
import { compareNewNames } from './new-names.js';
import { compareParams } from './params.js';
import { last, routesOf, successorOf, UNNAMED, wordsOf } from './path.js';
import { compareRouting, swallows } from './routing.js';
import { compareRules } from './rules.js';
import { comparePrompts, compareSharedVariables } from './sources.js';
import { compareNewSpellings } from './spellings.js';

/** Whether a command is no more than its name, so that a verb can take its place or give it. */
const isBare = ({ params, commands, verbs, aliases }: CommandDescription): boolean =>
  [...params.filter(({ answers }) => !answers), ...commands, ...verbs, ...aliases].length === 0;

/** A group that became the first word of longer names loses all that was its own. */
function compareDissolved(comparison: Comparison): void {
  const { params, aliases } = last(comparison.before);
  for (const { label } of params.filter(({ answers }) => !answers)) {
    comparison.report('removed-parameter', `${label} was removed`);
  }
  for (const alias of aliases) {
    comparison.report('removed-alias', `the alias ${quote(alias)} was removed`);
  }
  compareChildren(comparison);
}

function compareChild(group: Comparison, command: CommandDescription): void {
  const { before } = group;
  const laterRoot = group.after.slice(0, 1);
  const via = (name: string): string[] => [...wordsOf(before), ...name.split(' ')];
  const [parent, after] = [
    successorOf(before, laterRoot),
    successorOf([...before, command], laterRoot),
  ];
  const comparison = group.of([...before, command], after ?? laterRoot);
  const gone = (name: string): readonly string[] | undefined => {
    const example = swallows(laterRoot, via(name))
      ? undefined
      : comparison.example(() => true, undefined, { names: new Map([[before.length, name]]) });
    return example === 'none' ? undefined : example;
  };
  const { name } = command;
  if (!after) {
    // The loss of an unnamed default command is its group's change.
    if (name === UNNAMED) return;
    const isPrefix = parent && routesOf(last(parent)).some((each) => each.startsWith(`${name} `));
    if (command.needsCommand && isPrefix) compareDissolved(comparison);
    else if (!parent || !last(parent).verbs.includes(name)) {
      comparison.report('removed-command', `${quote(name)} was removed`, gone(name));
    } else if (!isBare(command)) {
      comparison.report('removed-command', `${quote(name)} is now a verb, with nothing of its own`);
    }
    return;
  }
  const successor = last(after);
  const isMerged = last(before).commands.some(
    (each) => each !== command && each.name === successor.name,
  );
  if (isMerged && name !== UNNAMED) {
    comparison.report('changed-meaning', `${quote(name)} now runs ${quote(successor.name)}`);
  }
  for (const alias of command.aliases) {
    const target = successorOf([...before, { ...command, name: alias }], laterRoot);
    if (!target) {
      comparison.report('removed-alias', `the alias ${quote(alias)} was removed`, gone(alias));
    } else if (last(target) !== successor) {
      comparison.report('changed-meaning', `${quote(alias)} now runs ${quote(last(target).name)}`);
    }
  }
  // The first words of its name may have become groups, with demands of their own.
  for (const added of parent ? after.slice(parent.length, -1) : []) compareRules(comparison, added);
  compareCommand(comparison);
}

function compareChildren(group: Comparison): void {
  for (const command of last(group.before).commands) compareChild(group, command);
}

export function compareCommand(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  if (before.raw && !after.foreign) {
    comparison.report('stricter-parsing', 'its words are no longer passed on untouched');
  } else if (after.raw && !before.foreign) {
    comparison.report('changed-meaning', 'its words are now passed on untouched');
  }
  if (before.foreign || after.foreign) return;
  if (before.standalone !== after.standalone) {
    const now = after.standalone ? 'no longer' : 'now';
    comparison.report('changed-meaning', `the groups above it ${now} run and make their demands`);
  }
  compareArguments(comparison);
  compareNewSpellings(comparison);
  compareParams(comparison);
  compareSharedVariables(comparison);
  compareConfigTable(comparison);
  comparePrompts(comparison);
  compareRules(comparison, after);
  compareDisplacement(comparison);
  compareActionOrder(comparison);
  compareRouting(comparison);
  compareNewNames(comparison);
  compareLeniency(comparison);
  compareChildren(comparison);
}
