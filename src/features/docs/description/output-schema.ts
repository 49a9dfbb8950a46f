// The JSON Schema of what a handler returns, as it is once written as JSON.
import type { ZodType } from 'zod';

export type JsonSchema = Readonly<Record<string, unknown>>;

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
  undefined: { type: 'null' },
  void: { type: 'null' },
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

const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override({ zodSchema, jsonSchema, path }: ZodNode): void {
    const { type } = zodSchema._zod.def;
    Object.assign(jsonSchema, WRITTEN_AS[type]);
    // `undefined` is left out of an object, and written as `null` anywhere else.
    if (type !== 'optional' || isField(path)) return;
    const present = { ...jsonSchema };
    for (const key of Object.keys(present)) Reflect.deleteProperty(jsonSchema, key);
    Object.assign(jsonSchema, { anyOf: [present, { type: 'null' }] });
  },
} as const;

async function convert(schema: object): Promise<JsonSchema | undefined> {
  const { vendor, jsonSchema } = (schema as Convertible)['~standard'] ?? {};
  if (jsonSchema) {
    const libraryOptions = vendor === 'zod' ? ZOD_OPTIONS : undefined;
    return jsonSchema.output({ target: 'draft-2020-12', libraryOptions });
  }
  // zod/mini leaves the converter out of its schemas.
  if (!('_zod' in schema)) return undefined;
  return (await import('zod')).toJSONSchema(schema as ZodType, ZOD_OPTIONS);
}

/**
 * The JSON Schema of a Standard Schema's output, without `$schema`.
 * Undefined if its library offers none, or cannot express this one.
 */
export async function outputSchemaOf(schema: object | undefined): Promise<JsonSchema | undefined> {
  const converted = schema && (await convert(schema).catch(() => undefined));
  return (
    converted && Object.fromEntries(Object.entries(converted).filter(([key]) => key !== '$schema'))
  );
}
