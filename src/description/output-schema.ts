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

const ZOD_OPTIONS = {
  unrepresentable: 'any',
  override(node: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: object }): void {
    Object.assign(node.jsonSchema, WRITTEN_AS[node.zodSchema._zod.def.type]);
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
