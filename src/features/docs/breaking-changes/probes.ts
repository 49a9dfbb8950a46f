// Text worth trying on a described type, to see what it accepts and gives.
import { kindOf } from '../description/format.js';
import type { TypeDescription } from '../description/format.js';
import { accepts, magnitudeOf, rebuild } from './texts.js';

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
