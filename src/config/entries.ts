import type { Occurrence } from '../model/line.js';
import type { Phrase } from '../model/messages.js';
import type { ParamSpec } from '../model/param.js';
import type { SourceInput } from '../model/run-state.js';
import { isTable, type Data } from './data.js';

/**
 * A list, or one value as a list of one.
 * A table is a list of `KEY=VALUE`, for a type that reads those.
 */
function itemsOf(param: ParamSpec, data: Data): readonly Data[] {
  if (Array.isArray(data)) return data as Data[];
  const readsPairs = [param.type, param.type.item].some((type) => type?.kind === 'keyValue');
  return readsPairs && isTable(data)
    ? data.entries.map(([key, value]) =>
        typeof value === 'object' ? value : `${key}=${value ?? ''}`,
      )
    : [data];
}

function occurrenceOf(param: ParamSpec, data: Data): Occurrence | undefined {
  const takesList = param.isArrayPerOccurrence || param.type.readWords !== undefined;
  const items = takesList ? itemsOf(param, data) : [data];
  if (!items.every((item) => typeof item === 'string')) return undefined;
  return { param, words: items.map((text) => ({ text })), isList: typeof data !== 'string' };
}

/**
 * A value in a config file as the occurrences that it stands for, or why it cannot stand for any.
 */
export function occurrencesFor(
  param: ParamSpec,
  data: Data,
): Pick<SourceInput, 'occurrences' | 'misshapen'> {
  const takesWords = param.isArrayPerOccurrence || param.type.nargs !== undefined;
  const items = itemsOf(param, data);
  // `point = [1, 2]` is one occurrence of a repeatable pair, not two.
  const isOne = !param.multiple || (takesWords && items.length > 0 && !items.some(Array.isArray));
  const occurrences = (isOne ? [data] : items).map((item) => occurrenceOf(param, item));
  if (occurrences.every((each) => each !== undefined)) return { occurrences };
  const misshapen: Phrase = (m) =>
    param.multiple || takesWords ? m.expectedPlainList : m.expectedOneValue;
  return { occurrences: [], misshapen };
}
