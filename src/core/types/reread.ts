// Not every schema can say what it takes. JSON Schema has no dates or bigints, and zod 3 and valibot
// offer none at all. So input that such a schema refuses is offered again, read in another way.
import { valueText } from '../text/value.js';
import { readJson } from './json.js';
import { isPlainObject } from './objects.js';
import {
  check,
  outputOf,
  placeOfIssue,
  type SchemaIssue,
  type SchemaResult,
  type StandardSchema,
} from './standard-schema.js';
import { readDate } from './time.js';

/** Whether an issue asks for a kind of value. Libraries name it in `expected`, or in the message. */
function asksFor(kind: RegExp, issue: SchemaIssue & { readonly expected?: unknown }): boolean {
  return kind.test(typeof issue.expected === 'string' ? issue.expected : issue.message);
}

/** What `read` makes of some text, or else the text. */
function orText(read: (text: string) => unknown, text: string): unknown {
  try {
    return read(text);
  } catch {
    return text;
  }
}

function asDateOrBigint(value: unknown): unknown {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value !== 'string') return value;
  return /^[+-]?\d+$/.test(value) ? BigInt(value) : orText(readDate, value);
}

/** A copy of the input, with a date or a bigint wherever one can replace a value that was refused. */
function withDatesAndBigints(input: unknown, issues: readonly SchemaIssue[]): unknown {
  const refused = new Set(
    issues.map((issue) => ['', ...placeOfIssue(issue).map(String)].join('/')),
  );
  const visit = (value: unknown, place: string): unknown => {
    if (Array.isArray(value)) return value.map((item, index) => visit(item, `${place}/${index}`));
    if (!isPlainObject(value)) return refused.has(place) ? asDateOrBigint(value) : value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, visit(item, `${place}/${key}`)]),
    );
  };
  return visit(input, '');
}

/** Validates data, then the same with the dates and bigints that it can only spell. */
export async function validateData(
  schema: StandardSchema,
  data: unknown,
  first = check(schema, data),
): Promise<unknown> {
  const result = await first;
  if (!result.issues?.some((issue) => asksFor(/\b(date|bigint|object)\b/i, issue))) {
    return outputOf(result);
  }
  const again = await check(schema, withDatesAndBigints(data, result.issues));
  return outputOf(wantsText(again) ? result : again);
}

const wantsText = ({ issues = [] }: SchemaResult<unknown>): boolean =>
  issues.some((issue) => placeOfIssue(issue).length === 0 && asksFor(/\bstring\b/i, issue));

/** Whether a schema has an answer for any input: zod 3's `catch` and `coerce`, valibot's `fallback`. */
function neverRefuses(schema: object): boolean {
  const { _def: def } = schema as { _def?: { coerce?: boolean; innerType?: object } };
  if (!def) return 'fallback' in schema;
  if ('catchValue' in def || def.coerce) return true;
  return def.innerType !== undefined && neverRefuses(def.innerType);
}

/** Validates text and, if that is refused, the text read as JSON. */
export async function validateText(schema: StandardSchema, text: string): Promise<unknown> {
  const asText = await check(schema, text);
  const mayBeRefused = asText.issues ?? (neverRefuses(schema) && asText.value !== text);
  const data = mayBeRefused ? orText(readJson, text) : text;
  if (typeof data === 'string') return validateData(schema, text, asText);
  const asJson = await check(schema, data);
  // Where neither is refused, the JSON was meant if it came through unchanged.
  if (!asText.issues) {
    const isKept = !asJson.issues && valueText(asJson.value) === valueText(data);
    return isKept ? asJson.value : asText.value;
  }
  // A schema that takes only text has said what is wrong with the text.
  return wantsText(asJson) ? outputOf(asText) : validateData(schema, data, asJson);
}
