// Environment variables as a source.
import type { Occurrence } from '../../model/line.js';
import type { ParamState, SourceInput, ValueSource } from '../../model/run-state.js';
import { splitWords } from '../../param-types/tuple.js';
import { convert } from '../conversion.js';

function split({ param: { type }, level }: ParamState, text: string): readonly string[] {
  if (type.splitEnv) return type.splitEnv(text);
  if (!type.path) return splitWords(text);
  return text.split(level.ctx.session.surroundings.isWindows ? ';' : ':').filter(Boolean);
}

/** One piece of text, such as a variable or an answer, as the occurrences that it stands for. */
export function occurrencesIn(state: ParamState, text: string): Occurrence[] {
  const { param } = state;
  const { multiple, isArrayPerOccurrence, nargs } = param;
  const isOneWord = !multiple && !isArrayPerOccurrence && param.type.nargs === undefined;
  const words = (isOneWord ? [text] : split(state, text)).map((word) => ({ text: word }));
  if (!multiple || typeof nargs === 'string') return [{ param, words }];
  return Array.from({ length: Math.ceil(words.length / nargs) }, (_, index) => ({
    param,
    words: words.slice(index * nargs, (index + 1) * nargs),
  }));
}

/** Has the first variable that is set. Under `strictEnv: false`, also the rest, in case it is bad. */
export const variables: ValueSource = {
  tier: 'variables',
  find(state) {
    const { param, level } = state;
    const { env, envFiles } = level.ctx.session.surroundings;
    const found: SourceInput[] = [];
    for (const name of param.envvars) {
      const text = env[name];
      const occurrences = typeof text === 'string' && text ? occurrencesIn(state, text) : [];
      if (!occurrences.some(({ words }) => words.length > 0)) continue;
      const file = envFiles.get(name);
      const origin = file === undefined ? name : level.spec.settings.messages.keyInFile(name, file);
      found.push({ source: 'env', origin, occurrences, isLenient: !param.strictEnv });
      if (param.strictEnv) break;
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
