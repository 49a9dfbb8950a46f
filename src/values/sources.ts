import { valueText } from '../text/value.js';
import type { CommandSpec } from '../model/command.js';
import { counts, type ParamSpec } from '../model/param.js';
import type { Occurrence } from '../parsing/line.js';
import { splitWords } from '../types/tuple.js';
import { convert } from './convert.js';
import type { Given, Slot, Supplies } from './level.js';

type Table = Readonly<Record<string, unknown>>;

const entryOf = (table: unknown, key: string): unknown =>
  typeof table === 'object' && table !== null && Object.hasOwn(table, key)
    ? (table as Table)[key]
    : undefined;

async function split({ type }: ParamSpec, text: string): Promise<readonly string[]> {
  if (type.splitEnv) return type.splitEnv(text);
  return type.path
    ? text.split((await import('node:path')).delimiter).filter(Boolean)
    : splitWords(text);
}

/** One piece of text, such as a variable or an answer, as the occurrences that it stands for. */
export async function occurrencesIn(param: ParamSpec, text: string): Promise<Occurrence[]> {
  const { multiple, listed, nargs } = param;
  const isOneWord = !multiple && !listed && param.type.nargs === undefined;
  const words = (isOneWord ? [text] : await split(param, text)).map((word) => ({ text: word }));
  if (!multiple || typeof nargs === 'string') return [{ param, words }];
  return Array.from({ length: Math.ceil(words.length / nargs) }, (_, index) => ({
    param,
    words: words.slice(index * nargs, (index + 1) * nargs),
  }));
}

/** The part of `defaultMap` that is about a command. */
function defaultsOf({ parent, definition, overrides, settings }: CommandSpec): unknown {
  if (!parent) return settings.defaultMap;
  const above = defaultsOf(parent);
  const nested =
    entryOf(above, definition.name) ?? definition.name.split(' ').reduce(entryOf, above);
  const own = overrides?.defaultMap ? undefined : definition.config.settings?.defaultMap;
  return own ? { ...(nested as Table | undefined), ...own } : nested;
}

function fromDefaultMap({ param, level: { spec } }: Slot): Given | undefined {
  const written = entryOf(defaultsOf(spec), param.key) ?? undefined;
  const isSubcommand =
    spec.routes?.byName.has(param.key) && typeof written === 'object' && !Array.isArray(written);
  if (written === undefined || isSubcommand) return undefined;
  const isList = param.multiple || param.listed;
  const origin = 'defaultMap';
  // It may have been read from a file, so a scalar is text, and a choice may be named by its key.
  const isValue =
    param.type.choices?.some(({ value }) => value === written) ??
    (typeof written === 'object' || (param.type.opaque && typeof written !== 'string'));
  if (isValue) {
    return {
      source: 'config',
      origin,
      occurrences: [],
      written: isList && !Array.isArray(written) ? [written] : written,
    };
  }
  if (Array.isArray(written)) return { source: 'config', origin, occurrences: [], written };
  return {
    source: 'config',
    origin,
    occurrences: [{ param, words: [{ text: valueText(written) }] }],
  };
}

/** Finds what each source has for a parameter, strongest first. */
export async function gather(slot: Slot, supplies: Supplies): Promise<void> {
  const { param, typed, level } = slot;
  const m = level.spec.settings.messages;
  slot.sources = typed ? [typed] : [];
  slot.warnings = [];

  for (const name of param.envvars) {
    const text = supplies.env[name];
    if (typeof text !== 'string' || text === '') continue;
    const file = supplies.envFiles.get(name);
    const origin = file === undefined ? name : m.keyInFile(name, file);
    const given: Given = { source: 'env', origin, occurrences: await occurrencesIn(param, text) };
    const [problem] = param.strictEnv || typed ? [] : ((await convert(slot, given)).problems ?? []);
    if (problem) {
      slot.warnings.push(m.ignoredVariable(problem.message));
      continue;
    }
    slot.sources.push(given);
    break;
  }
  if (param.configurable) {
    const map = level.spec.settings.defaultMap ? [fromDefaultMap] : [];
    for (const find of [...supplies.configs, ...map]) {
      const given = find(slot);
      if (given) slot.sources.push(given);
    }
  }
  // Whether a flag is set depends on its value, and displacement has to know.
  if (slot.sources[0] && param.nargs === 0) await convert(slot, slot.sources[0]);
}

/**
 * Whether the user gave a parameter, with a value that counts.
 * A bad value counts: it was meant to.
 */
export function isSet({ param, sources: [given] }: Slot): boolean {
  if (!given) return false;
  const value = given.outcome?.value ?? given.written;
  return value === undefined ? given.occurrences.length > 0 : counts(param, value);
}
