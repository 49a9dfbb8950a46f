// Reading a JSON Schema as the list of shapes that it allows.
import { isRecord } from '../../../core/types/json.js';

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

export const valuesOf = (shape: Node): readonly unknown[] =>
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
