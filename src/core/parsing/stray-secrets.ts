// Decides whether the words that no parameter took may be a secret that missed its place.
import { compile } from '../compile/compile.js';
import type { AnyCommand, CommandSpec } from '../model/command.js';
import type { Line, Scanned, Segment } from '../model/line.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import { suggest } from '../text/suggest.js';
import type { Cursor } from './cursor.js';
import { visibleNames } from './unknown-command.js';

/** Comparing a word with every name is slow, and a report shows few words. The rest stay masked. */
const MOST_COMPARED = 20;

/** A command that is not on the line, unless it is lazy or its definition is wrong. */
export function compileIfLoaded(command: AnyCommand, parent: CommandSpec): CommandSpec | undefined {
  try {
    return command.definition.load ? undefined : compile(command, parent);
  } catch {
    // Its author hears of that when it is run, and this line does not run it.
    return undefined;
  }
}

/** Every command of the program that a line is for, as far as it is loaded. */
function allCommands({ segments }: Line): CommandSpec[] {
  const specs = [(segments[0] as Segment).spec];
  const seen = new Set<AnyCommand>();
  for (const spec of specs) {
    const { byName = [], fallback } = spec.routes ?? {};
    for (const route of [...byName.values(), fallback]) {
      const command = route?.command;
      const below = command && !seen.has(command) && compileIfLoaded(command, spec);
      if (command) seen.add(command);
      if (below) specs.push(below);
    }
  }
  return specs;
}

/**
 * A secret of a command on the line always counts. That of another command counts if the user may
 * have been giving it, so that a plain misspelling can still be quoted.
 */
export function mayHoldSecret({ line, diagnostics }: Scanned): boolean {
  const { segments, unclaimed, argv, lostAt } = line;
  if (segments.some(({ spec }) => spec.hasSecret)) return true;
  const mayBeOption =
    segments.some(({ next }) => next === '*') ||
    diagnostics.problems.some(({ code }) => code === 'unknown-option') ||
    unclaimed.some(({ index }) => /^-|=/.test(argv[index] ?? ''));
  const mayBeArgument = unclaimed.some(({ index }) => index !== lostAt);
  const isMeant = (param: ParamSpec): boolean =>
    param.secret && (mayBeOption || isPositional(param));
  if (!mayBeOption && !mayBeArgument) return false;
  return allCommands(line).some(({ params }) => params.some(isMeant));
}

/** The places of the unclaimed words that are a command's name, or close enough to suggest one. */
export async function commandLikeWords({ line, argv, surroundings }: Cursor): Promise<Set<number>> {
  const specs = [...new Set(line.segments.map(({ spec }) => spec))];
  const visible = await Promise.all(specs.map((spec) => visibleNames(spec, surroundings)));
  const names = visible.flatMap((each) => [...each.keys()]).flatMap((name) => name.split(' '));
  const all = specs.concat(allCommands(line));
  const isCommandLike = (word: string): boolean =>
    all.some(({ routes }) => routes?.byName.has(word)) || suggest(word, names).length > 0;
  const places = line.unclaimed.slice(0, MOST_COMPARED).map(({ index }) => index);
  return new Set(places.filter((index) => isCommandLike(argv[index] ?? '')));
}
