import { fewestWords, isVariadic, type ParamSpec } from '../model/param.js';
import type { Cursor } from './cursor.js';
import type { OpenSegment, Operand } from './open-line.js';
import { fewestOperands, mostOperands } from './routing.js';

const inOrder = (words: Operand[]): Operand[] => words.sort((a, b) => a.at.index - b.at.index);

/** Takes back from variadic options the fewest last words that required arguments need. */
function backtrack({ spec, variadics }: OpenSegment, have: number): Operand[] {
  const taken: Operand[] = [];
  const needed = spec.settings.allowBacktrack ? fewestOperands(spec) - have : 0;
  for (const { param, words } of variadics.toReversed()) {
    // A value attached with `=` was plainly meant for its option.
    while (
      taken.length < needed &&
      words.length > fewestWords(param) &&
      words.at(-1)?.at?.start === 0
    ) {
      taken.push(words.pop() as Operand);
    }
  }
  return taken;
}

/** Drops suspect words for as long as there are more words than the arguments can take. */
function withoutSuspects(words: readonly Operand[], most: number): Operand[] {
  let surplus = words.length - most;
  return words.filter(({ role }) => role !== 'suspect' || surplus-- <= 0);
}

/**
 * Fills arguments from the left, then those after a variadic one from the right.
 * It gets what is between.
 */
function share(
  params: readonly ParamSpec[],
  words: readonly Operand[],
): { shares: Map<ParamSpec, Operand[]>; rest: Operand[] } {
  const shares = new Map<ParamSpec, Operand[]>();
  const variadic = params.findIndex(isVariadic);
  let [from, to] = [0, words.length];
  for (const param of variadic < 0 ? params : params.slice(0, variadic)) {
    shares.set(param, words.slice(from, (from = Math.min(to, from + fewestWords(param)))));
  }
  for (const param of variadic < 0 ? [] : params.slice(variadic + 1).reverse()) {
    const start = Math.max(from, to - fewestWords(param));
    shares.set(param, words.slice(start, to));
    to = start;
  }
  return { shares, rest: words.slice(from, to) };
}

/** Hands a command's operands to its arguments, and returns those for which there is no room. */
export function assignOperands(segment: OpenSegment, cursor: Cursor): Operand[] {
  const { line } = cursor;
  const { spec } = segment;
  const operands = segment.operands.filter(({ at }) => at.index < (line.lostAt ?? Infinity));
  const { ignoreUnknown, allowExtraArgs } = spec.settings;
  const plain = withoutSuspects(
    operands.filter(({ role }) => role !== 'ignored'),
    mostOperands(spec),
  );
  const { shares, rest } = share(
    spec.arguments,
    inOrder(plain.concat(backtrack(segment, plain.length))),
  );
  const left = inOrder(rest.concat(operands.filter(({ role }) => role === 'ignored')));
  const variadic = spec.arguments.find(isVariadic);
  if (variadic) shares.set(variadic, left);

  for (const [param, words] of shares) {
    if (words.length === 0) continue;
    const broken = words.length < fewestWords(param);
    segment.occurrences.push({ param, words, broken });
    if (words.some(({ role }) => role === 'suspect')) cursor.diagnostics.excused.add(param);
  }

  if (variadic) return [];
  for (const { at } of left) line.unclaimed.push(at);
  if (!ignoreUnknown && !allowExtraArgs) return left;
  segment.extra = left.map(({ text }) => text).concat(segment.extra);
  return [];
}
