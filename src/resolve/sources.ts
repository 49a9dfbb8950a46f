import { mappedDefault } from '../compile/default-map.js';
import type { TypeSpec } from '../model/param-type.js';
import { counts, type ParamSpec } from '../model/param.js';
import type { Occurrence } from '../model/line.js';
import { valueText } from '../text/value.js';
import { splitWords } from '../param-types/tuple.js';
import { convert, textsIn } from './conversion.js';
import type { SourceInput, ParamState, RunServices } from './state.js';
import { noteSecret } from './secrets.js';

async function split({ type }: ParamSpec, text: string): Promise<readonly string[]> {
  if (type.splitEnv) return type.splitEnv(text);
  return type.path
    ? text.split((await import('node:path')).delimiter).filter(Boolean)
    : splitWords(text);
}

/** One piece of text, such as a variable or an answer, as the occurrences that it stands for. */
export async function occurrencesIn(param: ParamSpec, text: string): Promise<Occurrence[]> {
  const { multiple, isArrayPerOccurrence, nargs } = param;
  const isOneWord = !multiple && !isArrayPerOccurrence && param.type.nargs === undefined;
  const words = (isOneWord ? [text] : await split(param, text)).map((word) => ({ text: word }));
  if (!multiple || typeof nargs === 'string') return [{ param, words }];
  return Array.from({ length: Math.ceil(words.length / nargs) }, (_, index) => ({
    param,
    words: words.slice(index * nargs, (index + 1) * nargs),
  }));
}

/** A map may have been read from a file, so a scalar is text, and a choice may go by its key. */
function asWritten(type: TypeSpec, value: unknown): unknown {
  if (type.choices?.some((choice) => choice.value === value)) return value;
  if (Array.isArray(value)) {
    return value.map((each, place) => asWritten(type.members?.[place] ?? type.item ?? type, each));
  }
  if (typeof value === 'object' || type.name === 'duration') return value;
  const text = valueText(value);
  return (
    (type.opaque ? undefined : type.choices?.find((choice) => choice.text === text)?.value) ?? text
  );
}

function fromDefaultMap({ param, level }: ParamState): SourceInput | undefined {
  const value = mappedDefault(param, level.spec);
  if (value === undefined) return undefined;
  const from = { source: 'config', origin: 'defaultMap' } as const;
  const written = asWritten(param.type, value);
  if (typeof written === 'string' && !param.type.choices?.some((each) => each.value === written)) {
    return { ...from, occurrences: [{ param, words: [{ text: written }] }] };
  }
  const isList = param.multiple || param.isArrayPerOccurrence;
  return {
    ...from,
    occurrences: [],
    written: isList && !Array.isArray(written) ? [written] : written,
  };
}

/** The first variable that is set. Under `strictEnv: false`, also the rest, in case it is bad. */
async function fromVariables(
  { param, level }: ParamState,
  { env, envFiles }: RunServices,
): Promise<SourceInput[]> {
  const found: SourceInput[] = [];
  for (const name of param.envvars) {
    const text = env[name];
    const occurrences = typeof text === 'string' && text ? await occurrencesIn(param, text) : [];
    if (!occurrences.some(({ words }) => words.length > 0)) continue;
    const file = envFiles.get(name);
    const origin = file === undefined ? name : level.spec.settings.messages.keyInFile(name, file);
    found.push({ source: 'env', origin, occurrences, isLenient: !param.strictEnv });
    if (param.strictEnv) break;
  }
  return found;
}

/** Drops the bad variables that `strictEnv: false` lets go, for as long as one is the strongest. */
export async function dropBadVariables(state: ParamState): Promise<void> {
  const [given] = state.sources;
  const [problem] = given?.isLenient ? ((await convert(state, given)).problems ?? []) : [];
  if (!problem) return;
  state.warnings.push(state.level.spec.settings.messages.ignoredVariable(problem.message));
  state.sources.shift();
  await dropBadVariables(state);
}

/** Finds what each source has for a parameter, strongest first. */
export async function gather(state: ParamState, supplies: RunServices): Promise<void> {
  const { param, typed, level } = state;
  state.sources = typed ? [typed] : [];
  state.warnings = [];
  if (param.envvars.length > 0) state.sources.push(...(await fromVariables(state, supplies)));
  if (param.configurable) {
    const map = level.spec.settings.defaultMap ? [fromDefaultMap] : [];
    state.sources.push(...[...supplies.configs, ...map].flatMap((find) => find(state) ?? []));
  }
  if (param.secret) noteSecret(state, state.sources.map(textsIn));
  // Displacement has to know what is set. A type that looks at the run must wait for its turn.
  if (!param.strictEnv && !param.type.needsContext) await dropBadVariables(state);
  if (state.sources[0] && param.nargs === 0) await convert(state, state.sources[0]);
}

/**
 * Whether the user gave a parameter, with a value that counts.
 * A bad value counts: it was meant to.
 */
export function isSet({ param, sources: [given] }: ParamState): boolean {
  if (!given) return false;
  const value = given.outcome?.value ?? given.written;
  return value === undefined ? given.occurrences.length > 0 : counts(param, value);
}
