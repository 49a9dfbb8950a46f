import type { Context } from '../model/context.js';
import type { ParamType, TypeSpec } from '../model/param-type.js';

/** Gives a type its public face. */
export function paramType<T, Text extends string = string>(spec: TypeSpec<T>): ParamType<T, Text> {
  return { name: spec.name, spec, parse: (text: string, ctx: Context) => spec.read(text, { ctx }) };
}
