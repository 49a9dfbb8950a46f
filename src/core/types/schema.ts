// A schema as a type: text is read as what the schema takes, then validated.
import type { Reading, TypeSpec } from '../model/param-type.js';
import { andThen, isThenable } from '../support/awaitable.js';
import { jsonSchemaShape } from './json-schema-shape.js';
import { isRecord, revive } from './json.js';
import { inputOf, isList, isPossible, type Shape } from './shape.js';
import { check, jsonSchemaOf, validate, type StandardSchema } from './standard-schema.js';
import { fresh, isTexts, readLeaf } from './written.js';
import { zodFacts } from './zod-facts.js';
import { isZod } from './zod-shape.js';

/** What can be learnt of a schema without running it on any text. */
export interface SchemaFacts {
  readonly shape: Shape;
  /** Its output may differ from its input, so a value written in code is not validated again. */
  readonly transforms: boolean;
  /** It accepts all that its shape does. */
  readonly isTransparent: boolean;
  readonly spec: Pick<TypeSpec, 'fallback' | 'fillsIn' | 'optional' | 'description' | 'opaque'>;
}

/** With no JSON Schema a schema is given text. valibot and ArkType still name what they expect. */
function refusesText(schema: StandardSchema): boolean {
  const { expects, expression = expects } = schema as { expects?: unknown; expression?: unknown };
  const kinds = typeof expression === 'string' ? expression.match(/[^ |&()]+/g) : undefined;
  const isNoText = /^(number|boolean|bigint|Date|Object|Array|Set|Map|never|null|undefined|\d+)$/;
  return kinds?.every((kind) => isNoText.test(kind)) ?? false;
}

function standardFacts(schema: StandardSchema): SchemaFacts {
  const offered = jsonSchemaOf(schema) ?? {};
  const read = jsonSchemaShape(offered);
  const shape: Shape = read.type === 'text' && refusesText(schema) ? { type: 'never' } : read;
  const forNothing = (): ReturnType<typeof check> => check(schema, undefined);
  const isOptional = (): boolean => {
    const result = forNothing();
    if (isThenable(result)) result.then(undefined, () => undefined);
    return !isThenable(result) && !result.issues;
  };
  const fallback = {
    value: offered.default,
    compute: () => andThen(forNothing(), (result) => (result.issues ? undefined : result.value)),
  };
  const spec = {
    // A list that is not typed is empty, unless the schema has another answer.
    fallback: isList(shape) && !isOptional() ? undefined : fallback,
    get optional() {
      return isOptional();
    },
    description: offered.description as string | undefined,
    opaque: true,
  };
  return { shape, spec, transforms: true, isTransparent: false };
}

/** How many lists lie one inside another, from the first item down. */
function depthOf(value: unknown): number {
  return Array.isArray(value) ? 1 + depthOf(value[0]) : 0;
}

/** The input of a list schema. In JSON, one word may hold an item or the whole list. */
function listOf(words: unknown[], list: Shape, item: TypeSpec): unknown {
  const isWhole = (word: unknown): boolean => {
    let [shape, depth] = [list.at?.(0), depthOf(word)];
    for (; depth > 0 && shape && (isList(shape) || shape.type === 'tuple'); depth--) {
      shape = shape.at?.(0);
    }
    return depth > 0 && shape?.type !== 'union';
  };
  const items = item.takesJson
    ? words.flatMap((word) =>
        isWhole(word) ? (word as unknown[]).map((each) => revive(each, list.at?.(0))) : [word],
      )
    : words;
  return list.type === 'set' ? new Set(items) : items;
}

/** `run` gets the schema's input. It is replaced where a larger schema will validate that. */
export function schemaType(
  schema: StandardSchema,
  run = (input: unknown): unknown => validate(schema, input),
): TypeSpec {
  const facts = isZod(schema) ? zodFacts(schema) : standardFacts(schema);
  const { shape, transforms } = facts;
  const item = isList(shape) ? (shape.at?.(0) ?? { type: 'text' }) : undefined;
  const input = inputOf(item ? { ...item, catches: item.catches || shape.catches } : shape);
  const { readWords } = input;
  // What is written in code is the schema's output. Unless it transforms, that is also its input.
  const asInput = (value: unknown, reading: Reading): unknown =>
    input.members ? readLeaf(input, value, reading) : value;
  const conversion: Partial<TypeSpec> = item
    ? {
        collect: (words) => run(listOf(words, shape, input)),
        adopt: asInput,
        readObject: (value) => value,
      }
    : {
        read: (text, reading) => andThen(input.read(text, reading), run),
        readWords: readWords && ((words, reading) => andThen(readWords(words, reading), run)),
        readObject: run,
        adopt: (value, reading) =>
          transforms && !(input.members && isTexts(value))
            ? fresh(value)
            : andThen(asInput(value, reading), run),
      };
  const isSatisfiable = shape.catches || (isPossible(shape) && (!item || isPossible(item)));
  const spec: TypeSpec = {
    ...input,
    ...conversion,
    pure: false,
    // Its checks may refuse the example of the type underneath.
    example: input.choices || facts.isTransparent ? input.example : undefined,
    suspicions: isSatisfiable ? undefined : ['no input can satisfy its schema'],
    jsonSchema(isOfList) {
      const whole = jsonSchemaOf(schema);
      if (!item || !whole || isOfList) return whole;
      const { items, $defs } = whole;
      return isRecord(items) ? { ...items, ...(isRecord($defs) && { $defs }) } : undefined;
    },
  };
  // `optional` may run the schema, so it stays a getter.
  return Object.defineProperties(spec, Object.getOwnPropertyDescriptors(facts.spec));
}
