// The candidates for a value: its parameter's own, or those that its type implies.
import type { Context } from '../../core/model/context.js';
import type { Candidate, TypeSpec } from '../../core/model/param-type.js';
import type { ParamSpec } from '../../core/model/param.js';
import { pathCandidates } from './paths.js';

export interface Offer extends Candidate {
  /** The word goes on, as after a directory, so the shell adds no space. */
  readonly unfinished?: boolean;
  /** It matches in any case, whatever the shell's own rule is. */
  readonly ignoresCase?: boolean;
}

async function typeCandidates(
  type: TypeSpec,
  prefix: string,
  ctx: Context,
  allows: (value: unknown) => boolean,
): Promise<Offer[]> {
  if (type.path) return pathCandidates(prefix, type, ctx);
  if (type.item) {
    // Complete what follows the last separator of a list, or the `=` of a pair.
    const separator = type.traits?.separator;
    const end =
      typeof separator === 'string'
        ? prefix.lastIndexOf(separator) + (prefix.includes(separator) ? separator.length : 1)
        : prefix.indexOf('=') + 1;
    const offers =
      separator === undefined && end === 0
        ? []
        : await typeCandidates(type.item, prefix.slice(end), ctx, () => true);
    return offers.map((offer) => ({ ...offer, value: prefix.slice(0, end) + offer.value }));
  }
  const ignoresCase = type.caseSensitive === false;
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  const words = type.kind === 'boolean' ? [true, false] : (type.literals ?? []);
  return (type.choices ?? words.map((value) => ({ text: String(value), value })))
    .filter(({ text, value }) => fold(text).startsWith(fold(prefix)) && allows(value))
    .map(({ text }) => ({ value: text, ignoresCase }));
}

/** The values for word number `place` of a parameter. */
export async function valueCandidates(
  param: ParamSpec,
  place: number,
  prefix: string,
  ctx: Context,
  allows: (value: unknown) => boolean,
): Promise<Offer[]> {
  const type = param.type.members?.[place] ?? param.type;
  const complete = param.complete ?? type.complete;
  if (!complete) {
    return typeCandidates(type, prefix, ctx, type === param.type ? allows : () => true);
  }
  const given = await complete(prefix, ctx);
  return given
    .map((each) => (typeof each === 'string' ? { value: each } : each))
    .filter(({ value }) => value.startsWith(prefix));
}
