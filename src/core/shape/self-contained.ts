// A schema library's own JSON Schema, made fit to stand inside that of a tool or a config file.
import type { Dialect } from './from-data.js';

export type JsonSchema = Readonly<Record<string, unknown>>;

/** These mean something only at the top of a schema. */
const TOP_LEVEL = ['$schema', '$ref', '$defs', '$id', 'definitions'];
/** Keywords whose values are data or names, and so are not schemas themselves. */
const DATA = ['default', 'const', 'enum', 'examples', 'required'];

function isUnicodePattern(pattern: unknown): boolean {
  try {
    return new RegExp(String(pattern), 'u').unicode;
  } catch {
    return false;
  }
}

/** Whether a validator could refuse, for this keyword, a value that the real schema takes. */
function isStricter(keyword: string, schema: JsonSchema): boolean {
  if (keyword === 'multipleOf') return !Number.isInteger(schema.multipleOf);
  if (keyword === 'pattern') return 'format' in schema || !isUnicodePattern(schema.pattern);
  return keyword === 'format';
}

/** Draft 7 has other names for the places of a tuple. */
function asDraft7({ prefixItems, ...schema }: JsonSchema): JsonSchema {
  if (!prefixItems) return schema;
  return { ...schema, items: prefixItems, additionalItems: schema.items ?? true };
}

/** A schema with its references written out. One that leads back to itself becomes "anything". */
export function selfContained(whole: JsonSchema, dialect: Dialect): JsonSchema {
  // Some hosts refuse a whole tool for `additionalProperties`.
  const dropped = dialect === 'tool' ? [...TOP_LEVEL, 'additionalProperties'] : TOP_LEVEL;

  const rewrite = (node: unknown, followed: readonly unknown[]): unknown => {
    if (typeof node !== 'object' || node === null) return node;
    const inner = (each: unknown): unknown => rewrite(each, followed);
    if (Array.isArray(node)) return node.map(inner);
    const schema = node as JsonSchema;
    const entries = Object.entries(schema)
      .filter(([keyword]) => !dropped.includes(keyword) && !isStricter(keyword, schema))
      .map(([keyword, value]): [string, unknown] => {
        if (DATA.includes(keyword)) return [keyword, value];
        if (keyword !== 'properties') return [keyword, inner(value)];
        const named = Object.entries(value as JsonSchema);
        return [keyword, Object.fromEntries(named.map(([name, each]) => [name, inner(each)]))];
      });
    const target = (schema.$ref as string | undefined)
      ?.split('/')
      .slice(1)
      .reduce<unknown>((at, step) => (at as JsonSchema | undefined)?.[step], whole);
    const isNew = target !== undefined && !followed.includes(target);
    const referred = isNew ? (rewrite(target, [...followed, target]) as JsonSchema) : {};
    const own = Object.fromEntries(entries);
    return { ...referred, ...(dialect === 'file' ? asDraft7(own) : own) };
  };
  return rewrite(whole, [whole]) as JsonSchema;
}
