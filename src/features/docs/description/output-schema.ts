// The JSON Schema of what a handler returns, as it is once written as JSON.
import type { JsonSchema } from '../../../core/shape/self-contained.js';

export type { JsonSchema };

/** The part of the Standard JSON Schema interface that is read here. */
interface Convertible {
  readonly '~standard'?: {
    readonly vendor?: string;
    readonly jsonSchema?: { output(options: object): JsonSchema };
  };
}

/** What the values that JSON has no type for are written as. */
const WRITTEN_AS: Readonly<Record<string, JsonSchema>> = {
  date: { type: 'string', format: 'date-time' },
  bigint: { type: 'string', pattern: '^-?\\d+$' },
};

/** One schema within a zod schema, as it is being converted. */
interface ZodNode {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: object;
  readonly path: readonly (string | number)[];
}

/** Whether a path ends at a field of an object, even if some field is called `properties`. */
function isField([step, ...rest]: ZodNode['path']): boolean {
  if (step === 'properties') return rest.length === 1 || isField(rest.slice(1));
  return step !== undefined && isField(rest);
}

function zodOptions(ofUndefined: JsonSchema): object {
  const override = ({ zodSchema, jsonSchema, path }: ZodNode): void => {
    const { type } = zodSchema._zod.def;
    Object.assign(jsonSchema, /^(undefined|void)$/.test(type) ? ofUndefined : WRITTEN_AS[type]);
    // `undefined` is left out of an object, and written as `null` anywhere else.
    if (type !== 'optional' || isField(path)) return;
    const present = { ...jsonSchema };
    for (const key of Object.keys(present)) Reflect.deleteProperty(jsonSchema, key);
    Object.assign(jsonSchema, { anyOf: [present, ofUndefined] });
  };
  return { unrepresentable: 'any', override };
}

async function convert(schema: object, options: object): Promise<JsonSchema | undefined> {
  const { vendor, jsonSchema } = (schema as Convertible)['~standard'] ?? {};
  // In a `try`, a bundler does not insist on finding zod.
  try {
    const libraryOptions = vendor === 'zod' ? options : undefined;
    if (jsonSchema) return jsonSchema.output({ target: 'draft-2020-12', libraryOptions });
    // zod/mini and zod before 4.2 leave the converter out of their schemas.
    if (!('_zod' in schema)) return undefined;
    const { toJSONSchema } = await import('zod/v4/core');
    return toJSONSchema(schema as import('zod/v4/core').$ZodType, options);
  } catch {
    return undefined;
  }
}

/**
 * The JSON Schema of a Standard Schema's output, without `$schema`. Undefined if its library offers
 * none, or cannot express this one. `ofUndefined` stands where a zod schema allows `undefined`.
 */
export async function outputSchemaOf(
  schema: object | undefined,
  ofUndefined: JsonSchema = { type: 'null' },
): Promise<JsonSchema | undefined> {
  const converted = schema && (await convert(schema, zodOptions(ofUndefined)));
  return (
    converted && Object.fromEntries(Object.entries(converted).filter(([key]) => key !== '$schema'))
  );
}
