// What a parameter can be, as far as rules are concerned.
import type { CommandSpec } from '../../model/command.js';
import { hasOffSide, isVariadic, type Param, type ParamSpec } from '../../model/param.js';
import type { Reading, TypeSpec } from '../../model/param-type.js';
import { sameValue, type Member } from '../../model/rule.js';
import { fromCode } from '../../shape/from-code.js';
import { constantIn, holdsSeveral, withoutConstants } from '../../shape/shape-of.js';
import { integerLimits } from '../../types/numbers.js';

/** What analysis knows of a parameter. */
export interface Facts {
  readonly kind: Param['kind'];
  readonly isFamily?: boolean | undefined;
  readonly required: boolean;
  /** `required` applies only once one of these is set. */
  readonly guard?: Member | undefined;
  /** Arguments fill in order, so this one cannot be typed without that one. */
  readonly follows?: string | undefined;
  /** Every value that it can take, where there are few. An `offValue` is not among them. */
  readonly domain?: readonly unknown[] | undefined;
  /** Whether some text gives this value. Without it, any value may come. */
  readonly admits?: ((value: unknown) => boolean) | undefined;
  /** It can be given and yet not count as set, as `--no-cache` is. */
  readonly canBeOff: boolean;
  /** What the off side of an option that takes a value gives. */
  readonly offValue?: { readonly value: unknown } | undefined;
  /** Its value cannot be told from its text: there is a callback, or a custom type. */
  readonly opaque: boolean;
  /** Its value when nobody gives one. Undefined when only a run can tell. */
  readonly absent: { readonly value: unknown } | undefined;
}

export type FactsOf = (key: string) => Facts | undefined;

type PlainArgument = Pick<ParamSpec, 'key' | 'nargs' | 'required'>;

/** The fields of a parameter that are data, and that a saved description can therefore give too. */
export interface PlainParam
  extends
    PlainArgument,
    Pick<ParamSpec, 'kind' | 'forms' | 'multiple' | 'envvars'>,
    Pick<Facts, 'isFamily' | 'offValue'> {
  /** One use gives a list of words. */
  readonly isArrayPerOccurrence: boolean;
  readonly type: Pick<TypeSpec, 'kind' | 'choices' | 'bounds' | 'traits'>;
}

/** What it takes the parameter's command, or its code, to tell. */
export interface Circumstances extends Pick<Facts, 'guard' | 'admits' | 'opaque' | 'absent'> {
  readonly arguments: readonly PlainArgument[];
  /** A flag or counter can be given a value otherwise than by its variables: `--watch=false`. */
  readonly takesValue: boolean;
}

/** Conditions that name every member of a longer range are not to be expected. */
const LONGEST_RANGE = 256;

function integersOf({ kind, bounds, traits }: PlainParam['type']): number[] | undefined {
  if (kind !== 'integer' || !bounds || traits?.big) return undefined;
  const [first, last] = integerLimits(bounds);
  const step = bounds.step ?? 1;
  const length = (last - first) / step + 1;
  return length <= LONGEST_RANGE ? Array.from({ length }, (_, n) => first + n * step) : undefined;
}

function domainOf(param: PlainParam): unknown[] | undefined {
  const { kind, type } = param;
  if (param.multiple || param.isArrayPerOccurrence || param.isFamily) return undefined;
  if (kind === 'switch') return param.forms.map(({ value }) => value);
  if (type.kind === 'boolean') return [true, false];
  return type.choices?.map(({ value }) => value) ?? integersOf(type);
}

/** Required arguments are filled first, so in `[SRC] DEST` it is SRC that follows. */
function predecessorOf(key: string, all: readonly PlainArgument[]): string | undefined {
  const variadic = all.findIndex(isVariadic);
  const order = variadic < 0 ? all : all.slice(0, variadic + 1);
  const filled = order.toSorted((a, b) => Number(b.required) - Number(a.required));
  return filled[filled.findIndex((each) => each.key === key) - 1]?.key;
}

export function factsFrom(
  param: PlainParam,
  { arguments: all, takesValue, ...known }: Circumstances,
): Facts {
  const { kind, isFamily, required, offValue } = param;
  return {
    ...known,
    kind,
    isFamily,
    required,
    offValue,
    follows: predecessorOf(param.key, all),
    domain: domainOf(param),
    canBeOff:
      kind === 'flag' || kind === 'counter'
        ? takesValue || param.envvars.length > 0 || hasOffSide(param)
        : offValue !== undefined,
  };
}

/** A value can be typed if reading it back gives the same value. */
function admits({ type, shape }: ParamSpec, value: unknown): boolean {
  if (!type.pure) return Array.isArray(value) === holdsSeveral(shape);
  try {
    return sameValue(fromCode(shape, value, {} as Reading), value);
  } catch {
    return false;
  }
}

export function factsOf(spec: CommandSpec): FactsOf {
  return (key) => {
    const param = spec.byKey.get(key);
    if (!param) return undefined;
    let owner = spec;
    while (owner.parent && owner.globals.includes(param)) owner = owner.parent;
    const { compute, value } = param.default ?? {};
    const off = constantIn(param.shape, 'off');
    const plain = {
      ...param,
      isArrayPerOccurrence: holdsSeveral(param.shape),
      isFamily: withoutConstants(param.shape).kind === 'record',
      offValue: off && { value: off.constant },
    };
    return factsFrom(plain, {
      arguments: spec.arguments,
      takesValue: spec.settings.flagValues && !param.action,
      guard: owner.guards.get(key),
      admits: (each) => admits(param, each),
      opaque: Boolean(param.callback ?? param.type.opaque),
      absent: compute && value === undefined ? undefined : { value },
    });
  };
}
