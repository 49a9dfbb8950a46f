// Which text a described type accepts, found by rebuilding the type and trying it.
import type { Reading, TypeSpec } from '../model/param-type.js';
import { choiceSpec } from '../param-types/choice.js';
import * as types from '../param-types/index.js';
import { paramType } from '../param-types/param-type.js';
import type { TypeDescription } from '../description/format.js';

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

/** Which built-in type reads the text. A type of the author's own is none, whatever its name. */
export function kindOf({ kind, custom, name }: TypeDescription): string | undefined {
  return kind ?? (custom ? undefined : name);
}

/** The type again, where its description says all that it does. */
function rebuild(type: TypeDescription): TypeSpec | undefined {
  const kind = kindOf(type);
  const { choices, bounds = {}, traits = {}, item } = type;
  const { step, ...range } = bounds;
  if (type.custom) return undefined;
  if (choices) {
    return choiceSpec(
      choices.map((text) => ({ text, value: text })),
      type.caseSensitive ?? true,
    );
  }
  if (kind === 'integer' && step) {
    return types.range(range.min ?? 0, (range.max ?? 0) + 1, { step, clamp: range.clamp ?? false })
      .spec;
  }
  if (kind === 'integer' && traits.big) return types.bigint().spec;
  if (kind === 'integer' || kind === 'float') {
    return (kind === 'integer' ? types.int : types.float)(range.clamp ? {} : range).spec;
  }
  if (kind === 'size') return types.bytes(traits).spec;
  const inner = item && rebuild(item);
  if (inner) {
    return kind === 'list'
      ? types.list(paramType(inner), traits).spec
      : types.keyValue(paramType(inner)).spec;
  }
  return SIMPLE.get(kind ?? '')?.().spec;
}

const rebuilt = new WeakMap<TypeDescription, TypeSpec | undefined>();

/** Undefined where only the program's own code, or the disk, could tell. */
export function accepts(type: TypeDescription, text: string): boolean | undefined {
  if (!rebuilt.has(type)) rebuilt.set(type, rebuild(type));
  const spec = rebuilt.get(type);
  if (!spec) return text === type.example ? true : undefined;
  try {
    spec.read(text, {} as Reading);
    return true;
  } catch {
    return false;
  }
}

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
];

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
  const examples = described.flatMap(({ example }) => example ?? []);
  return [
    ...new Set([
      ...choices,
      ...numbers.map(String),
      ...examples,
      ...inner,
      ...inner.map((text) => `key=${text}`),
      ...GENERAL,
      ...choices.flatMap((text) => [text.toUpperCase(), text.toLowerCase()]),
    ]),
  ];
}
