// Lets a default function read a value that is declared after it, without changing the order in
// which callbacks run and questions are asked.
import { withDefinitionSite } from '../compile/defined-at.js';
import { DefinitionError } from '../model/errors.js';
import type { CommandRun, Converted, ParamState } from '../model/run-state.js';
import { convertInput } from './settle.js';
import { finishInputs } from './sources/index.js';

/** A default function read a value that is bad. If that is the user's mistake, only it is told. */
export class UnreadableValue extends DefinitionError {}

/** The parameters of each command that have been converted before their turn. */
const convertedEarly = new WeakMap<CommandRun, Map<ParamState, Converted>>();

/** Whether finding a value calls the program or asks the user, and so has to wait for its turn. */
function mustWait({ param, inputs }: ParamState): boolean {
  const hasFunction = param.default?.compute !== undefined && !param.default.fromSchema;
  return (
    hasFunction ||
    param.callback !== undefined ||
    param.prompt !== undefined ||
    inputs.some(({ deferred }) => deferred)
  );
}

function forget({ inputs }: ParamState): void {
  for (const input of inputs) if (!input.isFinal) input.converted = undefined;
}

async function convertEarly(state: ParamState): Promise<Converted> {
  const converted = await finishInputs(state)
    .then(() => convertInput(state, state.inputs[0]))
    .catch((): Converted => ({ problems: [] }));
  // It may have failed only because it came early, so its turn decides.
  if (converted.problems) forget(state);
  return converted;
}

/** A callback may change the folder or anything else that a type looks at. */
export function forgetLookAhead(level: CommandRun): void {
  for (const state of convertedEarly.get(level)?.keys() ?? []) {
    if (state.status === 'pending' && state.param.type.needsContext) forget(state);
  }
  convertedEarly.delete(level);
}

/** Calls the default function of `reader`, with the later values of its command in `ctx.values`. */
export async function withLaterValues(
  reader: ParamState,
  compute: () => unknown,
): Promise<unknown> {
  const { level } = reader;
  const { values } = level;
  const later = [...level.states.values()].filter(
    (state) => state !== reader && state.status === 'pending' && state.param.exposeValue,
  );
  const known = convertedEarly.get(level) ?? new Map<ParamState, Converted>();
  convertedEarly.set(level, known);

  const show = ({ param }: ParamState, value: unknown): void => {
    const property = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(values, param.key, property);
  };
  const refuse = ({ param }: ParamState, Refusal: typeof DefinitionError): void => {
    const get = (): never => {
      const message = `the default of ${reader.param.label} reads ${param.label}, which has no value yet; declare ${param.label} first`;
      throw withDefinitionSite(new Refusal(message), level.spec.definition);
    };
    // Not enumerable, so that copying `ctx.values` reads only what is there.
    Object.defineProperty(values, param.key, { get, enumerable: false, configurable: true });
  };

  try {
    // A type that is converted early may look at the values too.
    for (const state of [reader, ...later]) refuse(state, DefinitionError);
    for (const state of later.filter((each) => !mustWait(each))) {
      const converted = known.get(state) ?? (await convertEarly(state));
      if (converted.problems) {
        refuse(state, UnreadableValue);
      } else {
        known.set(state, converted);
        show(state, converted.value);
      }
    }
    show(reader, reader.value);
    return await compute();
  } finally {
    for (const state of [reader, ...later]) show(state, state.value);
    if (!reader.param.exposeValue) Reflect.deleteProperty(values, reader.param.key);
  }
}
