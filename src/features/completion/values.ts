// The candidates for a value: its parameter's own, or those that its type implies.
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import type { Context } from '../../core/model/context.js';
import type { Io } from '../../core/model/io.js';
import type { Candidate, TypeSpec } from '../../core/model/param-type.js';
import type { ParamSpec } from '../../core/model/param.js';
import { byText } from '../../core/text/case.js';
import { absolutePath, expandHome } from '../../system/files/system-path.js';

export interface Offer extends Candidate {
  /** The word goes on, as after a directory, so the shell adds no space. */
  readonly unfinished?: boolean;
  /** It matches in any case, whatever the shell's own rule is. */
  readonly ignoresCase?: boolean;
}

/** The `io` of a run that completes a line. */
export interface CompletionIo extends Io {
  /** Whether the shell takes a path in another case than is typed. By default, on Windows. */
  readonly ignoresCase?: boolean;
}

/** What the disk says, or `undefined` where it refuses. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Every directory is offered, whatever the type asks for, since the path may lead through it. */
export async function pathCandidates(
  prefix: string,
  { path: kind, traits = {} }: Pick<TypeSpec, 'path' | 'traits'>,
  ctx: Context,
  ignoresCase = (ctx.session.io as CompletionIo).ignoresCase ?? sep !== '/',
): Promise<Offer[]> {
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  const typed = prefix.slice(0, prefix.replaceAll(sep, '/').lastIndexOf('/') + 1);
  const start = fold(prefix.slice(typed.length));
  const directory = absolutePath(ctx.cwd, await expandHome(typed, ctx));
  const offers = (unlessRefused(() => readdirSync(directory)) ?? [])
    .filter((name) => fold(name).startsWith(start) && (start !== '' || !name.startsWith('.')))
    .sort(byText)
    .flatMap((name) => {
      const path = `${directory}/${name}`;
      if (unlessRefused(() => statSync(path).isDirectory())) {
        return { value: typed + name + (typed.at(-1) ?? '/'), unfinished: true };
      }
      const isRefused =
        kind === 'directory' ||
        traits.absent ||
        (traits.executable && !unlessRefused(() => (accessSync(path, constants.X_OK), true)));
      return isRefused ? [] : { value: typed + name };
    });
  return traits.allowDash && '-'.startsWith(prefix) ? [{ value: '-' }, ...offers] : offers;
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
