// Walks two versions of a program together, a command at a time. Start reading here.
import { quote } from '../../../core/text/escape.js';
import type { Description } from '../description/format.js';
import { readDescription } from '../description/read.js';
import { compareActionOrder } from './actions.js';
import { compareArguments } from './arguments.js';
import { Comparison, type BreakingChange, type Example } from './comparison.js';
import { compareConfigTable } from './config-files.js';
import { counterpartCommand } from './counterpart.js';
import { compareRelease, migrated, migratedTools } from './earlier-releases.js';
import { compareParams } from './params.js';
import { compareResults, compareTools } from './results.js';
import { compareRouting } from './routing.js';
import { compareOverriding, compareRules } from './rules.js';
import { compareSettings } from './settings.js';
import { comparePrompts, compareSharedVariables } from './sources.js';
import { compareNewSpellings } from './spellings.js';
import { rootOf, treeOf, UNNAMED, wordsOf, type Command } from './tree.js';
import { refusesName } from './unclaimed-words.js';

export type { BreakingChange } from './comparison.js';

/**
 * What in `after` could break someone who relied on `before`: one entry for each change.
 * A change that only accepts more is not reported.
 */
export function breakingChanges(before: Description, after: Description): BreakingChange[] {
  const [earlier, later] = [readDescription(before), readDescription(after)];
  const [oldRoot, newRoot] = [treeOf(earlier.command), treeOf(later.command)];
  const was = earlier.revision ? oldRoot : treeOf(migrated(oldRoot, newRoot));
  const is = later.revision ? newRoot : treeOf(migrated(newRoot, oldRoot));

  const changes: BreakingChange[] = [];
  const comparison = new Comparison(was, is, changes);
  compareCommand(comparison);
  if (later.revision && !earlier.revision) compareRelease(comparison);
  return [...changes, ...compareTools(migratedTools(earlier, was), migratedTools(later, is))];
}

function compareCommand(comparison: Comparison): void {
  const { before, after } = comparison;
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
  compareResults(comparison);
  compareParams(comparison);
  compareSharedVariables(comparison);
  compareConfigTable(comparison);
  comparePrompts(comparison);
  compareRules(comparison, after);
  compareOverriding(comparison);
  compareActionOrder(comparison);
  compareRouting(comparison);
  compareSettings(comparison);
  for (const child of before.commands) compareChild(comparison, before, child);
}

function compareChild(group: Comparison, parent: Command, command: Command): void {
  const { name, aliases, params } = command;
  const laterRoot = rootOf(group.after);
  const laterParent = counterpartCommand(parent, laterRoot);
  const after = counterpartCommand(command, laterRoot);
  const comparison = group.below(command, after ?? laterRoot);
  const calledBy = (alias: string): Example =>
    refusesName(laterRoot, [...wordsOf(parent), ...alias.split(' ')])
      ? comparison.example(() => true, { names: new Map([[command, alias]]) })
      : undefined;

  if (after) {
    const sibling = parent.byName.get(after.name);
    if (name !== UNNAMED && sibling !== command && sibling?.name === after.name) {
      comparison.report('changed-meaning', `${quote(name)} now runs ${quote(after.name)}`);
    }
    for (const alias of aliases) {
      const target = counterpartCommand(command, laterRoot, alias);
      if (!target) {
        const message = `the alias ${quote(alias)} was removed`;
        comparison.report('removed-alias', message, calledBy(alias));
      } else if (target !== after) {
        comparison.report('changed-meaning', `${quote(alias)} now runs ${quote(target.name)}`);
      }
    }
    // The first words of its name may have become groups, with demands of their own.
    const newGroups = laterParent ? after.path.slice(laterParent.path.length, -1) : [];
    for (const added of newGroups) compareRules(comparison, added);
    compareCommand(comparison);
    return;
  }

  // The loss of an unnamed default command is its group's change.
  if (name === UNNAMED) return;
  const own = params.filter(({ answers }) => !answers);
  const startsName = (route: string): boolean => route.startsWith(`${name} `);
  if (command.needsCommand && [...(laterParent?.routes ?? [])].some(startsName)) {
    // A group that became the first word of longer names loses only what was its own.
    for (const { label } of own) comparison.report('removed-parameter', `${label} was removed`);
    for (const alias of aliases) {
      comparison.report('removed-alias', `the alias ${quote(alias)} was removed`);
    }
    for (const child of command.commands) compareChild(comparison, command, child);
  } else if (!laterParent?.verbs.includes(name)) {
    comparison.report('removed-command', `${quote(name)} was removed`, calledBy(name));
  } else if ([own, aliases, command.commands, command.verbs].flat().length > 0) {
    comparison.report('removed-command', `${quote(name)} is now a verb, with nothing of its own`);
  }
}
