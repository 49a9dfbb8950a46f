// What a schema takes, in any library, and the type that reads text as that.
import type { Phrase } from '../model/messages.js';
import {
  InvalidText,
  type Awaitable,
  type Bounds,
  type Choice,
  type Reading,
  type TypeSpec,
} from '../model/param-type.js';
import { choiceSpec } from './choice.js';
import { isNumeric } from './decimal.js';
import { jsonReader } from './json.js';
import { bigintSpec, integerLimits, unbounded } from './numbers.js';
import { booleanSpec, stringSpec } from './scalars.js';
import { dateSpec } from './time.js';
import { tupleSpec } from './tuple.js';

export interface SchemaInput {
  /** `object` is all that needs JSON. `nothing` is `null` or `undefined`. `text` is all else. */
  readonly type:
    | 'text'
    | 'integer'
    | 'float'
    | 'bigint'
    | 'boolean'
    | 'date'
    | 'choice'
    | 'tuple'
    | 'array'
    | 'set'
    | 'object'
    | 'union'
    | 'nothing'
    | 'never';
  readonly literals?: readonly Choice[] | undefined;
  readonly bounds?: Bounds | undefined;
  /** The members of a union, or the fixed members of a tuple. */
  readonly parts?: readonly SchemaInput[] | undefined;
  /** What it takes under a key or at an index. A function, since a schema may hold itself. */
  readonly at?: ((key: string | number) => SchemaInput | undefined) | undefined;
  /** Whether the schema accepts a value, where it can be asked alone. */
  readonly accepts?: ((value: unknown) => Awaitable<boolean>) | undefined;
  /** It has an answer for bad input, so it also gets the text that cannot be read. */
  readonly catches?: boolean | undefined;
}

export const isList = ({ type }: SchemaInput): boolean => type === 'array' || type === 'set';

function membersOf(takes: SchemaInput): SchemaInput[] {
  if (takes.type === 'union') return takes.parts?.flatMap(membersOf) ?? [];
  return takes.type === 'nothing' || takes.type === 'never' ? [] : [takes];
}

/** Whether there is any value that it takes. */
export function isPossible(takes: SchemaInput): boolean {
  const { type, bounds = {}, parts = [] } = takes;
  if (type === 'union') return parts.some(isPossible);
  const { min = -Infinity, max = Infinity, minOpen, maxOpen } = bounds;
  const [low, high] = type === 'float' ? [min, max] : integerLimits(bounds);
  const isEmpty = low > high || (min === max && Boolean(minOpen || maxOpen));
  return type !== 'never' && type !== 'nothing' && !isEmpty && parts.every(isPossible);
}

/** An enum is typed by key. A schema takes its values, so those that are text will do too. */
function literalReader(all: readonly Choice[]): TypeSpec {
  // The members of a union may overlap.
  const byText = new Map<string, Choice>();
  for (const choice of all) if (!byText.has(choice.text)) byText.set(choice.text, choice);
  const spec = choiceSpec([...byText.values()], true);
  const isOnlyValue = (word: string): boolean =>
    !byText.has(word) && all.some(({ value }) => value === word);
  return {
    ...spec,
    read: (text, reading) => (isOnlyValue(text) ? text : spec.read(text, reading)),
  };
}

/** Reads text as the first member that accepts it. */
function firstOf(members: readonly (SchemaInput & { reader: TypeSpec })[]): TypeSpec['read'] {
  return async (text, reading) => {
    const readable: unknown[] = [];
    const refusals: Phrase[] = [];
    for (const { accepts, reader } of members) {
      try {
        readable.push(await reader.read(text, reading));
      } catch (error) {
        if (InvalidText.is(error)) refusals.push(error.phrase);
        continue;
      }
      if ((await accepts?.(readable.at(-1))) ?? true) return readable.at(-1);
    }
    // The union's own validation says what is wrong with text that a member could read.
    if (readable.length > 0) return readable[0];
    throw new InvalidText((m) => m.eitherStep([...new Set(refusals.map((each) => each(m)))]));
  };
}

function unionReader(union: SchemaInput): TypeSpec {
  const all = membersOf(union);
  if (all.length === 0) return stringSpec;
  const choices = all.flatMap(({ literals }) => literals ?? []);
  if (all.every(({ literals }) => literals)) return literalReader(choices);
  const takesText = all.some(({ type }) => type === 'text');
  const members = all
    .map((member) => ({ ...member, reader: readerOf(member) }))
    .filter(({ reader }) => !(takesText && reader.takesJson));
  const spec = { name: 'text', read: firstOf(members) };
  if (takesText) return spec;
  const others = members.filter(({ literals }) => !literals).map(({ reader }) => reader);
  const literals = [...new Set(choices.map(({ text }) => text))];
  const names = new Set(others.map(({ metavar, name }) => metavar ?? name.toUpperCase()));
  const shown = [...literals, ...names];
  const isNumber = others.every(({ resembles }) => resembles);
  const widest = others.find(({ kind }) => kind === 'float') ?? others[0];
  return {
    ...spec,
    literals,
    kind: isNumber ? widest?.kind : undefined,
    metavar: shown.length > 1 ? `[${shown.join('|')}]` : shown[0],
    takesJson: others.some(({ takesJson }) => takesJson),
    splitEnv: others.find(({ splitEnv }) => splitEnv)?.splitEnv,
    either: members.map(({ reader }) => reader),
    complete: literals.length > 0 ? () => literals : undefined,
    resembles: isNumber ? (word) => isNumeric(word) || literals.includes(word) : undefined,
  };
}

function strictReader(takes: SchemaInput): TypeSpec {
  const { type, bounds, literals, parts = [] } = takes;
  if (literals) return literalReader(literals);
  switch (type) {
    case 'integer':
    case 'float':
      return { ...unbounded(type === 'integer'), bounds };
    case 'bigint':
      return { ...bigintSpec, bounds };
    case 'boolean':
      return booleanSpec;
    case 'date':
      return dateSpec;
    case 'tuple': {
      const wordOf = (part: SchemaInput): TypeSpec =>
        part.type === 'tuple' ? jsonReader(part) : readerOf(part);
      const rest = takes.at?.(parts.length);
      return tupleSpec(parts.map(wordOf), rest && wordOf(rest));
    }
    case 'union':
      return unionReader(takes);
    default:
      return type === 'object' || isList(takes) ? jsonReader(takes) : stringSpec;
  }
}

/** The type that reads text as one value for a schema. It validates nothing. */
export function readerOf(takes: SchemaInput): TypeSpec {
  const spec = strictReader(takes);
  if (!takes.catches) return spec;
  const orAsItIs =
    <Text>(read: (text: Text, reading: Reading) => unknown) =>
    async (text: Text, reading: Reading): Promise<unknown> => {
      try {
        return await read(text, reading);
      } catch {
        return text;
      }
    };
  return {
    ...spec,
    read: orAsItIs((text: string, reading) => spec.read(text, reading)),
    readWords: spec.readWords && orAsItIs(spec.readWords),
  };
}
