// Config files that are programs. Only `open.ts` decides whether one may run.
import { realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { types } from 'node:util';
import type { Context } from '../../core/model/context.js';
import { codeOf, messageOf } from '../../core/support/thrown.js';
import { escapeControls } from '../../core/text/escape.js';
import { withoutSecrets } from '../../core/text/mask.js';
import { deeper, Literal, Opaque, Unreadable, type Data } from './data.js';

const isPlainObject = (value: object): boolean => {
  const prototype = Object.getPrototypeOf(value) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
};

/** `around` holds the lists and objects that lead to a value, so that a cycle is not followed. */
function dataOf(value: unknown, around: readonly object[]): Data {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') {
    return new Literal(String(value), value);
  }
  if (typeof value !== 'object' || around.includes(value)) return new Opaque(value);
  if (types.isRegExp(value) && value.flags === '') return new Literal(value.source, value);
  if (!Array.isArray(value) && !isPlainObject(value)) {
    // A date or a URL stands for its text.
    const text: unknown = (value as Partial<Date>).toJSON?.();
    return typeof text === 'string' ? new Literal(text, value) : new Opaque(value);
  }
  deeper(around.length);
  const inner = (item: unknown): Data => dataOf(item, [...around, value]);
  if (Array.isArray(value)) return Array.from(value, inner);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return { entries: entries.map(([key, item]) => [key, inner(item)]) };
}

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
export async function readCode(path: string, { session }: Context): Promise<Data> {
  try {
    const exported = await defaultExport(path);
    if (exported === undefined) throw new Unreadable((m) => m.noDefaultExport);
    return dataOf(
      typeof exported === 'function' ? await (exported as () => unknown)() : exported,
      [],
    );
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    if (codeOf(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && /ts$/i.test(path)) {
      throw new Unreadable((m) => m.noTypeScript);
    }
    const [reason = ''] = withoutSecrets(messageOf(error), session.secrets).split('\n', 1);
    throw new Unreadable((m) => m.configThrew(escapeControls(reason)));
  }
}
