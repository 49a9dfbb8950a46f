// The `defaultMap` setting as a source.
import { mappedDefault } from '../../compile/default-map.js';
import type { Context } from '../../model/context.js';
import type { TypeSpec } from '../../model/param-type.js';
import type { ParamSpec } from '../../model/param.js';
import type { SourceInput, ValueSource } from '../../model/run-state.js';
import { constantIn, withoutConstants } from '../../shape/shape-of.js';
import { valueText } from '../../text/value.js';
import { withLaterValues } from '../look-ahead.js';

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

const FROM_MAP = { source: 'config', origin: 'defaultMap' } as const;

function inputFor(param: ParamSpec, value: unknown): SourceInput {
  const isOff = value === constantIn(param.shape, 'off')?.constant;
  if (isOff) return { ...FROM_MAP, occurrences: [], written: value };
  const written = asWritten(param.type, value);
  if (typeof written === 'string' && !param.type.choices?.some((each) => each.value === written)) {
    return { ...FROM_MAP, occurrences: [{ param, words: [{ text: written }] }] };
  }
  const shape = withoutConstants(param.shape);
  const isList = shape.kind === 'list' && shape.of !== 'pieces';
  return {
    ...FROM_MAP,
    occurrences: [],
    written: isList && !Array.isArray(written) ? [written] : written,
  };
}

export const defaultMap: ValueSource = {
  tier: 'defaultMap',
  find(state) {
    const { param } = state;
    const { spec, ctx } = state.level;
    const value = spec.settings.defaultMap && mappedDefault(param, spec);
    if (value === undefined) return undefined;
    if (typeof value !== 'function' || param.type.choices?.some((each) => each.value === value)) {
      return [inputFor(param, value)];
    }
    // Like a default, a function is called only if it is needed, and sees the other values.
    const deferred = async (): Promise<SourceInput | undefined> => {
      const result = await withLaterValues(state, () => (value as (ctx: Context) => unknown)(ctx));
      return result === undefined || result === null ? undefined : inputFor(param, result);
    };
    return [{ ...FROM_MAP, occurrences: [], written: value, deferred }];
  },
};
