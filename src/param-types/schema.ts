import { InvalidText, type Choice, type Reading, type TypeSpec } from '../model/param-type.js';
import { andThen, isThenable } from '../support/awaitable.js';
import { valueText } from '../text/value.js';
import { choicesOf, choiceSpec } from './choice.js';
import { bigint, float, int } from './numbers.js';
import { boolean, string } from './scalars.js';
import { check, validate, type StandardSchema } from './standard-schema.js';
import { date } from './time.js';
import { tupleSpec } from './tuple.js';
import { fresh, isTexts, readLeaf } from './written.js';
import {
  boundsOf,
  coreOf,
  isInteger,
  isTransparent,
  isZod,
  layersOf,
  takesNothing,
  type ZodLike,
} from './zod-shape.js';

/** Every value of a schema that takes only a few. */
function literalsOf(schema: ZodLike): Choice[] | undefined {
  const { type, entries = {}, values = [], options = [] } = coreOf(schema);
  if (type === 'enum') return choicesOf(entries);
  if (type === 'literal') return values.map((value) => ({ text: String(value), value }));
  const parts = options.map(literalsOf);
  return type === 'union' && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** An enum is typed by key. zod itself takes its values, so those that are text will do too. */
function literalInput(literals: readonly Choice[]): TypeSpec {
  const spec = choiceSpec(literals, true);
  const isOnlyValue = (word: string): boolean =>
    literals.some(({ value }) => value === word) && !literals.some(({ text }) => text === word);
  return {
    ...spec,
    read: (text, reading) => (isOnlyValue(text) ? text : spec.read(text, reading)),
  };
}

/** Reads text as the first member of a union that accepts it. */
function unionInput(options: readonly ZodLike[]): TypeSpec {
  const members = options
    .filter((schema) => !/^(undefined|null|void)$/.test(coreOf(schema).type))
    .map((schema) => ({ schema, input: inputOf(schema) }));
  return {
    name: 'text',
    async read(text, reading) {
      const readable: unknown[] = [];
      const refusals: InvalidText[] = [];
      for (const { schema, input } of members) {
        try {
          readable.push(await input.read(text, reading));
        } catch (error) {
          if (InvalidText.is(error)) refusals.push(error);
          continue;
        }
        if (!(await check(schema, readable.at(-1))).issues) return readable.at(-1);
      }
      // The union's own validation says what is wrong with text that a member could read.
      if (readable.length > 0) return readable[0];
      throw new InvalidText((m) => m.eitherStep(refusals.map(({ phrase }) => phrase(m))));
    },
  };
}

/** The type that reads text as what a zod schema takes. */
function inputOf(schema: ZodLike): TypeSpec {
  const literals = literalsOf(schema);
  if (literals) return literalInput(literals);
  const core = coreOf(schema);
  switch (core.type) {
    case 'number':
      return { ...(isInteger(schema) ? int() : float()).spec, bounds: boundsOf(schema) };
    case 'bigint':
      return { ...bigint().spec, bounds: boundsOf(schema) };
    case 'boolean':
      return boolean().spec;
    case 'date':
      return date().spec;
    case 'tuple':
      return tupleSpec((core.items ?? []).map(inputOf));
    case 'union':
      return unionInput(core.options ?? []);
    default:
      return string().spec;
  }
}

/** What a zod schema gives for no input, if that may be anything but `undefined`. */
function fallbackOf(schema: ZodLike): TypeSpec['fallback'] {
  const compute = (): unknown => validate(schema, undefined);
  const defs = layersOf(schema).map((layer) => layer._zod.def);
  const holder = defs.find(({ type }) => type === 'default' || type === 'prefault');
  if (holder) {
    let shown: { readonly value: unknown } | undefined;
    // zod hides a function default behind a getter. One that gives two results has none to show.
    const twice = ([first, second]: unknown[]): { value: unknown } => ({
      value: valueText(first) === valueText(second) ? first : undefined,
    });
    return {
      compute,
      get value() {
        return (shown ??= twice([holder.defaultValue, holder.defaultValue])).value;
      },
    };
  }
  const mayAnswer = defs.some(
    ({ type, checks }, index) =>
      /^(pipe|array|union)$/.test(type) || (index < defs.length - 1 && checks?.length),
  );
  const catches = defs.some(({ type }) => type === 'catch');
  return catches || (mayAnswer && takesNothing(schema)) ? { compute } : undefined;
}

/** Of any other Standard Schema, nothing can be read: it is given the text, or `undefined`. */
function standardType(schema: StandardSchema): TypeSpec {
  const forNothing = (): ReturnType<typeof check> => check(schema, undefined);
  return {
    name: 'text',
    opaque: true,
    read: (text) => validate(schema, text),
    fallback: {
      compute: () => andThen(forNothing(), (result) => (result.issues ? undefined : result.value)),
    },
    get optional() {
      const result = forNothing();
      if (isThenable(result)) result.then(undefined, () => undefined);
      return !isThenable(result) && !result.issues;
    },
  };
}

/** A schema as a type: text is read as what the schema takes, then validated. */
export function schemaType(schema: StandardSchema): TypeSpec {
  if (!isZod(schema)) return standardType(schema);
  const run = (input: unknown): unknown => validate(schema, input);
  const layers = layersOf(schema);
  const { element } = coreOf(schema);
  const input = inputOf(element ?? schema);
  const described = {
    ...input,
    fallback: fallbackOf(schema),
    optional: takesNothing(schema) || schema._zod.optin !== undefined,
    pure: false,
    description: layers.find((layer) => layer.description)?.description,
    opaque: layers.some(({ _zod }) => _zod.def.type === 'pipe' || _zod.def.type === 'catch'),
    // Its checks may refuse the example of the type underneath.
    example: input.choices || isTransparent(element ?? schema) ? input.example : undefined,
  };
  // What is written in code is the schema's output. Unless it transforms, that is also its input.
  const asInput = (value: unknown, reading: Reading): unknown =>
    input.members ? readLeaf(input, value, reading) : value;
  if (element) return { ...described, collect: run, adopt: asInput };
  const { readWords } = input;
  return {
    ...described,
    read: (text, reading) => andThen(input.read(text, reading), run),
    readWords: readWords && ((words, reading) => andThen(readWords(words, reading), run)),
    adopt: (value, reading) =>
      described.opaque && !(input.members && isTexts(value))
        ? fresh(value)
        : andThen(asInput(value, reading), run),
  };
}
