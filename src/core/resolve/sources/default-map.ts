// The `defaultMap` setting as a source.
import { mappedDefault } from '../../compile/default-map.js';
import type { Context } from '../../model/context.js';
import type { Awaitable, TypeSpec } from '../../model/param-type.js';
import type { ParamSpec } from '../../model/param.js';
import type { SourceInput, ValueSource } from '../../model/run-state.js';
import { andThen } from '../../support/awaitable.js';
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

const FROM_MAP = { source: 'config', origin: 'defaultMap' } as const;

function inputFor(param: ParamSpec, value: unknown): SourceInput {
  const written = value === param.offValue?.value ? value : asWritten(param.type, value);
  if (typeof written === 'string' && !param.type.choices?.some((each) => each.value === written)) {
    return { ...FROM_MAP, occurrences: [{ param, words: [{ text: written }] }] };
  }
  const isList = (param.multiple || param.isArrayPerOccurrence) && !param.isFamily;
  return {
    ...FROM_MAP,
    occurrences: [],
    written: isList && !Array.isArray(written) ? [written] : written,
  };
}

export const defaultMap: ValueSource = {
  tier: 'defaultMap',
  find({ param, level: { spec, ctx } }) {
    const value = spec.settings.defaultMap && mappedDefault(param, spec);
    if (value === undefined) return undefined;
    if (typeof value !== 'function' || param.type.choices?.some((each) => each.value === value)) {
      return [inputFor(param, value)];
    }
    // Like a default, a function is called only if it is needed, and sees the values before it.
    const deferred = (): Awaitable<SourceInput | undefined> =>
      andThen((value as (ctx: Context) => unknown)(ctx), (result) =>
        result === undefined || result === null ? undefined : inputFor(param, result),
      );
    return [{ ...FROM_MAP, occurrences: [], written: value, deferred }];
  },
};
