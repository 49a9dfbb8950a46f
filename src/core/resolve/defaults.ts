// The value of a parameter that no source has.
import { badDefault } from '../compile/defaults.js';
import { withDefinitionSite } from '../compile/defined-at.js';
import { keysOf } from '../model/rule.js';
import type { Converted, ParamState } from '../model/run-state.js';
import { fromCode } from '../shape/from-code.js';
import { emptyValue } from '../shape/shape-of.js';
import { fresh } from '../types/written.js';
import { valueText } from '../text/value.js';
import { endsRun, readingOf } from './conversion.js';
import { withLaterValues } from './look-ahead.js';
import { noteSecret } from './secrets.js';

/** Whether a rule of some command on the line names a parameter. */
function isRuled({ param, level }: ParamState): boolean {
  return [level, ...(level.ctx.session.resolution?.levels ?? [])].some(
    ({ spec }) =>
      spec.byKey.get(param.key) === param && spec.bindings.flatMap(keysOf).includes(param.key),
  );
}

/** What a schema makes of no input. If it refuses that, the user has to give some. */
async function askSchema(state: ParamState, ask: () => unknown): Promise<Converted> {
  try {
    return { value: fresh(await ask()) };
  } catch (error) {
    if (endsRun(error)) throw error;
    const { key, required, type } = state.param;
    const { definition, bindings } = state.level.spec;
    // `required`, `allowMissing` and rules say when a value is needed, and overrule the schema.
    if (required || definition.config.allowMissing) return { value: undefined };
    const isMember = bindings.some(({ members }) => members.flat().includes(key));
    if (isMember && type.collect && !type.opaque) return { value: [] };
    return { problems: [(await import('../report/problems.js')).missing(state)] };
  }
}

/** A bad default is its author's mistake, unless it is a path, which depends on the user's disk. */
async function refuseDefault(state: ParamState, raw: unknown, error: unknown): Promise<Converted> {
  if (endsRun(error)) throw error;
  const { type, label, untyped } = state.param;
  const { badValue, reasonFor } = await import('../report/problems.js');
  if (type.path ?? type.item?.path) {
    return { problems: [badValue(state, undefined, error, [{ text: valueText(raw) }])] };
  }
  const { definition } = state.level.spec;
  throw withDefinitionSite(badDefault(label, reasonFor(error, state), untyped), definition);
}

/** A parameter's default, converted. */
export async function defaultOf(state: ParamState): Promise<Converted> {
  const { param, level } = state;
  const { default: own, type, shape } = param;
  if (own?.fromSchema) {
    // The compiler narrows by rules, and cannot tell that such a schema has a value for no input.
    const isLeftOut = type.fillsIn && !type.collect && isRuled(state);
    return isLeftOut ? { value: undefined } : askSchema(state, () => own.compute?.(level.ctx));
  }
  const compute = own?.compute;
  const isArraySchema = type.collect !== undefined && shape.kind !== 'record';
  if (own && isArraySchema && !compute && own.written === undefined) {
    return askSchema(state, () => type.collect?.([]));
  }
  const raw = compute
    ? await withLaterValues(state, () => compute(level.ctx))
    : (own?.written ?? own?.value);
  const isNobodys = !compute && own?.written === undefined;
  if (raw === undefined || isNobodys) {
    return { value: (isArraySchema ? undefined : emptyValue(shape)) ?? fresh(raw) };
  }
  noteSecret(state, raw);
  try {
    return { value: own.strict ? fresh(raw) : await fromCode(shape, raw, readingOf(state)) };
  } catch (error) {
    return refuseDefault(state, raw, error);
  }
}
