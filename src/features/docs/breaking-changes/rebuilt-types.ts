// Which text a described type accepts, found by rebuilding the type and trying samples on it.
import { DefinitionError } from '../../../core/model/errors.js';
import type { Reading, TypeSpec } from '../../../core/model/param-type.js';
import type { BytesConfig } from '../../../core/types/bytes.js';
import { choiceSpec } from '../../../core/types/choice.js';
import * as types from '../../../core/types/index.js';
import { paramType } from '../../../core/types/param-type.js';
import { kindOf, type TypeDescription } from '../description/format.js';
import { memoized } from './tree.js';

const SIMPLE: ReadonlyMap<string, () => { spec: TypeSpec }> = new Map(
  Object.entries({
    text: types.string,
    boolean: types.boolean,
    uuid: types.uuid,
    url: types.url,
    date: types.date,
    duration: types.duration,
  }),
);

function rebuildNumber(kind: string, { bounds = {}, traits = {} }: TypeDescription): TypeSpec {
  const { step, ...range } = bounds;
  const { min = 0, max = 0, clamp = false } = range;
  if (step) return types.range(min, max + 1, { step, clamp }).spec;
  if (traits.big) return types.bigint().spec;
  // Where a float is clamped to an open bound, the program's own function picks the value.
  const nearest = kind === 'float' && clamp ? (bound: number): number => bound : clamp;
  return (kind === 'integer' ? types.int : types.float)({ ...range, clamp: nearest }).spec;
}

/** The type, without the limits in its `min` and `max` traits. Undefined if it takes code to tell. */
function rebuild(type: TypeDescription): TypeSpec | undefined {
  const kind = kindOf(type) ?? '';
  const { choices, traits = {}, item } = type;
  if (type.custom) return undefined;
  if (choices) {
    return choiceSpec(
      choices.map((text) => ({ text, value: text })),
      type.caseSensitive ?? true,
    );
  }
  if (kind === 'integer' || kind === 'float') return rebuildNumber(kind, type);
  if (kind === 'size') {
    const { base, short, fractions, negative } = traits;
    return types.bytes({ base, short, fractions, negative } as BytesConfig).spec;
  }
  const inner = item && limited(item);
  if (!inner) return SIMPLE.get(kind)?.().spec;
  return kind === 'list'
    ? types.list(paramType(inner), { separator: String(traits.separator ?? ',') }).spec
    : types.keyValue(paramType(inner)).spec;
}

/** A size, a duration, a date or a bigint, in a form that can be compared. */
const magnitudeOf = (spec: TypeSpec, text: string): bigint =>
  BigInt((spec.read(text, {} as Reading) as Date | number | bigint).valueOf());

/** The type with those limits. */
function limited(type: TypeDescription): TypeSpec | undefined {
  const spec = rebuild(type);
  const { min, max } = type.traits ?? {};
  if (!spec || (min === undefined && max === undefined)) return spec;
  const read = (text: string, reading: Reading): unknown => {
    const size = magnitudeOf(spec, text);
    const [least, most] = [min, max].map((end) => magnitudeOf(spec, String(end ?? text)));
    if (size < (least ?? size) || size > (most ?? size)) throw new RangeError(text);
    return spec.read(text, reading);
  };
  return { ...spec, read };
}

const specOf = /* @__PURE__ */ memoized((type: TypeDescription) => {
  try {
    return limited(type);
  } catch (error) {
    // Settings that no type can have, such as an empty range, which a schema may still state.
    if (error instanceof DefinitionError) return undefined;
    throw error;
  }
});

/** What a text gives, if the type can be rebuilt and accepts it. */
export function valueOf(type: TypeDescription, text: string): unknown {
  try {
    return specOf(type)?.read(text, {} as Reading);
  } catch {
    return undefined;
  }
}

/** Undefined where only the program's own code, or the disk, could tell. */
export function accepts(type: TypeDescription, text: string): boolean | undefined {
  if (specOf(type)) return valueOf(type, text) !== undefined;
  return text === type.example ? true : undefined;
}

/** Text of every kind, on which the built-in types disagree. */
const GENERAL = [
  '1',
  '0',
  '-1',
  'x',
  '1.5',
  'true',
  'yes',
  '2KB',
  '1k',
  '1.5KB',
  '-1KB',
  '9007199254740993',
  '1,2',
  'x,y',
  '1e3',
  '2024-03-31T12:00+02',
  '123E4567E89B12D3A456426614174000',
];

/** The `min` and `max` of a size, a duration, a date or a bigint, and the text just past each. */
function aroundLimits(type: TypeDescription): string[] {
  const textOf = (size: bigint): string => {
    if (kindOf(type) === 'date') return new Date(Number(size)).toJSON();
    return kindOf(type) === 'duration' ? `${size}ms` : String(size);
  };
  return [type.traits?.min, type.traits?.max].flatMap((limit) => {
    const spec = limit !== undefined && accepts(type, String(limit)) && rebuild(type);
    if (!spec) return [];
    const size = magnitudeOf(spec, String(limit));
    return [String(limit), textOf(size - 1n), textOf(size + 1n)];
  });
}

/**
 * Text worth trying on these types: their choices, the numbers at and around their bounds, and some
 * of every kind.
 */
export function probes(...described: readonly TypeDescription[]): string[] {
  const edges = described
    .flatMap(({ bounds }) => [bounds?.min, bounds?.max])
    .filter((edge) => edge !== undefined);
  const steps = [...new Set([1, ...described.map(({ bounds }) => bounds?.step ?? 1)])];
  const numbers = [
    ...edges.flatMap((edge) => [
      edge,
      ...steps.flatMap((step) => [Math.ceil(edge) - step, Math.floor(edge) + step]),
    ]),
    ...edges.flatMap((a) => edges.map((b) => (a + b) / 2)),
    ...edges.flatMap((edge) => [edge + 0.5, edge - 0.5]),
  ];
  const choices = described.flatMap((type) => type.choices ?? []);
  const items = described.flatMap(({ item }) => item ?? []);
  const inner = items.length > 0 ? probes(...items) : [];
  const separators = described.flatMap(({ traits }) => traits?.separator ?? []);
  const examples = described.flatMap(({ example }) => example ?? []);
  return [
    ...new Set([
      ...choices,
      ...numbers.map(String),
      ...described.flatMap(aroundLimits),
      ...examples,
      ...inner,
      ...inner.map((text) => `key=${text}`),
      ...GENERAL,
      ...separators.flatMap((between) => inner.map((text) => [text, text].join(String(between)))),
      ...choices.flatMap((text) => [text.toUpperCase(), text.toLowerCase()]),
    ]),
  ];
}

/** Plain text that a type accepts, and if possible its later version too. */
export function sampleOf(
  type: TypeDescription,
  later = type,
  avoid: readonly unknown[] = [],
): string | undefined {
  const avoided = avoid.map(String).filter((text) => accepts(type, text));
  const isGood = (text: string): boolean =>
    accepts(type, text) === true &&
    !avoided.some((each) => each.toLowerCase() === text.toLowerCase());
  const rank = (text: string): number =>
    text === type.example ? -1 : Number(text.startsWith('-'));
  const texts = probes(type, later).sort((a, b) => rank(a) - rank(b));
  return texts.find((text) => isGood(text) && accepts(later, text) !== false) ?? texts.find(isGood);
}
