import type { ParamState } from '../model/run-state.js';
import { parseJson } from '../types/json.js';
import { valueText } from '../text/value.js';

/** What a value holds, one level down. Bytes are no values of their own. */
function valuesIn(item: unknown): unknown[] {
  if (item instanceof Map || item instanceof Set) return [...(item.values() as Iterable<unknown>)];
  return typeof item !== 'object' || ArrayBuffer.isView(item) ? [] : Object.values(item as object);
}

/**
 * If the parameter is a secret, remembers a form that its value took, and every value inside it,
 * to keep them out of reports.
 */
export function noteSecret({ param, level, secrets }: ParamState, value: unknown): void {
  if (!param.secret) return;
  const wholes = new Set([value].flat(2));
  // The loop also visits what it adds, and each thing once, so depth and cycles do no harm.
  const found = new Set(wholes);
  for (const item of found) {
    if (item === undefined || typeof item === 'boolean' || typeof item === 'function') continue;
    try {
      const inside = valuesIn(item);
      for (const each of inside) found.add(each);
      if (inside.length > 0 && !wholes.has(item)) continue;
      const text = valueText(item);
      secrets.push(text);
      level.ctx.session.secrets.add(text);
      // JSON text shows the values that a schema goes on to drop or change.
      if (text === item && /^\s*[[{]/.test(text)) found.add(parseJson(text));
    } catch {
      // It is null, only looks like JSON, or refuses to be read.
    }
  }
}
