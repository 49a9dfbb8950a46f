import type { Context } from '../model/context.js';
import type { ParamType, TypeSpec } from '../model/param-type.js';

/** Gives a type its public face. */
export function paramType<T, Text extends string = string>(spec: TypeSpec<T>): ParamType<T, Text> {
  return { name: spec.name, spec, parse: (text: string, ctx: Context) => spec.read(text, { ctx }) };
}

const factoryNames = new Map<unknown, string>();

/** Notes the functions of `types`, which would otherwise pass for parsers when they are not called. */
export function asFactories<T extends object>(factories: T): T {
  for (const [name, factory] of Object.entries(factories)) factoryNames.set(factory, name);
  return factories;
}

/** The name of `value` in `types`, if it is one of the functions there. */
export function typeFactoryName(value: unknown): string | undefined {
  return factoryNames.get(value);
}
