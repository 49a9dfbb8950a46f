import type { Context } from '../model/context.js';
import { DefinitionError } from '../model/errors.js';
import type { Reading, TypeSpec } from '../model/param-type.js';
import type { Default, ParamSpec } from '../model/param.js';
import { bigintSpec, unbounded } from '../types/numbers.js';
import { booleanSpec, stringSpec } from '../types/scalars.js';
import { fromCode } from '../shape/from-code.js';
import { messageOf } from '../support/thrown.js';

/** A pure type never looks at the context. */
const NO_RUN = {} as Reading;

/** The type of a parameter that names none: that of its default. */
export function inferType(written: unknown): TypeSpec {
  const samples: unknown[] = [written].flat(2);
  const [sample] = samples;
  if (typeof sample === 'number') return unbounded(samples.every(Number.isSafeInteger));
  if (typeof sample === 'boolean') return booleanSpec;
  return typeof sample === 'bigint' ? bigintSpec : stringSpec;
}

export function badDefault(
  label: string,
  reason: string,
  untyped: boolean,
  key = 'default',
): DefinitionError {
  const hint = untyped ? '; give it a `type`, or `multiple` for a list' : '';
  return new DefinitionError(`${label}: its ${key} is not valid: ${reason}${hint}`);
}

/** Checks a default as far as is possible before a run. */
export function defineDefault(
  param: Pick<ParamSpec, 'label' | 'type' | 'shape' | 'required'>,
  written: unknown,
  strict: boolean,
  untyped: boolean,
): Default {
  if (param.required) {
    throw new DefinitionError(`${param.label}: it is required, so its default would never be used`);
  }
  if (
    typeof written === 'function' &&
    !param.type.choices?.some(({ value }) => value === written)
  ) {
    return { compute: written as (ctx: Context) => unknown, strict };
  }
  if (strict || !param.type.pure) return { written, value: written, strict };
  try {
    return { written, value: fromCode(param.shape, written, NO_RUN), strict };
  } catch (error) {
    throw badDefault(param.label, messageOf(error), untyped);
  }
}

/** The default that a schema brings with it. */
export function schemaDefault({ fallback }: TypeSpec): Default | undefined {
  if (!fallback) return undefined;
  return {
    compute: fallback.compute,
    fromSchema: true,
    strict: true,
    get written() {
      return fallback.value;
    },
    get value() {
      return fallback.value;
    },
  };
}
