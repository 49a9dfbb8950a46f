// Reads a JSON Schema as the list of shapes that it allows, and finds input that it no longer takes.
import { isRecord } from '../../../core/types/json.js';
import { LOWER_BOUNDS, UPPER_BOUNDS } from '../description/input-schema.js';

export type Node = Readonly<Record<string, unknown>>;

export const nodeIn = (value: unknown): Node => (isRecord(value) ? value : {});
export const listIn = (value: unknown): readonly unknown[] => (Array.isArray(value) ? value : []);

/** What a reference within a schema points to. Any other stands for anything. */
function target(reference: string, root: Node): Node {
  if (!/^#(\/|$)/.test(reference)) return {};
  const steps = reference.split('/').slice(1);
  return steps.reduce(
    (node, step) => nodeIn(node[step.replaceAll('~1', '/').replaceAll('~0', '~')]),
    root,
  );
}

function merged(a: Node, b: Node): Node {
  const properties = { ...nodeIn(a.properties), ...nodeIn(b.properties) };
  return { ...a, ...b, properties, required: [...listIn(a.required), ...listIn(b.required)] };
}

/** The shapes that a schema allows, with its references, unions and intersections opened. */
export function shapesOf(node: Node, root: Node, above: readonly Node[] = []): Node[] {
  if (above.includes(node)) return [];
  const open = (inner: unknown): Node[] => shapesOf(nodeIn(inner), root, [...above, node]);
  const { $ref, anyOf, oneOf, allOf, ...own } = node;
  const factors = [
    ...(typeof $ref === 'string' ? [open(target($ref, root))] : []),
    ...[anyOf, oneOf].filter(Array.isArray).map((members) => members.flatMap(open)),
    ...listIn(allOf).map(open),
  ];
  return factors.reduce(
    (shapes, factor) => shapes.flatMap((a) => factor.map((b) => merged(a, b))),
    [own],
  );
}

const valuesOf = (shape: Node): readonly unknown[] =>
  'const' in shape ? [shape.const] : listIn(shape.enum);

function typeOfValue(value: unknown): string {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : typeof value;
}

export function typesOf(shape: Node): string[] {
  if (shape.type !== undefined) return [shape.type].flat().map(String);
  const values = valuesOf(shape);
  return values.length > 0 ? values.map(typeOfValue) : ['anything'];
}

export function fieldOf({ properties }: Node, field: string): unknown {
  return isRecord(properties) && Object.hasOwn(properties, field) ? properties[field] : undefined;
}

export const fieldPath = (path: string, field: string): string =>
  path ? `${path}.${field}` : field;

/** A place inside an object or an array. */
interface Part {
  readonly path: string;
  readonly type: 'object' | 'array';
  /** The schema that a shape has for this place. */
  readonly schemaIn: (shape: Node) => unknown;
}

/** The places inside the value at `path`: these fields, any other field, and the shapes' items. */
export function partsOf(path: string, fields: readonly string[], shapes: readonly Node[]): Part[] {
  const length = Math.max(0, ...shapes.map(({ prefixItems }) => listIn(prefixItems).length));
  const field = (name: string): Part => ({
    path: fieldPath(path, name),
    type: 'object',
    schemaIn: (shape) => fieldOf(shape, name) ?? shape.additionalProperties,
  });
  const item = (_: unknown, index: number): Part => ({
    path: `${path}[${index < length ? index : ''}]`,
    type: 'array',
    schemaIn: (shape) => listIn(shape.prefixItems)[index] ?? shape.items,
  });
  return [...[...fields, '*'].map(field), ...Array.from({ length: length + 1 }, item)];
}

/** Whether every value of the `narrow` JSON type is also of the `wide` one. */
export const covers = (wide: string, narrow: string): boolean =>
  wide === narrow || wide === 'anything' || (wide === 'number' && narrow === 'integer');

/** Whether a shape already kept to a bound. `sign` is 1 for a lower bound, and -1 for an upper. */
function keepsTo(shape: Node, keyword: string, bound: number, sign: number): boolean {
  const isOpen = (name: string): boolean => name.startsWith('exclusive');
  const isWithin = (value: unknown, mayEqual: boolean): boolean =>
    sign * Number(value) > sign * bound || (mayEqual && value === bound);
  // `minimum` and `exclusiveMinimum` limit the same thing.
  const bounds = sign > 0 ? LOWER_BOUNDS : UPPER_BOUNDS;
  const alike = keyword.endsWith('imum') ? bounds.slice(0, 2) : [keyword];
  const sizes = valuesOf(shape).map((each) => (typeof each === 'string' ? each.length : each));
  return (
    alike.some((name) => isWithin(shape[name], isOpen(name) || !isOpen(keyword))) ||
    (sizes.length > 0 && sizes.every((size) => isWithin(size, !isOpen(keyword))))
  );
}

/**
 * In words, something that the earlier JSON Schema took and the later refuses. A dotted path that
 * `hasOption` of its own is compared as that option, and is passed over here.
 */
export function lostInput(
  before: Node,
  after: Node,
  hasOption: (path: string) => boolean,
): string | undefined {
  /** The pairs being compared, which are taken to agree, since a schema may refer to itself. */
  const open: [unknown, unknown][] = [];

  function lossAt(earlier: unknown, later: unknown, path: string): string | undefined {
    const text = JSON.stringify(later ?? {});
    const isSame = text === JSON.stringify(earlier ?? {}) && !text.includes('$ref');
    const isOpen = open.some(([a, b]) => a === earlier && b === later);
    if (isSame || isOpen || earlier === false || hasOption(path)) return undefined;
    const name = path || 'the JSON';
    if (later === false) return `${name} is no longer allowed`;
    open.push([earlier, later]);
    const offered = shapesOf(nodeIn(later), after).filter((shape) => !shape.not);
    const losses = shapesOf(nodeIn(earlier), before)
      .filter((shape) => !shape.not)
      .flatMap((shape): Node[] =>
        valuesOf(shape).length > 1 ? valuesOf(shape).map((value) => ({ const: value })) : [shape],
      )
      .flatMap((was) =>
        typesOf(was).flatMap((type) => {
          const alike = offered.filter((is) => typesOf(is).some((each) => covers(each, type)));
          const reasons = alike.map((is) => lossBetween(was, is, path));
          if (reasons.includes(undefined)) return [];
          return reasons[0] ?? `${name} can no longer be ${type}`;
        }),
      );
    open.pop();
    return losses[0];
  }

  /** The same for two shapes of one JSON type. */
  function lossBetween(was: Node, is: Node, path: string): string | undefined {
    const name = path || 'the JSON';
    const [[value], values] = [valuesOf(was), valuesOf(is)];
    if (values.length > 0 && !values.includes(value)) {
      return `${name} is now one of ${values.map((each) => JSON.stringify(each)).join(', ')}`;
    }
    const isTighter = (keyword: string, sign: number): boolean =>
      typeof is[keyword] === 'number' && !keepsTo(was, keyword, is[keyword], sign);
    const bound =
      LOWER_BOUNDS.find((each) => isTighter(each, 1)) ??
      UPPER_BOUNDS.find((each) => isTighter(each, -1));
    if (bound) return `the ${bound} of ${name} is now ${String(is[bound])}`;
    const needed = listIn(is.required)
      .filter((field) => !listIn(was.required).includes(field))
      .map((field) => fieldPath(path, String(field)))
      .find((field) => !hasOption(field));
    if (needed !== undefined) return `${needed} is now required`;
    return partsOf(path, Object.keys(nodeIn(was.properties)), [was, is])
      .map((part) => lossAt(part.schemaIn(was), part.schemaIn(is), part.path))
      .find(Boolean);
  }

  return lossAt(before, after, '');
}
