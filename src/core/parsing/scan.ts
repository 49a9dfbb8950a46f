// Reads a command line word by word. Each is an option, a command's name, an operand or `--`.
import { compile, loaded } from '../compile/compile.js';
import type { CommandSpec, PluginContext } from '../model/command.js';
import type { ParamSpec } from '../model/param.js';
import { Cursor, passThroughOwner, wholeWord, type OpenSegment, type Operand } from './cursor.js';
import { assignOperands, hasRoom } from './operands.js';
import {
  extractKnownLetters,
  isChoice,
  isNegative,
  isValue,
  lookUp,
  plainSpelling,
  readLetters,
  readWhole,
  unsplitOptions,
  type OptionMatch,
  type OptionWord,
} from './option-word.js';
import { takeOption } from './options.js';
import { findPlugin } from './plugins.js';
import {
  defaultRoute,
  noteUnfinishedName,
  routeAt,
  routingGroup,
  type RouteMatch,
} from './routing.js';
import type * as SyntaxErrors from './syntax-errors.js';

let loading: Promise<typeof SyntaxErrors> | undefined;
/** The code that only a wrong line needs. */
const errors = (): Promise<typeof SyntaxErrors> => (loading ??= import('./syntax-errors.js'));

async function enter(cursor: Cursor, { route, length, group }: RouteMatch): Promise<void> {
  cursor.index += length;
  group.next = route.command && group.spec.definition.config.chain ? '*' : route.name;
  if (route.verb) group.verb = route.verb;
  else {
    const segment = cursor.begin(compile(await loaded(route.command), group.spec), group);
    segment.isImplicit = length === 0;
  }
}

async function enterDefault(cursor: Cursor): Promise<void> {
  const route = defaultRoute(cursor);
  if (route) await enter(cursor, { route, length: 0, group: cursor.segment });
}

/** The argument that the next operand would go to, were it the last. */
export function nextArgument({ spec, operands }: OpenSegment): ParamSpec | undefined {
  let words = operands.length;
  return spec.arguments.find(({ nargs }) => typeof nargs === 'string' || (words -= nargs) < 0);
}

function addOperand(cursor: Cursor, role?: Operand['role']): void {
  const word = wholeWord(cursor.argv, cursor.index++);
  cursor.segment.operands.push(role ? { ...word, role } : word);
  // What an option left over does not end the options, as it would not if it were handed back.
  if (cursor.leftOver === word.at.index) cursor.leftOver++;
  else if (!role && !cursor.needsRoute && !cursor.spec.settings.allowInterspersed) {
    cursor.afterOptions = true;
  }
}

/** Reads a word that is no option: the name of a subcommand, verb or plug-in, or else an operand. */
async function readOperand(cursor: Cursor): Promise<void> {
  const { spec, segment, needsRoute, argv, index, surroundings } = cursor;
  const group = cursor.line.lostAt === undefined ? routingGroup(cursor) : undefined;
  const role = cursor.orphanAt === index ? 'orphan' : undefined;
  if (!group) {
    addOperand(cursor, role);
    return;
  }

  const isUnfinished = cursor.partial && noteUnfinishedName(cursor);
  const match = routeAt(cursor);
  if (match) return enter(cursor, match);
  if (isUnfinished) {
    cursor.index = argv.length;
    return;
  }
  // In a chain, a plug-in never takes a word for which the command before it has room.
  if (surroundings && !role && (needsRoute || !hasRoom(segment))) {
    const route = await findPlugin(group.spec, argv[index] ?? '', surroundings);
    if (route) return enter(cursor, { route, length: 1, group });
  }
  const canTake = hasRoom(segment) || spec.settings.allowExtraArgs || spec.settings.ignoreUnknown;
  // A group's arguments come before its subcommand. A command's come after its verb.
  const isArgument = needsRoute ? hasRoom(segment) && spec.definition.isGroup : canTake;
  if (role || isArgument) {
    addOperand(cursor, role);
    return;
  }
  const fallback = defaultRoute(cursor);
  if (fallback && (fallback.command || canTake)) return enterDefault(cursor);
  return (await errors()).reportUnknownCommand(cursor, group);
}

async function takeOptions(cursor: Cursor, matches: readonly OptionMatch[]): Promise<void> {
  for (const match of matches) {
    const occurrence = takeOption(cursor, match);
    if (occurrence.broken) (await errors()).reportBrokenOption(cursor, match, occurrence);
  }
}

/** Hands an option to the default subcommand. The letters before it in its word stay the group's. */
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
async function readUnknown(cursor: Cursor, word: OptionWord): Promise<void> {
  const { spec } = cursor;
  const { unknownFrom, matches } = word;
  const { text, at } = wholeWord(cursor.argv, cursor.index);
  const isArgument = nextArgument(cursor.segment)?.allowLeadingDash === 'always';
  if (isArgument || isValue(spec, text, 'never')) return readOperand(cursor);
  if (defaultRoute(cursor)?.command) return passToDefault(cursor, word);

  if (spec.settings.ignoreUnknown) {
    const { matches: later, rest } = text.startsWith('--')
      ? { matches: [], rest: text }
      : extractKnownLetters(spec, text, at.index, unknownFrom || 1);
    cursor.index++;
    cursor.segment.operands.push({ text: rest, at, role: 'ignored' });
    return takeOptions(cursor, matches.concat(later));
  }
  const lettersCount = (await errors()).reportUnknownOption(cursor, unknownFrom);
  const kept = matches.filter(({ param }) => lettersCount || param.action?.halts);
  return takeOptions(cursor, kept);
}

