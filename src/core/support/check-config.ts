import { DefinitionError } from '../model/errors.js';

/** What a config key may hold: `typeof` names, `array`, or the only strings allowed. */
export type AllowedKeys = Readonly<Record<string, string | readonly string[]>>;

function fits(value: unknown, expected: string | readonly string[]): boolean {
  if (typeof expected !== 'string') return expected.includes(value as string);
  if (expected === 'any') return true;
  if (value === null) return expected.includes('null');
  return expected.includes(Array.isArray(value) ? 'array' : typeof value);
}

/** Refuses a config object with a key, or a kind of value, that `shape` does not list. */
export function checkConfig(
  owner: string,
  config: unknown,
  shape: AllowedKeys,
  needed: readonly string[] = [],
): void {
  if (!fits(config, 'object')) throw new DefinitionError(`${owner}: its config must be an object`);
  const lacking = needed.find((key) => (config as Record<string, unknown>)[key] === undefined);
  if (lacking) throw new DefinitionError(`${owner}: '${lacking}' is missing`);
  for (const [key, value] of Object.entries(config as object)) {
    const expected = Object.hasOwn(shape, key) ? shape[key] : undefined;
    if (expected === undefined) {
      throw new DefinitionError(
        `${owner}: unknown key '${key}'; the keys are ${Object.keys(shape).join(', ')}`,
      );
    }
    if (value !== undefined && !fits(value, expected)) {
      const wanted =
        typeof expected === 'string' ? `of type ${expected}` : `one of ${expected.join(', ')}`;
      throw new DefinitionError(`${owner}: '${key}' must be ${wanted}`);
    }
  }
}
