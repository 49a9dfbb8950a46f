import type { TypeDescription } from './format.js';

/** Which built-in type reads the text. A type of the author's own is none, whatever its name. */
export function kindOf({ kind, custom, name }: TypeDescription): string | undefined {
  return kind ?? (custom ? undefined : name);
}
