import { readFileSync } from 'node:fs';
import type * as NodeModule from 'node:module';
import { resolve } from 'node:path';

type Mapping = NodeModule.SourceMapping & { readonly name?: string };
type Format = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/** For Node before 20.12, which does not expose its own. */
const plainFormat: Format = (error, frames) =>
  [Error.prototype.toString.call(error), ...frames.map(String)].join('\n    at ');

/**
 * Makes stack traces name the program's sources. Node applies source maps only to files that it
 * loads itself. The map is read when a stack is first looked at, which most runs never do.
 */
export function mapStackTraces(bundle: string, source: string, require: NodeJS.Require): void {
  let map: NodeModule.SourceMap | undefined;
  let lines: string[] | undefined;

  /** Lines and columns count from 1. */
  function find(line: number, column: number): Partial<Mapping> {
    const { SourceMap } = require('node:module') as typeof NodeModule;
    map ??= new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, 'utf8')) as never);
    return map.findEntry(line - 1, column - 1);
  }

  /** A minified function is `name=…`, and the map has what `name` was. */
  function nameOf(frame: NodeJS.CallSite, name: string): string {
    const line = frame.getEnclosingLineNumber() ?? 1;
    const column = (frame.getEnclosingColumnNumber() ?? 1) - name.length - 1;
    const isThere = (lines ??= source.split('\n'))[line - 1]?.startsWith(`${name}=`, column - 1);
    return (isThere ? find(line, column).name : undefined) ?? name;
  }

  function mapped(stack: string, frame: NodeJS.CallSite): string {
    if (frame.getFileName() !== bundle) return stack;
    const [line, column] = [frame.getLineNumber() ?? 1, frame.getColumnNumber() ?? 1];
    const { originalSource, originalLine = 0, originalColumn = 0 } = find(line, column);
    if (originalSource === undefined) return stack;
    const from = `${bundle}:${line}:${column}`;
    const to = `${resolve(bundle, '..', originalSource)}:${originalLine + 1}:${originalColumn + 1}`;
    const name = frame.getFunctionName() ?? '';
    return `${stack}\n`
      .replace(`${name} (${from})`, () => `${name && nameOf(frame, name)} (${to})`)
      .replace(`${from})`, () => `${to})`)
      .replace(`${from}\n`, () => `${to}\n`)
      .slice(0, -1);
  }

  const format = (Reflect.get(Error, 'prepareStackTrace') as Format | undefined) ?? plainFormat;
  // `Reflect.set` does not throw where the built-ins are frozen.
  Reflect.set(Error, 'prepareStackTrace', (error: Error, frames: NodeJS.CallSite[]) => {
    const stack = format(error, frames);
    try {
      return typeof stack === 'string' ? frames.reduce(mapped, stack) : stack;
    } catch {
      // The map need not be shipped. Without it, the places in the bundle have to do.
      return stack;
    }
  });
}