async function readOption(cursor: Cursor, word: OptionWord): Promise<void> {
  const { unknownFrom, ambiguousWith, matches } = word;
  if (unknownFrom !== undefined) return readUnknown(cursor, word);
  if (ambiguousWith) {
    (await errors()).reportAmbiguousOption(cursor, ambiguousWith);
    return;
  }
  cursor.index++;
  return takeOptions(cursor, matches);
}

async function readDashes(cursor: Cursor): Promise<void> {
  const { argv, spec, segment } = cursor;
  if (!spec.passThrough && defaultRoute(cursor)) return enterDefault(cursor);
  const owner = passThroughOwner(segment);
  const param = owner?.spec.passThrough;
  if (!param && cursor.afterOptions) {
    addOperand(cursor);
    return;
  }

  cursor.line.dashesAt = cursor.index++;
  if (!owner || !param) return;
  cursor.open = { param, words: [] };
  if (cursor.index < argv.length) owner.occurrences.push(cursor.open);
  while (cursor.index < argv.length) cursor.open.words.push(wholeWord(argv, cursor.index++));
}

/** Reads the word at the cursor as the first of these things that it can be. */
async function readWord(cursor: Cursor): Promise<void> {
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
    (await errors()).reportUnsplitOptions(cursor, unsplit);
    return;
  }
  if (whole) return readOption(cursor, whole);
  if (plainSpelling(spec, word)) return void (await errors()).reportUnknownOption(cursor);
  if (word.length < 2 || !word.startsWith('-')) return readOperand(cursor);
  const isArgument =
    argument?.allowLeadingDash !== 'never' && isNegative(spec, word, argument?.type);
  return isArgument ? readOperand(cursor) : readOption(cursor, readLetters(spec, word, index));
}

/** Deals with a line that ends where a command, or anything at all, was expected. */
async function finish(cursor: Cursor): Promise<void> {
  const { spec, segment, messages: m } = cursor;
  const { foreign, config } = spec.definition;
  const isBare = spec.settings.noArgsIsHelp && segment.start === cursor.argv.length && !foreign;
  if (!isBare && defaultRoute(cursor)) {
    await enterDefault(cursor);
    return finish(cursor);
  }
  const isMissing = cursor.needsRoute && (isBare || !config.invokeWithoutCommand);
  if (cursor.diagnostics.problems.length > 0 || !(isMissing || isBare)) return;
  cursor.line.wantsHelp = true;
  if (isMissing) cursor.report('missing-command', m.missingCommand);
  else cursor.report('missing-parameter', m.nothingTyped);
}

async function readLine(cursor: Cursor, finishes: boolean): Promise<Cursor> {
  const { line, argv, partial } = cursor;
  const goesOn = (): boolean => !cursor.spec.definition.foreign && (partial || !line.halt);
  while (cursor.index < argv.length && goesOn()) await readWord(cursor);
  cursor.segment.extra = argv.slice(cursor.index);
  if (line.halt) return cursor;
  if (finishes) await finish(cursor);
  for (const segment of line.segments) {
    const left = assignOperands(segment, cursor);
    if (left.length > 0 || segment.occurrences.some(({ broken }) => broken)) {
      (await errors()).reportOperands(segment, left, cursor);
    }
    if (segment.occurrences.filter(({ param }) => param.kind === 'switch').length > 1) {
      (await errors()).reportClashingSwitches(segment, cursor);
    }
  }
  return cursor;
}

/**
 * Splits argv among commands and their parameters, loading the lazy commands that it names.
 * A `partial` line is being completed. So is a `defaulted` one, which also enters a default command.
 * Plug-ins are looked for only if the run's `surroundings` are given.
 */
export async function scan(
  root: CommandSpec,
  argv: readonly string[],
  mode: 'whole' | 'partial' | 'defaulted' = 'whole',
  surroundings?: PluginContext,
): Promise<Cursor> {
  const pass = (safeToShow?: ReadonlySet<number>): Promise<Cursor> =>
    readLine(
      new Cursor(root, argv, mode !== 'whole', surroundings, safeToShow),
      mode !== 'partial',
    );
  let cursor = await pass();
  if (!cursor.partial && cursor.line.unclaimed.length + cursor.diagnostics.problems.length > 0) {
    const { mayHoldSecret, commandLikeWords, adviseOnPlacing } = await errors();
    // Only the whole line tells whether a stray word may be a secret. If so, a second pass words
    // the same problems with such words masked.
    if (mayHoldSecret(cursor)) cursor = await pass(await commandLikeWords(cursor));
    await adviseOnPlacing(cursor);
  }
  cursor.line.unclaimed = cursor.line.unclaimed.filter(({ index }) => cursor.hides(index));
  return cursor;
}
