import type { Awaitable } from '../model/param-type.js';
import { andThen } from '../support/awaitable.js';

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
  return parsed.then(({ data, error }) => (error ? { issues: error.issues } : { value: data }));
}

/** The JSON Schema of a schema's input, if it offers one. */
export function jsonSchemaOf(schema: StandardSchema): Record<string, unknown> | undefined {
  interface Offer {
    readonly jsonSchema?: { input(options: object): Record<string, unknown> };
  }
  const options = { target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } };
  try {
    const offered = (schema['~standard'] as Offer).jsonSchema?.input(options);
    return (
      offered && Object.fromEntries(Object.entries(offered).filter(([key]) => key !== '$schema'))
    );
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

/** The schema's output, or an error with its messages, and as `places` the items at fault. */
export function validate(schema: StandardSchema, input: unknown): Awaitable<unknown> {
  return andThen(check(schema, input), (result) => {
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
  });
}
