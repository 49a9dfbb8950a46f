import { readFileSync } from 'node:fs';
import type * as NodeModule from 'node:module';
import { resolve } from 'node:path';

type Format = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/** For Node before 20.12, which does not expose its own. */
const plainFormat: Format = (error, frames) =>
  [Error.prototype.toString.call(error), ...frames].join('\n    at ');

/**
 * Makes stack traces name the program's sources. Node applies source maps only to files that it
 * loads itself. The map is read when a stack is first looked at, which most runs never do.
 */
export function mapStackTraces(bundle: string, require: NodeJS.Require): void {
  let map: NodeModule.SourceMap | undefined;

  const original = (place: string): string => {
    const [numbers, line, column] = /^(\d+):(\d+)/.exec(place) ?? [];
    try {
      const { SourceMap } = require('node:module') as typeof NodeModule;
      map ??= new SourceMap(JSON.parse(readFileSync(`${bundle}.map`, 'utf8')) as never);
      const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
      if (numbers && 'originalSource' in entry) {
        const file = resolve(bundle, '..', entry.originalSource);
        const rest = place.slice(numbers.length);
        return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}${rest}`;
      }
    } catch {
      // The map need not be shipped. Without it, the place in the bundle has to do.
    }
    return `${bundle}:${place}`;
  };

  const format = (Reflect.get(Error, 'prepareStackTrace') as Format | undefined) ?? plainFormat;
  // `Reflect.set` does not throw where the built-ins are frozen.
  Reflect.set(Error, 'prepareStackTrace', (error: Error, frames: NodeJS.CallSite[]) => {
    const stack = format(error, frames);
    if (typeof stack !== 'string') return stack;
    const [start = '', ...places] = stack.split(`${bundle}:`);
    return start + places.map(original).join('');
  });
}
