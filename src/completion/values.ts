import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Context } from '../model/context.js';
import type { Candidate, TypeSpec } from '../model/param-type.js';
import type { ParamSpec } from '../model/param.js';
import { byText } from '../text/case.js';
import { expandHome } from '../param-types/disk.js';

/** A candidate. After an `unfinished` one, such as a directory, the shell adds no space. */
export interface Offer extends Candidate {
  readonly unfinished?: boolean;
}

async function pathCandidates(
  prefix: string,
  kind: TypeSpec['path'],
  ctx: Context,
): Promise<Offer[]> {
  const typed = prefix.slice(0, prefix.lastIndexOf('/') + 1);
  const start = prefix.slice(typed.length);
  const directory = resolve(ctx.cwd, await expandHome(typed, ctx));
  const isDirectory = (name: string): boolean => {
    try {
      return statSync(resolve(directory, name)).isDirectory();
    } catch {
      return false;
    }
  };
  let names: string[];
  try {
    names = readdirSync(directory);
  } catch {
    return [];
  }
  return names
    .filter((name) => name.startsWith(start) && (start !== '' || !name.startsWith('.')))
    .sort(byText)
    .flatMap((name) => {
      if (isDirectory(name)) return { value: `${typed}${name}/`, unfinished: true };
      return kind === 'directory' ? [] : { value: typed + name };
    });
}

async function typeCandidates(
  type: TypeSpec,
  prefix: string,
  ctx: Context,
  allows: (value: unknown) => boolean,
): Promise<Offer[]> {
  if (type.path) return pathCandidates(prefix, type.path, ctx);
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
  const fold = (text: string): string => (type.caseSensitive === false ? text.toLowerCase() : text);
  const choices =
    type.choices ??
    (type.kind === 'boolean' ? [true, false].map((value) => ({ text: String(value), value })) : []);
  return choices
    .filter(({ text, value }) => fold(text).startsWith(fold(prefix)) && allows(value))
    .map(({ text }) => ({ value: text }));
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
