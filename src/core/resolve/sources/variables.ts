// Environment variables as a source.
import type { Occurrence } from '../../model/line.js';
import type { Form, ParamSpec } from '../../model/param.js';
import type { ParamState, SourceInput, ValueSource } from '../../model/run-state.js';
import { readBoolean } from '../../types/scalars.js';
import { splitWords } from '../../types/tuple.js';
import { convert } from '../conversion.js';

function split({ param: { type }, level }: ParamState, text: string): readonly string[] {
  if (type.splitEnv) return type.splitEnv(text);
  if (!type.path) return splitWords(text);
  return text.split(level.ctx.session.surroundings.isWindows ? ';' : ':').filter(Boolean);
}

/** `NAME=VALUE` as a member of a family. */
function memberIn(param: ParamSpec, pair: string): Occurrence {
  const at = pair.indexOf('=');
  const member = at > 0 ? pair.slice(0, at) : undefined;
  return { param, member, words: [{ text: pair.slice(at + 1) }] };
}

/** One piece of text, such as a variable or an answer, as the occurrences that it stands for. */
export function occurrencesIn(state: ParamState, text: string): Occurrence[] {
  const { param } = state;
  const { multiple, isArrayPerOccurrence, nargs } = param;
  if (param.isFamily) return splitWords(text).map((pair) => memberIn(param, pair));
  const isOneWord = !multiple && !isArrayPerOccurrence && param.type.nargs === undefined;
  const words = (isOneWord ? [text] : split(state, text)).map((word) => ({ text: word }));
  if (!multiple || typeof nargs === 'string') return [{ param, words }];
  return Array.from({ length: Math.ceil(words.length / nargs) }, (_, index) => ({
    param,
    words: words.slice(index * nargs, (index + 1) * nargs),
  }));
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
