// Environment variables as a source.
import type { Occurrence } from '../../model/line.js';
import type { Form, ParamSpec } from '../../model/param.js';
import type { ParamState, SourceInput, ValueSource } from '../../model/run-state.js';
import { fromText } from '../../shape/from-text.js';
import { readBoolean } from '../../types/scalars.js';
import { splitWords } from '../../types/tuple.js';
import { convert } from '../conversion.js';

/** The values in a variable that holds several. Paths are separated as in `PATH`. */
export function splitVariable({ param, level }: ParamState, text: string): readonly string[] {
  const { type, shape } = param;
  if (shape.kind === 'record') return splitWords(text);
  if (type.splitEnv) return type.splitEnv(text);
  if (!type.path) return splitWords(text);
  return text.split(level.ctx.session.surroundings.isWindows ? ';' : ':').filter(Boolean);
}

/** The text of a variable as the occurrences that it stands for. */
export function occurrencesIn(state: ParamState, text: string): Occurrence[] {
  return fromText(state.param, text, (whole) => splitVariable(state, whole));
}

/** A true variable is its switch, and a false one nothing. Conversion refuses any other. */
function switchedBy(param: ParamSpec, form: Form, text: string): Occurrence[] {
  try {
    return readBoolean(text) ? [{ param, form, words: [] }] : [];
  } catch {
    return [{ param, form, words: [{ text }] }];
  }
}

/** Has the first variable that is set. Under `strictEnv: false`, also the rest, in case it is bad. */
export const variables: ValueSource = {
  tier: 'variables',
  find(state) {
    const { param, level } = state;
    const { env, envFiles } = level.ctx.session.surroundings;
    const found: SourceInput[] = [];
    const add = (name: string, read: (text: string) => Occurrence[]): void => {
      const text = env[name];
      const isBlank = typeof text !== 'string' || (param.nargs === 0 ? text.trim() : text) === '';
      if (isBlank || (param.strictEnv && found.length > 0)) return;
      const occurrences = read(text);
      if (!occurrences.some(({ words, form }) => form ?? words.length > 0)) return;
      const file = envFiles.get(name);
      const origin = file === undefined ? name : level.spec.settings.messages.keyInFile(name, file);
      found.push({ source: 'env', origin, occurrences, isLenient: !param.strictEnv });
    };
    for (const name of param.envvars) add(name, (text) => occurrencesIn(state, text));
    for (const form of param.kind === 'switch' ? param.forms : []) {
      for (const name of form.envvars ?? []) add(name, (text) => switchedBy(param, form, text));
    }
    return found;
  },
};

/** Drops the bad variables that `strictEnv: false` lets go, for as long as one is the strongest. */
export async function dropBadVariables(state: ParamState): Promise<void> {
  const [input] = state.inputs;
  const [problem] = input?.isLenient ? ((await convert(state, input)).problems ?? []) : [];
  if (!problem) return;
  state.warnings.push(state.level.spec.settings.messages.ignoredVariable(problem.message));
  state.inputs.shift();
  await dropBadVariables(state);
}
