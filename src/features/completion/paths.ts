// The files and directories that a word may go on to name.
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { absolutePath, expandHome } from '../../system/files/system-path.js';
import type { Context } from '../../core/model/context.js';
import type { Io } from '../../core/model/io.js';
import type { TypeSpec } from '../../core/model/param-type.js';
import { byText } from '../../core/text/case.js';
import type { Offer } from './values.js';

/** The `io` of a run that completes a line. */
export interface CompletionIo extends Io {
  /** Whether the shell takes a path in another case than is typed. By default, on Windows. */
  readonly ignoresCase?: boolean;
}

/** What the disk says, or `undefined` where it refuses. */
function ask<T>(question: () => T): T | undefined {
  try {
    return question();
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
  const offers = (ask(() => readdirSync(directory)) ?? [])
    .filter((name) => fold(name).startsWith(start) && (start !== '' || !name.startsWith('.')))
    .sort(byText)
    .flatMap((name) => {
      const path = `${directory}/${name}`;
      if (ask(() => statSync(path).isDirectory())) {
        return { value: typed + name + (typed.at(-1) ?? '/'), unfinished: true };
      }
      const isRefused =
        kind === 'directory' ||
        traits.absent ||
        (traits.executable && !ask(() => (accessSync(path, constants.X_OK), true)));
      return isRefused ? [] : { value: typed + name };
    });
  return traits.allowDash && '-'.startsWith(prefix) ? [{ value: '-' }, ...offers] : offers;
}
