// A schema as a type: text is read as what the schema takes, then validated.
import type { Reading, TypeSpec } from '../model/param-type.js';
import { isThenable } from '../support/awaitable.js';
import { jsonSchemaInput } from './json-schema-input.js';
import { isRecord, revive } from './json.js';
import { copyData } from './objects.js';
import { validateData, validateText } from './reread.js';
import { readerOf, isList, isPossible, type SchemaInput } from './schema-input.js';
import { check, jsonSchemaOf, validate, type StandardSchema } from './standard-schema.js';
import { fresh, isTexts, readLeaf } from './written.js';
import { zodFacts } from './zod-facts.js';
import { isZod } from './zod-def.js';

/** What can be learnt of a schema without running it on any text. */
export interface SchemaFacts {
  readonly takes: SchemaInput;
  /** Its output may differ from its input, so a value written in code is not validated again. */
  readonly transforms: boolean;
  /** It accepts every value of the kind that it takes. */
  readonly isTransparent: boolean;
  readonly spec: Pick<TypeSpec, 'fallback' | 'fillsIn' | 'optional' | 'description' | 'opaque'>;
}

function standardFacts(schema: StandardSchema): SchemaFacts {
  const offered = jsonSchemaOf(schema) ?? {};
  const takes = jsonSchemaInput(offered);
  const forNothing = (): ReturnType<typeof check> => check(schema, undefined);
  const isOptional = (): boolean => {
    const result = forNothing();
    if (isThenable(result)) result.then(undefined, () => undefined);
    return !isThenable(result) && !result.issues;
  };
  const fallback = {
    value: offered.default,
    async compute() {
      const result = await forNothing();
      return result.issues ? undefined : result.value;
    },
  };
  const spec = {
    // A list that is not typed is empty, unless the schema has another answer.
    fallback: isList(takes) && !isOptional() ? undefined : fallback,
    get optional() {
      return isOptional();
    },
    description: offered.description as string | undefined,
    opaque: true,
  };
  return { takes, spec, transforms: true, isTransparent: false };
}

/** How many lists lie one inside another, from the first item down. */
function depthOf(value: unknown): number {
  return Array.isArray(value) ? 1 + depthOf(value[0]) : 0;
}

/** The input of a list schema. In JSON, one word may hold an item or the whole list. */
function listOf(words: unknown[], list: SchemaInput, item: TypeSpec): unknown {
  const isWhole = (word: unknown): boolean => {
    let [takes, depth] = [list.at?.(0), depthOf(word)];
    for (; depth > 0 && takes && (isList(takes) || takes.type === 'tuple'); depth--) {
      takes = takes.at?.(0);
    }
    return depth > 0 && takes?.type !== 'union';
  };
  const items = item.takesJson
    ? words.flatMap((word) =>
        isWhole(word) ? (word as unknown[]).map((each) => revive(each, list.at?.(0))) : [word],
      )
    : words;
  return list.type === 'set' ? new Set(items) : items;
}

/** How a schema gets its input. zod 4 has said all that it takes, and any other may need retries. */
function validatorFor(schema: StandardSchema): (input: unknown) => Promise<unknown> {
  if (isZod(schema)) return (input) => validate(schema, input);
  return (input) =>
    typeof input === 'string' ? validateText(schema, input) : validateData(schema, input);
}

/** `run` gets the schema's input. It is replaced where a larger schema will validate that. */
export function schemaType(
  schema: StandardSchema,
  run: (input: unknown) => unknown = validatorFor(schema),
): TypeSpec {
  const facts = isZod(schema) ? zodFacts(schema) : standardFacts(schema);
  const { takes, transforms } = facts;
  const item = isList(takes) ? (takes.at?.(0) ?? { type: 'text' }) : undefined;
  const reader = readerOf(item ? { ...item, catches: item.catches || takes.catches } : takes);
  const { readWords } = reader;
  // What is written in code is the schema's output. Unless it transforms, that is also its input.
  const asInput = (value: unknown, reading: Reading): unknown =>
    reader.members ? readLeaf(reader, value, reading) : value;
  // A default for JSON is data. Any other may be an object whose identity matters.
  const copy = reader.takesJson ? copyData : fresh;
  const conversion: Partial<TypeSpec> = item
    ? {
        collect: (words) => run(listOf(words, takes, reader)),
        adopt: asInput,
        readObject: (value) => value,
      }
    : {
        read: async (text, reading) => run(await reader.read(text, reading)),
        readWords: readWords && (async (words, reading) => run(await readWords(words, reading))),
        readObject: run,
        adopt: async (value, reading) =>
          transforms && !(reader.members && isTexts(value))
            ? copy(value)
            : run(await asInput(value, reading)),
      };
  const isSatisfiable = takes.catches || (isPossible(takes) && (!item || isPossible(item)));
  const spec: TypeSpec = {
    ...reader,
    ...conversion,
    pure: false,
    // Its checks may refuse the example of the type underneath.
    example: reader.choices || facts.isTransparent ? reader.example : undefined,
    acceptsNothing: !isSatisfiable,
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
