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

/** The schema's output, or an error with its messages, and as `places` the items at fault. */
export function validate(schema: StandardSchema, input: unknown): Awaitable<unknown> {
  return andThen(check(schema, input), (result) => {
    if (!result.issues) return result.value;
    const messages = new Set(result.issues.map(({ message }) => message));
    const places = result.issues.map(({ path }) => path?.[0]);
    throw Object.assign(new Error([...messages].join('; ')), { places });
  });
}
