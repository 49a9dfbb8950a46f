// The part of a JSON Schema that says which input it takes. The rest, such as a default, which may
// be a secret, is not saved.
import { isRecord } from '../../../core/types/json.js';
import type { JsonSchema } from './output-schema.js';

export const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'] as const;
export const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'] as const;

const DATA = ['$ref', 'type', 'const', 'enum', 'required', ...LOWER_BOUNDS, ...UPPER_BOUNDS];
const SCHEMAS = ['anyOf', 'oneOf', 'allOf', 'not', 'items', 'prefixItems', 'additionalProperties'];
const NAMED_SCHEMAS = ['properties', '$defs'];

function inner(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(inner);
  return isRecord(node) ? demandsOf(node) : node;
}

export function demandsOf(schema: JsonSchema | undefined): JsonSchema | undefined {
  const kept = Object.entries(schema ?? {}).flatMap(([keyword, value]): [string, unknown][] => {
    if (DATA.includes(keyword)) return [[keyword, value]];
    if (SCHEMAS.includes(keyword)) return [[keyword, inner(value)]];
    if (!NAMED_SCHEMAS.includes(keyword) || !isRecord(value)) return [];
    const named = Object.entries(value).map(([name, each]) => [name, inner(each)]);
    return [[keyword, Object.fromEntries(named)]];
  });
  return schema && Object.fromEntries(kept);
}
