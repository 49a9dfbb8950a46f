import type { Context } from '../model/context.js';
import type { ParamType, TypeSpec } from '../model/param-type.js';

/** Gives a type its public face. */
export function paramType<T, Text extends string = string>(spec: TypeSpec<T>): ParamType<T, Text> {
  return { name: spec.name, spec, parse: (text: string, ctx: Context) => spec.read(text, { ctx }) };
}

/** Notes the keys of a config that a type has no use for. They do no harm, so only `verify` objects. */
export function strayKeys(name: string, config: unknown, known: readonly string[] = []): string[] {
  const keys = typeof config === 'object' && config !== null ? Object.keys(config) : [];
  return keys
    .filter((key) => !known.includes(key))
    .map((key) => `types.${name} has no setting '${key}', so it is ignored`);
}
