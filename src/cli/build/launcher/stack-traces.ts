import { readFileSync } from 'node:fs';
import type * as NodeModule from 'node:module';
import { resolve } from 'node:path';

type Format = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/**
 * Makes stack traces name the program's sources. Node applies source maps only to files that it
 * loads itself. The map is read when a stack is first looked at, which most runs never do.
 */
export function mapStackTraces(bundle: string, require: NodeJS.Require): void {
  let map: NodeModule.SourceMap | undefined;

  function mapped(stack: string, frame: NodeJS.CallSite): string {
    if (frame.getFileName() !== bundle) return stack;
    const { SourceMap } = require('node:module') as typeof NodeModule;
    map ??= new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, 'utf8')) as never);
    const [line, column] = [frame.getLineNumber() ?? 1, frame.getColumnNumber() ?? 1];
    const found = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in found)) return stack;
    const source = resolve(bundle, '..', found.originalSource);
    const place = `${source}:${found.originalLine + 1}:${found.originalColumn + 1}`;
    return stack.replace(`${bundle}:${line}:${column}`, () => place);
  }

  const format = Reflect.get(Error, 'prepareStackTrace') as Format | undefined;
  if (!format) return;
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
