// Shares a command's operands among its arguments, once all its words are read.
import type { CommandSpec } from '../model/command.js';
import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import type { Cursor, OpenOccurrence, OpenSegment, Operand } from './cursor.js';

interface Filled extends OpenOccurrence {
  readonly words: Operand[];
}

const inOrder = (words: Operand[]): Operand[] => words.sort((a, b) => a.at.index - b.at.index);

/** The fewest words that a command's arguments need. */
export function fewestOperands({ arguments: params }: CommandSpec): number {
  return params.reduce(
    (sum, param) => sum + (param.required ? Math.max(1, fewestWords(param)) : 0),
    0,
  );
}

export function mostOperands({ arguments: params }: CommandSpec): number {
  return params.reduce(
    (sum, param) => sum + (isVariadic(param) ? Infinity : fewestWords(param)),
    0,
  );
}

/** Whether a command's arguments could take another word. */
export function hasRoom({ spec, operands }: OpenSegment): boolean {
  return operands.length < mostOperands(spec);
}

/** Whether a command's arguments have the words they need, with those that options can give back. */
export function hasEnough({ spec, operands, variadics }: OpenSegment): boolean {
  let lacking = fewestOperands(spec) - operands.length;
  const givesRest = ({ param, words }: OpenOccurrence): boolean =>
    (lacking -= Math.max(0, words.length - fewestWords(param))) <= 0;
  return lacking <= 0 || variadics.findLast(givesRest) !== undefined;
}

/** Takes back from variadic options the fewest last words that required arguments need. */
function backtrack({ spec, variadics }: OpenSegment, have: number): Operand[] {
  const taken: Operand[] = [];
  const needed = spec.settings.allowBacktrack ? fewestOperands(spec) - have : 0;
  for (const { param, words } of variadics.toReversed()) {
    while (taken.length < needed && words.length > fewestWords(param)) {
      taken.push(words.pop() as Operand);
    }
  }
  return taken;
}

/** Drops the likely values of unknown options for as long as there are more words than the arguments can take. */
function withoutOrphans(words: readonly Operand[], most: number): Operand[] {
  let surplus = words.length - most;
  return words.filter(({ role }) => role !== 'orphan' || surplus-- <= 0);
}

/**
 * Fills arguments from the left, and those after a variadic one from the right. What lies between,
 * and the `ignored` options, go to the variadic one, or else are `left`.
 */
function fill(
  params: readonly ParamSpec[],
  words: readonly Operand[],
  ignored: readonly Operand[],
): { given: Filled[]; left: Operand[] } {
  const shares = new Map<ParamSpec, Operand[]>();
  const variadic = params.find(isVariadic);
  const place = variadic ? params.indexOf(variadic) : params.length;
  let [from, to] = [0, words.length];
  for (const param of params.slice(0, place)) {
    shares.set(param, words.slice(from, (from = Math.min(to, from + fewestWords(param)))));
  }
  for (const param of params.slice(place + 1).reverse()) {
    const start = Math.max(from, to - fewestWords(param));
    shares.set(param, words.slice(start, to));
    to = start;
  }
  const left = inOrder(words.slice(from, to).concat(ignored));
  if (variadic) shares.set(variadic, left);
  const given = [...shares].flatMap(([param, own]) =>
    own.length > 0 ? { param, words: own, broken: own.length < fewestWords(param) } : [],
  );
  return { given, left: variadic ? [] : left };
}

/** The arguments, less the optional ones that would take a word which a required one needs. */
function withoutSurplusOptionals(spec: CommandSpec, words: number): ParamSpec[] {
  let spare = words - fewestOperands(spec);
  return spec.arguments.filter(
    (param) => param.required || isVariadic(param) || (spare -= fewestWords(param)) >= 0,
  );
}

/** Hands a command's operands to its arguments, and returns those for which there is no room. */
export function assignOperands(segment: OpenSegment, cursor: Cursor): Operand[] {
  const { line } = cursor;
  const { spec } = segment;
  const operands = segment.operands.filter(({ at }) => at.index < (line.lostAt ?? Infinity));
  const { ignoreUnknown, allowExtraArgs } = spec.settings;
  const plain = withoutOrphans(
    operands.filter(({ role }) => role !== 'ignored'),
    mostOperands(spec),
  );
  const words = inOrder(plain.concat(backtrack(segment, plain.length)));
  const ignored = operands.filter(({ role }) => role === 'ignored');
  let { given, left } = fill(spec.arguments, words, ignored);

  // A required argument that can be asked for needs no word.
  const lacksWords = (param: ParamSpec): boolean =>
    param.required && param.prompt === undefined && !given.some((each) => each.param === param);
  const isBroken = given.some(({ broken }) => broken);
  if (words.length > 0 && (isBroken || spec.arguments.some(lacksWords))) {
    const fewer = withoutSurplusOptionals(spec, words.length);
    const other = fill(fewer, words, ignored);
    const isSound = other.left.length === left.length && !other.given.some(({ broken }) => broken);
    if (isSound && isBroken) ({ given, left } = other);
    else if (isSound && fewer.length < spec.arguments.length) segment.shifted = other.given;
  }

  segment.occurrences.push(...given);
  for (const { param, words: own } of [...given, ...((segment.shifted ?? []) as Filled[])]) {
    if (own.some(({ role }) => role === 'orphan')) cursor.excuse(param);
  }
  for (const { at } of left) line.unclaimed.push(at);
  if (!ignoreUnknown && !allowExtraArgs) return left;
  segment.extra = left.map(({ text }) => text).concat(segment.extra);
  return [];
}
