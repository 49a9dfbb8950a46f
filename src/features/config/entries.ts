// A value in a config file as the occurrences on a line that it stands for.
import type { Occurrence } from '../../core/model/line.js';
import type { Phrase } from '../../core/model/messages.js';
import type { TypeSpec } from '../../core/model/param-type.js';
import type { Form, ParamSpec } from '../../core/model/param.js';
import type { SourceInput } from '../../core/model/run-state.js';
import { readBoolean } from '../../core/types/scalars.js';
import { isList, isScalar, isTable, Literal, type Data } from './data.js';
import { wordFor } from './literals.js';
import type { Entry } from './tables.js';

/** The occurrences of an entry, or why it cannot stand for any. */
type Reading = readonly Occurrence[] | Phrase;

/** The type of a parameter's `KEY=VALUE` words, if it takes those. */
export function pairTypeOf({ type }: ParamSpec): TypeSpec | undefined {
  return [type, type.item].find((each) => each?.kind === 'keyValue');
}

/**
 * A list, or one value as a list of one.
 * A table is a list of `KEY=VALUE`, for a type that reads those.
 */
function itemsOf(param: ParamSpec, data: Data): readonly Data[] {
  if (isList(data)) return data;
  const valueType = pairTypeOf(param)?.item;
  if (!valueType || !isTable(data)) return [data];
  return data.entries.map(([key, value]) => {
    const word = wordFor(valueType, value ?? '');
    return word === undefined ? value : `${key}=${word}`;
  });
}

function occurrenceOf(param: ParamSpec, data: Data, member?: string): Occurrence | undefined {
  const { type, isArrayPerOccurrence } = param;
  const takesList = isArrayPerOccurrence || type.readWords !== undefined;
  const typeAt = (place: number): TypeSpec =>
    takesList && !isArrayPerOccurrence ? (type.members?.[place] ?? type.item ?? type) : type;
  const texts = (takesList ? itemsOf(param, data) : [data]).map((item, place) =>
    wordFor(typeAt(place), item),
  );
  if (texts.includes(undefined)) return undefined;
  const words = texts.map((text = '') => ({ text }));
  return { param, member, words, isList: takesList && !isScalar(data) };
}

function readValue(param: ParamSpec, { data, member }: Entry): Reading {
  if (param.isFamily && !member) return (m) => m.expectedTable;
  const takesWords = param.isArrayPerOccurrence || param.type.nargs !== undefined;
  const items = itemsOf(param, data);
  // `point = [1, 2]` is one occurrence of a repeatable pair, not two.
  const isOne = !param.multiple || (takesWords && items.length > 0 && !items.some(isList));
  const occurrences = (isOne ? [data] : items).map((item) => occurrenceOf(param, item, member));
  if (!occurrences.includes(undefined)) return occurrences as Occurrence[];
  return (m) => (param.multiple || takesWords ? m.expectedPlainList : m.expectedOneValue);
}

function truthOf(data: Data): boolean | undefined {
  try {
    return isScalar(data) ? readBoolean(typeof data === 'string' ? data : data.written) : undefined;
  } catch {
    return undefined;
  }
}

/** A null, or a switch or an off side that is said not to be typed. */
export function setsNothing({ param, form, data }: Entry): boolean {
  return (
    data === undefined || (form !== undefined && param.kind !== 'flag' && truthOf(data) === false)
  );
}

function readEntry(param: ParamSpec, entry: Entry): Reading {
  const { form, data } = entry;
  const typing = (typed: Form | undefined): Reading => [
    { param, form: typed, typed: typed?.text, words: [] },
  ];
  if (form) {
    const truth = truthOf(data);
    if (truth === undefined) return (m) => m.expectedBoolean;
    return param.kind === 'flag' ? [{ param, words: [{ text: String(!truth) }] }] : typing(form);
  }
  if (param.offValue && data instanceof Literal && typeof data.value === 'boolean') {
    // `timeout = false` is `--no-timeout`, and `inspect = true` is `--inspect` with no value.
    const off = param.forms.find(({ value }) => value === false);
    if (data.value === param.offValue.value) return typing(off);
    if (data.value && param.optionalValue) return typing(param.forms[0]);
  }
  return readValue(param, entry);
}

export function occurrencesFor(
  param: ParamSpec,
  entries: readonly Entry[],
): Pick<SourceInput, 'occurrences' | 'misshapen'> {
  const readings = entries.map((entry) => readEntry(param, entry));
  const misshapen = readings.find((reading): reading is Phrase => typeof reading === 'function');
  return misshapen
    ? { occurrences: [], misshapen }
    : { occurrences: (readings as Occurrence[][]).flat() };
}
