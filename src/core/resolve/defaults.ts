// The value of a parameter that no source has.
import { badDefault } from '../compile/defaults.js';
import { withDefinitionSite } from '../compile/defined-at.js';
import type { Awaitable } from '../model/param-type.js';
import { keysOf } from '../model/rule.js';
import type { Converted, ParamState } from '../model/run-state.js';
import { fresh, readWritten } from '../types/written.js';
import { andThen, recover } from '../support/awaitable.js';
import { valueText } from '../text/value.js';
import { endsRun, readingOf } from './conversion.js';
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
export function defaultOf(state: ParamState): Awaitable<Converted> {
  const { param, level } = state;
  const { default: own, type } = param;
  if (own?.fromSchema && !param.isFamily) {
    // The compiler narrows by rules, and cannot tell that such a schema has a value for no input.
    const isLeftOut = type.fillsIn && !type.collect && isRuled(state);
    return isLeftOut ? { value: undefined } : askSchema(state, () => own.compute?.(level.ctx));
  }
  const read = (raw: unknown): Awaitable<Converted> => {
    if (param.isFamily && (raw === undefined || !(own?.compute ?? own?.written))) {
      return { value: {} };
    }
    if (!own || raw === undefined) {
      return { value: param.multiple && !type.collect ? [] : undefined };
    }
    if (type.collect && !own.compute && own.written === undefined) {
      return askSchema(state, () => type.collect?.([]));
    }
    noteSecret(state, raw);
    if (own.strict) return { value: fresh(raw) };
    return recover<Converted>(
      () => andThen(readWritten(param, raw, readingOf(state)), (value) => ({ value })),
      (error) => refuseDefault(state, raw, error),
    );
  };
  return own?.compute ? andThen(own.compute(level.ctx), read) : read(own?.written ?? own?.value);
}
