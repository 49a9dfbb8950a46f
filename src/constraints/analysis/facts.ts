import type { CommandSpec } from '../../model/command.js';
import {
  hasOffSide,
  isPositional,
  isVariadic,
  type Param,
  type ParamSpec,
} from '../../model/param.js';
import type { Reading, TypeSpec } from '../../model/param-type.js';
import { sameValue, type Member } from '../../model/rule.js';
import { integerLimits } from '../../param-types/numbers.js';
import { readWritten } from '../../param-types/written.js';

/** What analysis knows of a parameter. Plain data, so a saved description can give it too. */
export interface Facts {
  readonly kind: Param['kind'];
  readonly required: boolean;
  /** `required` applies only once one of these is set. */
  readonly guard?: Member | undefined;
  /** Arguments fill from the left, so this one cannot be given without that one. */
  readonly follows?: string | undefined;
  /** Every value that it can take, where there are few. */
  readonly domain?: readonly unknown[] | undefined;
  /** Whether some text gives this value. Without it, any value may come. */
  readonly admits?: ((value: unknown) => boolean) | undefined;
  /** It can be given and yet not count, as `--no-cache` is. */
  readonly canBeOff: boolean;
  /** Its value cannot be told from its text: there is a callback, or a custom type. */
  readonly opaque: boolean;
  /** Its value when nobody gives one. Undefined when only a run can tell. */
  readonly absent: { readonly value: unknown } | undefined;
}

export type FactsOf = (key: string) => Facts | undefined;

/** A value can be typed if reading it back gives the same value. */
function admits(param: ParamSpec, value: unknown): boolean {
  if (!param.type.pure)
    return Array.isArray(value) === (param.multiple || param.isArrayPerOccurrence);
  try {
    return sameValue(readWritten(param, value, {} as Reading), value);
  } catch {
    return false;
  }
}

/** Conditions that name every member of a longer range are not to be expected. */
const LONGEST_RANGE = 256;

function integersOf({ kind, bounds, traits }: TypeSpec): number[] | undefined {
  if (kind !== 'integer' || !bounds || traits?.big) return undefined;
  const [first, last] = integerLimits(bounds);
  const step = bounds.step ?? 1;
  const length = (last - first) / step + 1;
  return length <= LONGEST_RANGE ? Array.from({ length }, (_, n) => first + n * step) : undefined;
}

function domainOf({
  kind,
  forms,
  type,
  multiple,
  isArrayPerOccurrence,
}: ParamSpec): unknown[] | undefined {
  if (multiple || isArrayPerOccurrence) return undefined;
  if (kind === 'switch') return forms.map(({ value }) => value);
  if (kind === 'flag' || type.kind === 'boolean') return [true, false];
  return type.choices?.map(({ value }) => value) ?? integersOf(type);
}

export function factsOf(spec: CommandSpec): FactsOf {
  return (key) => {
    const param = spec.byKey.get(key);
    if (!param) return undefined;
    let owner = spec;
    while (owner.parent && owner.globals.includes(param)) owner = owner.parent;
    const place = spec.arguments.indexOf(param);
    const afterVariadic = spec.arguments.slice(0, Math.max(place, 0)).some(isVariadic);
    const canBeOff = param.envvars.length > 0 || hasOffSide(param);
    return {
      kind: param.kind,
      required: param.required,
      guard: owner.guards.get(key),
      follows: isPositional(param) && !afterVariadic ? spec.arguments[place - 1]?.key : undefined,
      domain: domainOf(param),
      admits: (value) => admits(param, value),
      canBeOff: (param.kind === 'flag' || param.kind === 'counter') && canBeOff,
      opaque: Boolean(param.callback ?? param.type.opaque),
      absent:
        param.default?.compute && param.default.value === undefined
          ? undefined
          : { value: param.default?.value },
    };
  };
}
