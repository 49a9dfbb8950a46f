// The schemas of any library, through the Standard Schema interface.
import { DefinitionError } from '../model/errors.js';
import type { Awaitable } from '../model/param-type.js';
import { checksIn, isZod, withOwnDefaults, type ZodLike } from './zod-def.js';
import { zodJsonSchema } from './zod-json-schema.js';

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** The part of the Standard Schema interface that this library reads. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Awaitable<SchemaResult<Output>>;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** A schema of Effect's, which becomes a Standard Schema only through a function of that library. */
export interface EffectSchema<Output = unknown> {
  readonly ast: object;
  readonly Type: Output;
}

type Adapter = ((schema: unknown) => StandardSchema) | undefined;

/** Uses the program's own copy of Effect, found in a way that bundlers do not follow. */
function fromEffect(schema: unknown): StandardSchema {
  // eslint-disable-next-line no-restricted-globals -- a type is made before there is a run
  const host = process;
  try {
    const { createRequire } = host.getBuiltinModule('node:module');
    // `resolve` follows the link by which an installed program is started.
    const script = createRequire(host.execPath).resolve(host.argv[1] ?? '');
    const adapters = createRequire(script)('effect/Schema') as Record<string, Adapter>;
    const standard = (adapters.toStandardSchemaV1 ?? adapters.standardSchemaV1)?.(schema);
    if (standard) return adapters.toStandardJSONSchemaV1?.(standard) ?? standard;
  } catch {
    // It is bundled, or this Node cannot require an ES module.
  }
  throw new DefinitionError('wrap this Effect schema in Schema.toStandardSchemaV1(…)');
}

export function asStandardSchema(given: unknown): StandardSchema | undefined {
  const { '~standard': standard, ast } = Object(given) as Partial<StandardSchema & EffectSchema>;
  if (standard?.validate) return given as StandardSchema;
  return ast && typeof given === 'function' ? fromEffect(given) : undefined;
}

/**
 * Validates once. zod's own `validate` tries a sync pass first, which starts async refinements
 * twice.
 */
export function check(schema: StandardSchema, input: unknown): Awaitable<SchemaResult<unknown>> {
  interface Zod {
    safeParseAsync?(input: unknown): Promise<{ data?: unknown; error?: { issues: SchemaIssue[] } }>;
  }
  const parsed = (schema as Zod).safeParseAsync?.(input);
  if (!parsed) return schema['~standard'].validate(input);
  return parsed.then(({ data, error }) => {
    if (error) return { issues: error.issues };
    return { value: isZod(schema) ? withOwnDefaults(data, schema) : data };
  });
}

/** Takes out of one node of zod's JSON Schema the keywords that refuse what zod itself accepts. */
function loosen(node: { zodSchema: ZodLike; jsonSchema: Record<string, unknown> }): void {
  const { zodSchema, jsonSchema } = node;
  // A pattern has no flags, a URI is ASCII only, and validators divide fractions inexactly.
  if (checksIn(zodSchema._zod.def).some(({ pattern }) => /[imsv]/.test(pattern?.flags ?? ''))) {
    delete jsonSchema.pattern;
    delete jsonSchema.allOf;
  }
  if (jsonSchema.format === 'uri') delete jsonSchema.format;
  if (!Number.isInteger(jsonSchema.multipleOf)) delete jsonSchema.multipleOf;
}

/** What each library is asked to do where JSON Schema cannot say what a schema does. */
const LIBRARY_OPTIONS: Readonly<Record<string, object>> = {
  zod: { unrepresentable: 'any', override: loosen },
  arktype: {
    fallback: { date: () => ({ type: 'string' }), default: ({ base }: { base: object }) => base },
  },
};

/** The JSON Schema of a schema's input, if it can be had. */
export function jsonSchemaOf(schema: StandardSchema): Record<string, unknown> | undefined {
  interface Offer {
    readonly vendor?: string;
    readonly jsonSchema?: { input(options: object): Record<string, unknown> };
  }
  const { vendor = '', jsonSchema } = schema['~standard'] as Offer;
  if (!jsonSchema) return isZod(schema) ? zodJsonSchema(schema) : undefined;
  try {
    const offered = jsonSchema.input({
      target: 'draft-2020-12',
      libraryOptions: LIBRARY_OPTIONS[vendor],
    });
    return Object.fromEntries(Object.entries(offered).filter(([key]) => key !== '$schema'));
  } catch {
    // JSON Schema cannot express it.
    return undefined;
  }
}

/** The keys that lead to the value at fault. */
export function placeOfIssue({ path = [] }: SchemaIssue): PropertyKey[] {
  return Array.from(path, (step) => (typeof step === 'object' ? step.key : step));
}

/** An issue's message after its place, which some libraries have put there already. */
export function wordIssue(message: string, place: readonly PropertyKey[]): string {
  const name = place.map(String).join('.');
  return name === '' || message.startsWith(`${name} `) ? message : `${name}: ${message}`;
}

/** A result's output. For a refusal, throws its messages, and as `places` the items at fault. */
export function outputOf(result: SchemaResult<unknown>): unknown {
  if (!result.issues) return result.value;
  const messages = new Set(
    result.issues.map((issue) => {
      // The place of an item in a list is shown by pointing to its word.
      const place = placeOfIssue(issue);
      return wordIssue(issue.message, place.every((key) => typeof key === 'number') ? [] : place);
    }),
  );
  const places = result.issues.map((issue) => placeOfIssue(issue)[0]);
  throw Object.assign(new Error([...messages].join('; ')), { places });
}

/** The schema's output, or an error with its messages. */
export async function validate(schema: StandardSchema, input: unknown): Promise<unknown> {
  return outputOf(await check(schema, input));
}
