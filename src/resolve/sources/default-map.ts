// The `defaultMap` setting as a source.
import { mappedDefault } from '../../compile/default-map.js';
import type { TypeSpec } from '../../model/param-type.js';
import type { ParamSpec } from '../../model/param.js';
import type { SourceInput, ValueSource } from '../../model/run-state.js';
import { valueText } from '../../text/value.js';

/** A map may have been read from a file, so a scalar is text, and a choice may go by its key. */
function asWritten(type: TypeSpec, value: unknown): unknown {
  if (type.choices?.some((choice) => choice.value === value)) return value;
  if (Array.isArray(value)) {
    return value.map((each, place) => asWritten(type.members?.[place] ?? type.item ?? type, each));
  }
  if (typeof value === 'object' || type.kind === 'duration') return value;
  const text = valueText(value);
  return (
    (type.opaque ? undefined : type.choices?.find((choice) => choice.text === text)?.value) ?? text
  );
}

function inputFor(param: ParamSpec, value: unknown): SourceInput {
  const from = { source: 'config', origin: 'defaultMap' } as const;
  const written = asWritten(param.type, value);
  if (typeof written === 'string' && !param.type.choices?.some((each) => each.value === written)) {
    return { ...from, occurrences: [{ param, words: [{ text: written }] }] };
  }
  const isList = param.multiple || param.isArrayPerOccurrence;
  return {
    ...from,
    occurrences: [],
    written: isList && !Array.isArray(written) ? [written] : written,
  };
}

export const defaultMap: ValueSource = {
  tier: 'defaultMap',
  find({ param, level: { spec } }) {
    const value = spec.settings.defaultMap && mappedDefault(param, spec);
    return value === undefined ? undefined : [inputFor(param, value)];
  },
};
