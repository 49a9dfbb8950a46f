// Config files that are programs. Only `open.ts` decides whether one may run.
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Context } from '../../core/model/context.js';
import { dataOf, type Data } from '../../core/shape/data.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { escapeControls } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { deeper, Unreadable } from './limits.js';

/** What a module exports by default. It is loaded again if it has changed since an earlier run. */
async function defaultExport(path: string): Promise<unknown> {
  const load = createRequire(path);
  Reflect.deleteProperty(load.cache, realpathSync(path));
  let exported: unknown;
  if (/\.cjs$/i.test(path)) {
    exported = load(path);
  } else {
    const url = `${pathToFileURL(path).href}?modified=${statSync(path).mtimeMs}`;
    // The second argument keeps the CommonJS build from turning this into `require`.
    const module = (await import(/* webpackIgnore: true */ url, {})) as { default?: unknown };
    exported = module.default;
  }
  // CommonJS that was compiled from an ES module has its default export one level down.
  const compiled = exported as { __esModule?: boolean; default?: unknown } | null | undefined;
  return compiled?.__esModule ? compiled.default : exported;
}

/** Runs a file, and gives its default export, or what that returns if it is a function. */
export async function readCode(path: string, ctx: Context): Promise<Data> {
  try {
    const exported = await defaultExport(path);
    if (exported === undefined) throw new Unreadable((m) => m.noDefaultExport);
    return dataOf(
      typeof exported === 'function' ? await (exported as () => unknown)() : exported,
      deeper,
    );
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && /ts$/i.test(path)) {
      throw new Unreadable((m) => m.noTypeScript);
    }
    const [reason = ''] = mask(messageOf(error), ctx.session).split('\n', 1);
    throw new Unreadable((m) => m.configThrew(escapeControls(reason)));
  }
}
