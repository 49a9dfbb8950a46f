// Reads what a schema takes from its Standard JSON Schema.
import type { Bounds } from '../model/param-type.js';
import { valueText } from '../text/value.js';
import { isRecord } from './json.js';
import type { SchemaInput } from './schema-input.js';

interface JsonSchema {
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly not?: object;
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, JsonSchema>>;
  readonly items?: JsonSchema | boolean;
  readonly prefixItems?: readonly JsonSchema[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
}

function boundsIn(node: JsonSchema): Bounds | undefined {
  // The limits of a safe integer say only that it is one.
  const [min, max] = [
    node.exclusiveMinimum ?? node.minimum,
    node.exclusiveMaximum ?? node.maximum,
  ].map((bound) => (Math.abs(bound ?? 0) === Number.MAX_SAFE_INTEGER ? undefined : bound));
  if ((min ?? max) === undefined) return undefined;
  return { min, max, minOpen: 'exclusiveMinimum' in node, maxOpen: 'exclusiveMaximum' in node };
}

/** Where it takes any string, or cannot be understood, it takes `text`. */
export function jsonSchemaInput(node: JsonSchema, root: JsonSchema = node, depth = 0): SchemaInput {
  const inner = (each: JsonSchema): SchemaInput =>
    // A schema may refer to itself. So deep, it is certain to need JSON.
    depth > 8 ? { type: 'object' } : jsonSchemaInput(each, root, depth + 1);
  const { type, $ref, items, prefixItems = [] } = node;
  const named = $ref === '#' ? root : root.$defs?.[$ref?.replace('#/$defs/', '') ?? ''];
  if (named) return inner(named);
  const values = 'const' in node ? [node.const] : node.enum;
  if (values) {
    // Effect lists these beside every number, as the way that JSON would write them.
    const literals = values
      .filter((value) => value !== null && !(values.includes('NaN') && values.includes('Infinity')))
      .map((value) => ({ text: valueText(value), value }));
    return literals.length > 0 ? { type: 'choice', literals } : { type: 'nothing' };
  }
  const options = Array.isArray(type)
    ? type.map((each: string) => ({ ...node, type: each }))
    : (node.anyOf ?? node.oneOf);
  if (options) {
    const parts = options.map(inner).filter((part) => part.type !== 'nothing');
    if (parts.some((part) => part.type === 'text')) return { type: 'text' };
    return (parts.length === 1 && parts[0]) || { type: 'union', parts };
  }
  if (type === 'array') {
    const at = (index: string | number): SchemaInput | undefined => {
      const item = prefixItems[index as number] ?? (isRecord(items) ? items : undefined);
      return item && inner(item);
    };
    return { type: prefixItems.length > 0 ? 'tuple' : type, parts: prefixItems.map(inner), at };
  }
  if (type === 'number' || type === 'integer') {
    return { type: type === 'number' ? 'float' : type, bounds: boundsIn(node) };
  }
  if (type === 'boolean' || type === 'object') return { type };
  if (type === 'null') return { type: 'nothing' };
  if (node.not && Object.keys(node.not).length === 0) return { type: 'never' };
  return !type && node.allOf?.[0] ? inner(node.allOf[0]) : { type: 'text' };
}
