import { all } from '../constraints/analysis/formula.js';
import { isVariadic } from '../model/param.js';
import { quote } from '../text/escape.js';
import { Comparison, type BreakingChange } from './comparison.js';
import { compareParams } from './params.js';
import { argumentsOf, capacity, follow, last, namesOf, wordsOf, type Chain } from './path.js';
import { compareRules } from './rules.js';
import { refusesUnknown } from './using.js';

/** Whether the later version would take these words for something other than a command's name. */
function swallows(root: Chain, words: readonly string[]): boolean {
  const nearest =
    words.map((_, index) => follow(root, words.slice(0, words.length - index - 1))).find(Boolean) ??
    root;
  const command = last(nearest);
  const fallback = command.commands.find(({ name }) => name === command.defaultCommand) ?? command;
  return (
    fallback.foreign ||
    (!(fallback === command && command.needsCommand) && capacity(fallback)[1] > 0) ||
    command.verbs.includes(words.at(-1) ?? '')
  );
}

/** What a line may leave out or add, apart from its parameters. */
function compareRouting(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const names = [...after.verbs, ...after.commands.flatMap(namesOf)];
  const here = comparison.witness(comparison.before);
  for (const verb of before.verbs.filter((each) => !names.includes(each))) {
    const example = swallows(comparison.after, [verb])
      ? undefined
      : here.write(here.find(true), undefined, { verb });
    comparison.report('removed-command', `${quote(verb)} was removed`, example);
  }

  const fallback = before.commands.find(({ name }) => name === before.defaultCommand);
  const sameDefault =
    before.defaultCommand === after.defaultCommand ||
    after.commands.some(
      (each) =>
        each.name === after.defaultCommand && namesOf(each).includes(before.defaultCommand ?? ''),
    );
  if (!before.needsCommand && after.needsCommand) {
    const bare = fallback ? comparison.witness([...comparison.before, fallback]) : here;
    const example = bare.write(bare.find(true), undefined, {
      verb: null,
      names: new Map([[comparison.before.length, '']]),
    });
    if (!fallback || names.includes(fallback.name)) {
      comparison.report(
        'new-requirement',
        'a command is now required',
        fallback?.needsCommand ? undefined : example,
      );
    }
  } else if (!before.needsCommand && !sameDefault) {
    comparison.report(
      'changed-default',
      `the default command was ${before.defaultCommand ?? 'none'} and is now ${after.defaultCommand ?? 'none'}`,
    );
  }

  if (before.chain && !after.chain) {
    const once = before.commands.find(
      (each) =>
        names.includes(each.name) &&
        each.rules.length === 0 &&
        !each.isGroup &&
        each.verbs.length === 0 &&
        capacity(each)[1] === 0 &&
        !each.params.some(({ required }) => required),
    );
    const twice = once && comparison.witness([...comparison.before, once]);
    comparison.report(
      'stricter-parsing',
      'subcommands can no longer be chained',
      twice?.write(twice.find(true), undefined, { extra: once?.name.split(' ') }),
    );
  }
}

function compareLeniency(comparison: Comparison): void {
  const [before, after] = [last(comparison.before), last(comparison.after)];
  const here = comparison.witness(comparison.before);
  const isLeaf = !before.isGroup;
  // A variadic argument leaves no word over, and its own change is reported with it.
  const takesExtra = before.allowExtraArgs && !argumentsOf(before).some(isVariadic);
  const full = (extra: string[]): string[] | undefined =>
    here.write(here.find(all(argumentsOf(before).map((param) => here.given(param)))), undefined, {
      extra,
    });
  const exact = 'names and choices must now be typed exactly';
  if (before.normalizes && !after.normalizes && !comparison.isInherited(exact)) {
    comparison.report('stricter-parsing', exact);
  }
  if (
    after.noArgsIsHelp &&
    !before.noArgsIsHelp &&
    !before.needsCommand &&
    before.defaultCommand === undefined
  ) {
    const model = here.find(here.bare);
    if (model !== 'none') {
      comparison.report(
        'new-requirement',
        'it no longer runs with no arguments',
        here.write(model, undefined, { verb: null }),
      );
    }
  }
  if (before.ignoreUnknown && !after.ignoreUnknown) {
    comparison.report(
      'stricter-parsing',
      'unknown options are no longer ignored',
      isLeaf &&
        before.allowInterspersed &&
        after.allowInterspersed &&
        refusesUnknown(comparison, '--no-such-option')
        ? full(['--no-such-option'])
        : undefined,
    );
  } else if (takesExtra && capacity(after)[1] < Infinity && isLeaf) {
    comparison.report(
      'stricter-parsing',
      'extra arguments are no longer accepted',
      full(Array<string>(capacity(after)[1] + 1).fill('x')),
    );
  }
  if (
    before.allowInterspersed !== after.allowInterspersed &&
    isLeaf &&
    argumentsOf(before).length > 0
  ) {
    const message = after.allowInterspersed
      ? 'words after the first argument are now read as options'
      : 'options are no longer read after an argument';
    comparison.report(
      'stricter-parsing',
      message,
      !after.allowInterspersed &&
        capacity(after)[1] <= capacity(before)[1] &&
        capacity(after)[1] < Infinity &&
        before.params.some(({ label }) => label === '--help')
        ? full(['--help'])
        : undefined,
    );
  }
}

function compareChildren(before: Chain, laterRoot: Chain, changes: BreakingChange[]): void {
  for (const command of last(before).commands) {
    const chain = [...before, command];
    const via = (name: string): string[] => [...wordsOf(before), ...name.split(' ')];
    const after = follow(laterRoot, wordsOf(chain));
    const comparison = new Comparison(chain, after ?? laterRoot, changes);
    const gone = (name: string): readonly string[] | undefined => {
      const example = swallows(laterRoot, via(name))
        ? undefined
        : comparison.example(() => true, undefined, { names: new Map([[before.length, name]]) });
      return example === 'none' ? undefined : example;
    };
    const parent = follow(laterRoot, wordsOf(before));
    // A group may have become the first word of longer names, or a verb.
    const isPrefix =
      parent &&
      last(parent).commands.some((each) =>
        namesOf(each).some((name) => name.startsWith(`${command.name} `)),
      );
    if (!after && command.needsCommand && isPrefix) compareChildren(chain, laterRoot, changes);
    else if (!after && !(parent && last(parent).verbs.includes(command.name))) {
      comparison.report(
        'removed-command',
        `${quote(command.name)} was removed`,
        gone(command.name),
      );
    }
    if (!after) continue;
    for (const alias of command.aliases) {
      const target = follow(laterRoot, via(alias));
      if (!target) {
        comparison.report('removed-alias', `the alias ${quote(alias)} was removed`, gone(alias));
      } else if (last(target) !== last(after)) {
        comparison.report(
          'changed-meaning',
          `${quote(alias)} now runs ${quote(last(target).name)}`,
        );
      }
    }
    compareCommand(comparison, changes);
  }
}

export function compareCommand(comparison: Comparison, changes: BreakingChange[]): void {
  if (last(comparison.before).foreign || last(comparison.after).foreign) return;
  compareParams(comparison);
  compareRules(comparison);
  compareRouting(comparison);
  compareLeniency(comparison);
  compareChildren(comparison.before, comparison.after.slice(0, 1), changes);
}
