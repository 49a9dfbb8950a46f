/** A value as a person would type it. */
export function valueText(value: unknown): string {
  if (Array.isArray(value)) return value.map(valueText).join(', ');
  if (value instanceof Set) return valueText([...value]);
  if (value instanceof RegExp) return value.source;
  if (typeof value !== 'object' || value === null) return String(value);
  const json: unknown = (value as Partial<Date>).toJSON?.();
  if (typeof json === 'string') return json.replace('T00:00:00.000Z', '');
  try {
    return JSON.stringify(value, (_, inner: unknown) =>
      typeof inner === 'bigint' ? String(inner) : inner,
    );
  } catch {
    return Object.prototype.toString.call(value);
  }
}
