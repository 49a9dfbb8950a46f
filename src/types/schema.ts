import { andThen, type Choice, type TypeSpec } from '../model/param-type.js';
import { valueText } from '../text/value.js';
import { choiceSpec, choicesOf } from './choice.js';
import { bigint, float, int } from './numbers.js';
import { boolean, string } from './scalars.js';
import { check, validate, type StandardSchema } from './standard-schema.js';
import { date } from './time.js';
import { tupleSpec } from './tuple.js';
import { boundsOf, coreOf, isInteger, isZod, layersOf, type ZodLike } from './zod-shape.js';

/** Every value of a schema that takes only a few. */
function literalsOf(schema: ZodLike): Choice[] | undefined {
  const { type, entries = {}, values = [], options = [] } = coreOf(schema);
  if (type === 'enum') return choicesOf(entries);
  if (type === 'literal') return values.map((value) => ({ text: String(value), value }));
  const parts = options.map(literalsOf);
  return type === 'union' && parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

/** Reads text as the first member of a union that accepts it. */
function unionInput(options: readonly ZodLike[]): TypeSpec {
  const members = options.map((schema) => ({ schema, input: inputOf(schema) }));
  return {
    name: 'text',
    async read(text, reading) {
      let readable: unknown;
      for (const { schema, input } of members) {
        try {
          const value = await input.read(text, reading);
          if (!(await check(schema, value)).issues) return value;
          readable ??= value;
        } catch {
          // Not this member's kind of text. The union's own validation words the error.
        }
      }
      return readable ?? text;
    },
  };
}

/** The type that reads text as what a zod schema takes. */
function inputOf(schema: ZodLike): TypeSpec {
  const literals = literalsOf(schema);
  if (literals) return choiceSpec(literals, true);
  const core = coreOf(schema);
  switch (core.type) {
    case 'number':
      return { ...(isInteger(schema) ? int() : float()).spec, bounds: boundsOf(schema) };
    case 'bigint':
      return bigint().spec;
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

/** What a schema gives for no input, if it may give anything. */
function fallbackOf(schema: StandardSchema): TypeSpec['fallback'] {
  const compute = (): unknown =>
    andThen(check(schema, undefined), (result) => (result.issues ? undefined : result.value));
  if (!isZod(schema)) return { compute };
  const defs = layersOf(schema).map((layer) => layer._zod.def);
  const holder = defs.find(({ type }) => type === 'default' || type === 'prefault');
  if (holder) {
    return {
      compute,
      // zod hides a function default behind a getter.
      // One that gives two results has no value to show.
      get value() {
        const [first, second] = [holder.defaultValue, holder.defaultValue];
        return valueText(first) === valueText(second) ? first : undefined;
      },
    };
  }
  const has = (type: string): boolean => defs.some((def) => def.type === type);
  const isList = coreOf(schema).type === 'array';
  return has('catch') || (has('optional') && (has('pipe') || isList)) ? { compute } : undefined;
}

/** A schema as a type: text is read as what the schema takes, then validated. */
export function schemaType(schema: StandardSchema): TypeSpec {
  const fallback = fallbackOf(schema);
  const run = (input: unknown): unknown => validate(schema, input);
  if (!isZod(schema)) return { name: 'text', read: run, opaque: true, fallback };

  const layers = layersOf(schema);
  const { element } = coreOf(schema);
  const input = inputOf(element ?? schema);
  const described = {
    ...input,
    fallback,
    optional: schema._zod.optin !== undefined,
    pure: false,
    adopt: undefined,
    description: layers.find((layer) => layer.description)?.description,
    opaque: layers.some(({ _zod }) => _zod.def.type === 'pipe' || _zod.def.type === 'catch'),
    // Its checks may refuse the example of the type underneath.
    example:
      input.bounds || input.choices || !coreOf(element ?? schema).checks?.length
        ? input.example
        : undefined,
  };
  if (element) return { ...described, collect: run };
  const { readWords } = input;
  return {
    ...described,
    read: (text, reading) => andThen(input.read(text, reading), run),
    readWords: readWords && ((words, reading) => andThen(readWords(words, reading), run)),
  };
}
