// Decides what one word of a line is: an option, a command's name, an operand or `--`.
import { compile, loaded } from '../compile/compile.js';
import type { ParamSpec } from '../model/param.js';
import { onDemand } from '../support/on-demand.js';
import {
  passThroughOwner,
  wholeWord,
  type Cursor,
  type OpenSegment,
  type Operand,
} from './cursor.js';
import {
  isChoice,
  isNegative,
  readLetters,
  unsplitOptions,
  isValue,
  lookUp,
  plainSpelling,
  readWhole,
  extractKnownLetters,
  type OptionMatch,
  type OptionWord,
} from './option-word.js';
import { takeOption } from './options.js';
import { findPlugin } from './plugins.js';
import {
  defaultRoute,
  mostOperands,
  noteUnfinishedName,
  routeAt,
  routingGroup,
  type RouteMatch,
} from './routing.js';

type Step = Promise<void> | void;

export const withErrors = onDemand(() => import('./syntax-errors.js'));

async function enter(cursor: Cursor, { route, length, group }: RouteMatch): Promise<void> {
  cursor.index += length;
  group.next = route.command && group.spec.definition.config.chain ? '*' : route.name;
  if (route.verb) group.verb = route.verb;
  else {
    const segment = cursor.begin(compile(await loaded(route.command), group.spec), group);
    segment.isImplicit = length === 0;
  }
}

export function enterDefault(cursor: Cursor): Step {
  const route = defaultRoute(cursor);
  return route && enter(cursor, { route, length: 0, group: cursor.segment });
}

/** The argument that the next operand would go to, were it the last. */
export function nextArgument({ spec, operands }: OpenSegment): ParamSpec | undefined {
  let words = operands.length;
  return spec.arguments.find(({ nargs }) => typeof nargs === 'string' || (words -= nargs) < 0);
}

function addOperand(cursor: Cursor, role?: Operand['role']): Step {
  const word = wholeWord(cursor.argv, cursor.index++);
  cursor.segment.operands.push(role ? { ...word, role } : word);
  // What an option left over does not end the options, as it would not if it were handed back.
  if (cursor.leftOver === word.at.index) cursor.leftOver++;
  else if (!role && !cursor.needsRoute && !cursor.spec.settings.allowInterspersed) {
    cursor.afterOptions = true;
  }
}

/** Reads a word that stands where a subcommand or verb of `group` could. */
function readName(cursor: Cursor, group: OpenSegment, role: Operand['role']): Step {
  const { spec, segment, needsRoute, argv, index, surroundings } = cursor;
  const isUnfinished = cursor.partial && noteUnfinishedName(cursor);
  const match = routeAt(cursor);
  if (match) return enter(cursor, match);
  if (isUnfinished) {
    cursor.index = cursor.argv.length;
    return;
  }

  const hasRoom = segment.operands.length < mostOperands(spec);
  const takesExtra = spec.settings.allowExtraArgs || spec.settings.ignoreUnknown;
  const readOther = (): Step => {
    // A group's arguments come before its subcommand. A command's come after its verb.
    const isArgument = needsRoute ? hasRoom && spec.definition.isGroup : hasRoom || takesExtra;
    if (role || isArgument) return addOperand(cursor, role);
    const fallback = defaultRoute(cursor);
    if (fallback && (fallback.command || hasRoom || takesExtra)) return enterDefault(cursor);
    return withErrors((errors) => errors.reportUnknownCommand(cursor, group));
  };
  // In a chain, a plug-in never takes a word for which the command before it has room.
  const mayBePlugin = !role && (needsRoute || !hasRoom);
  const finding =
    mayBePlugin && surroundings && findPlugin(group.spec, argv[index] ?? '', surroundings);
  if (!finding) return readOther();
  return finding.then((route) =>
    route ? enter(cursor, { route, length: 1, group }) : readOther(),
  );
}

function readOperand(cursor: Cursor): Step {
  const group = cursor.line.lostAt === undefined ? routingGroup(cursor) : undefined;
  const role = cursor.orphanAt === cursor.index ? 'orphan' : undefined;
  return group ? readName(cursor, group, role) : addOperand(cursor, role);
}

/**
 * Hands an option to the default subcommand.
 * The letters before it in its word stay the group's.
 */
