// The output schema that a tool is listed with. A client checks each result against it after the
// handler has run, and reads formats and patterns in its own way, so it gives only structure and types.
import type { JsonSchema } from '../../core/shape/self-contained.js';
import { withoutUndefined } from '../../core/support/without-undefined.js';
import { outputSchemaOf } from '../docs/description/output-schema.js';

/** The parts of a JSON Schema that hold other schemas or name them. */
interface SchemaNode extends JsonSchema {
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, SchemaNode>>;
  readonly properties?: Readonly<Record<string, SchemaNode>>;
  readonly additionalProperties?: SchemaNode | boolean;
  readonly required?: readonly string[];
  readonly items?: SchemaNode | boolean;
  readonly prefixItems?: readonly SchemaNode[];
  readonly anyOf?: readonly SchemaNode[];
  readonly oneOf?: readonly SchemaNode[];
  readonly allOf?: readonly SchemaNode[];
}

/** JSON writes `undefined` as null in a list, and leaves it out of an object. */
const UNDEFINED = { type: 'null', isUndefined: true };

const asNode = (node: SchemaNode | boolean | undefined): SchemaNode | undefined =>
  typeof node === 'object' ? node : undefined;

function mayBeUndefined(node: SchemaNode, whole: SchemaNode, seen: SchemaNode[] = []): boolean {
  if (seen.includes(node)) return false;
  const may = (each: SchemaNode): boolean => mayBeUndefined(each, whole, [...seen, node]);
  const { $ref, allOf, anyOf = node.oneOf } = node;
  if ($ref) return may($ref === '#' ? whole : (whole.$defs?.[$ref.replace('#/$defs/', '')] ?? {}));
  if (anyOf ?? allOf) return anyOf?.some(may) ?? allOf?.every(may) === true;
  return node.isUndefined === true || !('type' in node || 'enum' in node || 'const' in node);
}

function structureOf(node: SchemaNode, whole: SchemaNode): JsonSchema {
  const inner = (each: SchemaNode): JsonSchema => structureOf(each, whole);
  const byName = (named: SchemaNode['properties']): object | undefined =>
    named && Object.fromEntries(Object.entries(named).map(([name, each]) => [name, inner(each)]));
  const { title, description, type, $ref, properties, prefixItems } = node;
  const rest = asNode(node.items);
  // Older validators know no `prefixItems`, and would hold every place of a tuple to `items`.
  const isOpenTuple = !rest && node.items !== false && node.maxItems !== prefixItems?.length;
  const items = prefixItems
    ? { anyOf: isOpenTuple ? undefined : prefixItems.concat(rest ?? []) }
    : rest;
  const others = node.patternProperties ? undefined : asNode(node.additionalProperties);
  return withoutUndefined({
    title,
    description,
    type,
    enum: node.enum,
    const: node.const,
    $ref,
    properties: byName(properties),
    required: node.required?.filter(
      (key) => !mayBeUndefined(properties?.[key] ?? others ?? {}, whole),
    ),
    additionalProperties: others && inner(others),
    items: items && inner(items),
    // Without their patterns and bounds, two of a `oneOf` may match.
    anyOf: (node.anyOf ?? node.oneOf)?.map(inner),
    allOf: node.allOf?.map(inner),
    $defs: byName(node.$defs),
  });
}

export async function resultSchemaOf(schema: object | undefined): Promise<JsonSchema | undefined> {
  const whole = await outputSchemaOf(schema, UNDEFINED);
  return whole && structureOf(whole, whole);
}

/** A schema as it must be written to stand at `place` inside another: its references move with it. */
export function movedTo(place: string, schema: JsonSchema): JsonSchema {
  return JSON.parse(JSON.stringify(schema), (key, value: unknown) =>
    key === '$ref' && typeof value === 'string' ? value.replace(/^#/, `#/${place}`) : value,
  ) as JsonSchema;
}
