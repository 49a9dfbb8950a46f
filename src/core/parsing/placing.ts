// Tips for words that are right, but stand in the wrong place. They need the whole line.
import type { Route } from '../model/command.js';
import { placeOf, type Problem } from '../model/problem.js';
import { excerpt } from '../text/escape.js';
import { suggest } from '../text/suggest.js';
import { passThroughOwner, type Cursor, type OpenSegment } from './cursor.js';
import { fewestOperands, mostOperands } from './operands.js';
import { lookUp, nameIn, optionsOf } from './option-word.js';
import { routeIn } from './routing.js';
import { compileIfLoaded } from './stray-secrets.js';
import { visibleNames } from './unknown-command.js';

/** A report shows only so many problems, and each tip costs a pass over the line. */
const MOST_ADVISED = 20;

/** The tip to move a word to the start of a group's words. It names only what is on the line. */
export function putFirst(word: string, group: OpenSegment): string {
  if (group.isImplicit && group.parent) return putFirst(word, group.parent);
  const { definition, settings } = group.spec;
  return settings.messages.belongsFirst(word, group.parent && definition.name);
}

/** The subcommand that was named too late, since the default command had already taken the line. */
function lateSubcommand(
  { isImplicit, parent, operands }: OpenSegment,
  { argv }: Cursor,
): Route | undefined {
  if (!isImplicit || !parent) return undefined;
  for (const { at } of operands) {
    const route = routeIn(parent.spec, argv, at.index)?.route;
    if (route && !route.command?.definition.config.hidden) return route;
  }
  return undefined;
}

function tipForOption(segment: OpenSegment, word: string, cursor: Cursor): string | undefined {
  const { segments } = cursor.line;
  const { spec, parent } = segment;
  const m = spec.settings.messages;
  for (const later of segments.slice(segments.indexOf(segment) + 1)) {
    // In `-j2`, the option is the first letter.
    const name = [word, word.slice(0, 2)].find(
      (each) => !lookUp(spec, each) && lookUp(later.spec, each),
    );
    if (!name || later.isImplicit) continue;
    cursor.excuse(lookUp(later.spec, name)?.param);
    return m.belongsAfter(excerpt(nameIn(name)), later.spec.definition.name);
  }
  const late = lateSubcommand(segment, cursor);
  if (!late?.command || !parent) return undefined;
  const sibling = compileIfLoaded(late.command, parent.spec);
  return !sibling || lookUp(sibling, word) ? putFirst(`'${late.name}'`, parent) : undefined;
}

/** Whether `--` would make an argument of a word such as `-Qx7`, and that seems to be its aim. */
function mayBeArgument(segment: OpenSegment, word: string): boolean {
  const { spec, operands } = segment;
  const isLetters = /^-[^-]/.test(word);
  const room = word.length > 2 ? mostOperands(spec) : fewestOperands(spec);
  return isLetters && operands.length < room && !passThroughOwner(segment);
}

/** A subcommand that is late or misspelt ends up as a word of the default one. */
async function tipForExtra(
  segment: OpenSegment,
  word: string,
  cursor: Cursor,
): Promise<string | undefined> {
  const { isImplicit, parent, spec } = segment;
  if (!isImplicit || !parent) return undefined;
  const late = lateSubcommand(segment, cursor);
  if (late) return putFirst(`'${late.name}'`, parent);
  const near = suggest(word, (await visibleNames(parent.spec, cursor.surroundings)).keys());
  if (near.includes(word)) return putFirst(`'${word}'`, parent);
  return near.length > 0 ? spec.settings.messages.didYouMean(near) : undefined;
}

/** Whether a problem comes of options after `--`, which pnpm and yarn pass on to the program. */
function followsNeedlessDashes(problem: Problem, { spec }: OpenSegment, cursor: Cursor): boolean {
  const { dashesAt = Infinity, argv } = cursor.line;
  const last = problem.at?.at(-1)?.index ?? 0;
  return (
    (problem.code === 'extra-argument' || problem.code === 'unknown-command') &&
    argv.slice(dashesAt + 1, last + 1).some((word) => optionsOf(spec, word).length > 0)
  );
}

/** Gives each unknown option and extra argument a better tip, where the rest of the line has one. */
export async function adviseOnPlacing(cursor: Cursor): Promise<void> {
  const { problems } = cursor.diagnostics;
  for (const [place, problem] of problems.slice(0, MOST_ADVISED).entries()) {
    const index = placeOf(problem);
    const word = cursor.argv[index] ?? '';
    const segment = cursor.line.segments.findLast(({ start }) => start <= index) as OpenSegment;
    let { tip } = problem;
    if (problem.code === 'extra-argument') tip = (await tipForExtra(segment, word, cursor)) ?? tip;
    if (followsNeedlessDashes(problem, segment, cursor)) tip = cursor.messages.removeDoubleDash;
    if (problem.code === 'unknown-option') {
      tip = tipForOption(segment, word, cursor) ?? tip;
      if (mayBeArgument(segment, word)) tip ??= segment.spec.settings.messages.useDoubleDash;
    }
    if (tip !== problem.tip) problems[place] = { ...problem, tip };
  }
}