async function passToDefault(cursor: Cursor, { unknownFrom, matches }: OptionWord): Promise<void> {
  const { argv, index, segment: group } = cursor;
  const word = argv[index] ?? '';
  await enterDefault(cursor);
  if (!unknownFrom || cursor.spec.definition.foreign || lookUp(cursor.spec, word)) return;
  const own = cursor.segment;
  cursor.segment = group;
  await takeOptions(cursor, matches);
  cursor.segment = own;
  await readOption(cursor, readLetters(own.spec, word, index, unknownFrom));
}

/** Reads a word that is, or ends in, an option which this command does not have. */
function readUnknown(cursor: Cursor, word: OptionWord): Step {
  const { spec } = cursor;
  const { unknownFrom, matches } = word;
  const { text, at } = wholeWord(cursor.argv, cursor.index);
  const isArgument = nextArgument(cursor.segment)?.allowLeadingDash === 'always';
  if (isArgument || isValue(spec, text, 'never')) return readOperand(cursor);
  if (defaultRoute(cursor)?.command) return passToDefault(cursor, word);

  cursor.index++;
  if (spec.settings.ignoreUnknown) {
    const { matches: later, rest } = text.startsWith('--')
      ? { matches: [], rest: text }
      : extractKnownLetters(spec, text, at.index, unknownFrom || 1);
    cursor.segment.operands.push({ text: rest, at, role: 'ignored' });
    return takeOptions(cursor, matches.concat(later));
  }
  return withErrors((errors) => {
    const lettersCount = errors.reportUnknownOption(cursor, word);
    return takeOptions(
      cursor,
      lettersCount ? matches : matches.filter(({ param }) => param.action?.halts),
    );
  });
}

function readOption(cursor: Cursor, word: OptionWord): Step {
  const { unknownFrom, ambiguousWith, matches } = word;
  if (unknownFrom !== undefined) return readUnknown(cursor, word);
  cursor.index++;
  return ambiguousWith === undefined
    ? takeOptions(cursor, matches)
    : withErrors((errors) => errors.reportAmbiguousOption(cursor, ambiguousWith));
}

/** Only the last option in a word can take words, and so only it can be broken. */
function takeOptions(cursor: Cursor, matches: readonly OptionMatch[]): Step {
  for (const match of matches) {
    const occurrence = takeOption(cursor, match);
    if (occurrence.broken) {
      return withErrors((errors) => errors.reportBrokenOption(cursor, match, occurrence));
    }
  }
}

function readDashes(cursor: Cursor): Step {
  const entering = cursor.spec.passThrough ? undefined : enterDefault(cursor);
  if (entering) return entering;
  const owner = passThroughOwner(cursor.segment);
  const param = owner?.spec.passThrough;
  if (!param && cursor.afterOptions) return addOperand(cursor);

  cursor.dashesAt = cursor.index++;
  if (!owner || !param) return undefined;
  const words = cursor.argv
    .slice(cursor.index)
    .map((_, offset) => wholeWord(cursor.argv, cursor.index + offset));
  cursor.open = { param, words };
  if (words.length > 0) owner.occurrences.push(cursor.open);
  cursor.index = cursor.argv.length;
  return undefined;
}

/**
 * Reads the word at the cursor.
 * It waits only to load something, so that a long line stays quick.
 */
export function step(cursor: Cursor): Step {
  const { spec, index } = cursor;
  const word = cursor.argv[index] ?? '';
  if (cursor.afterDashes) return readOperand(cursor);
  if (word === '--') return readDashes(cursor);
  if (cursor.afterOptions) return readOperand(cursor);
  const whole = readWhole(spec, word, index);
  if (whole && whole.matches.length > 0) return readOption(cursor, whole);
  const argument = nextArgument(cursor.segment);
  if (word.startsWith('-') && isChoice(word, argument?.type)) return readOperand(cursor);
  const unsplit = argument?.allowLeadingDash === 'always' ? [] : unsplitOptions(spec, word);
  if (unsplit.length > 0) {
    cursor.index++;
    return withErrors((errors) => errors.reportUnsplitOptions(cursor, unsplit));
  }
  if (whole) return readOption(cursor, whole);
  if (plainSpelling(spec, word)) {
    cursor.index++;
    return withErrors((errors) => void errors.reportUnknownOption(cursor, { matches: [] }));
  }
  if (word.length < 2 || !word.startsWith('-')) return readOperand(cursor);
  const isArgument =
    argument?.allowLeadingDash !== 'never' && isNegative(spec, word, argument?.type);
  return isArgument ? readOperand(cursor) : readOption(cursor, readLetters(spec, word, index));
}
