// A tool's input as a source of values. It never becomes argv, so no value can pass for an option.
import type { Diagnostics } from '../../core/model/diagnostics.js';
import { UsageError } from '../../core/model/errors.js';
import type { Occurrence, Word } from '../../core/model/line.js';
import type { Phrase } from '../../core/model/messages.js';
import { InvalidText, type TypeSpec } from '../../core/model/param-type.js';
import { givesOffValue, type ParamSpec } from '../../core/model/param.js';
import { sameValue } from '../../core/model/rule.js';
import type { SourceInput, ValueSource } from '../../core/model/run-state.js';
import { toJson } from '../results/result.js';
import { excerpt, quote } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import { valueText } from '../../core/text/value.js';
import type { OfferedTool } from './catalog.js';

const LIMITS = { levels: 64, values: 100_000, characters: 5_000_000 } as const;

type Table = Readonly<Record<string, unknown>>;

function isTable(value: unknown): value is Table {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The limit that an input breaks, if any. It does not recurse, so no depth or cycle can harm it. */
function limitBroken(input: Table): keyof typeof LIMITS | undefined {
  const waiting: [value: unknown, depth: number][] = [[input, 1]];
  let [values, characters] = [0, 0];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [value, depth] = next;
    if (typeof value === 'string') characters += value.length;
    if (characters > LIMITS.characters) return 'characters';
    if (typeof value !== 'object' || value === null) continue;
    if (depth > LIMITS.levels) return 'levels';
    const inner: unknown[] = Array.isArray(value) ? value : Object.values(value);
    if ((values += inner.length) > LIMITS.values) return 'values';
    if (!Array.isArray(value)) characters += Object.keys(value).join('').length;
    for (const each of inner) waiting.push([each, depth + 1]);
  }
  return characters > LIMITS.characters ? 'characters' : undefined;
}

/** Whether a string for a JSON type is JSON text, as some agents send, and not itself the value. */
function isJsonText(value: unknown, type: TypeSpec): boolean {
  if (typeof value !== 'string') return false;
  const wanted = type.jsonSchema?.()?.type;
  return typeof wanted === 'string' ? wanted !== 'string' : /^\s*[[{]/.test(value);
}

/** One value as the word that would have been typed for it. */
function wordFor(value: unknown, type: TypeSpec, wrongShape: Phrase): Word {
  if (type.takesJson && !isJsonText(value, type)) return { text: toJson(value) };
  if (typeof value === 'string') return { text: value };
  // JSON has already rounded such a number, so it has to come as a string.
  const isRounded =
    Number.isInteger(value) && !Number.isSafeInteger(value) && type.kind !== 'float';
  if (isRounded) throw new InvalidText((m) => m.tooLarge(String(Number.MAX_SAFE_INTEGER)));
  const isScalar =
    ['number', 'boolean', 'bigint'].includes(typeof value) ||
    typeof (value as Partial<Date> | null | undefined)?.toJSON === 'function';
  if (!isScalar) throw new InvalidText(wrongShape);
  return { text: valueText(value) };
}

function occurrenceOf(param: ParamSpec, value: unknown): Occurrence {
  const { type, optionalValue, forms } = param;
  if (optionalValue && typeof value !== 'string' && value === optionalValue.value) {
    return { param, form: forms[0], words: [] };
  }
  const takesList = param.isArrayPerOccurrence || type.readWords !== undefined;
  const isList = takesList && Array.isArray(value);
  const wrongShape: Phrase = (m) =>
    takesList || param.multiple ? m.expectedPlainList : m.expectedOneValue;
  const items: unknown[] = isList ? value : [value];
  const typeAt = (place: number): TypeSpec =>
    isList && !param.isArrayPerOccurrence ? (type.members?.[place] ?? type.item ?? type) : type;
  return {
    param,
    isList,
    words: items.map((item, place) => wordFor(item, typeAt(place), wrongShape)),
  };
}

function repeatsOf(param: ParamSpec, value: unknown): Occurrence[] {
  if (!param.multiple || !Array.isArray(value)) return [occurrenceOf(param, value)];
  const takesWords = param.isArrayPerOccurrence || param.type.nargs !== undefined;
  // `[1, 2]` is one occurrence of a repeatable pair, not two.
  const isOne = takesWords && value.length > 0 && !value.some(Array.isArray);
  return (isOne ? [value] : value).map((each) => occurrenceOf(param, each));
}

function occurrencesOf(param: ParamSpec, key: string, value: unknown): Occurrence[] {
  const off = param.forms.find((form) => givesOffValue(param, form));
  if (off && sameValue(value, offInput(param))) return [{ param, form: off, words: [] }];
  if (!param.isFamily) return repeatsOf(param, value);
  if (!isTable(value)) throw new InvalidText((m) => m.expectedTable);
  return Object.entries(value)
    .filter(([, each]) => each !== null && each !== undefined)
    .flatMap(([member, each]) =>
      repeatsOf(param, each).map((one) => ({ ...one, member, typed: `${key}.${member}` })),
    );
}

/** What a caller gives for the off side of an option. Null cannot serve, as it means "not given". */
export function offInput({ offValue }: ParamSpec): unknown {
  const value = offValue?.value;
  return typeof value === 'string' || Number.isFinite(value) ? value : false;
}

function inputFor(param: ParamSpec, key: string, value: unknown): SourceInput {
  try {
    return { source: 'argv', origin: key, occurrences: occurrencesOf(param, key, value) };
  } catch (error) {
    if (!InvalidText.is(error)) throw error;
    return { source: 'argv', origin: key, occurrences: [], misshapen: error.phrase };
  }
}

function reportUnknown(key: string, { params, spec }: OfferedTool, diagnostics: Diagnostics): void {
  const m = spec.settings.messages;
  // A suggestion costs a pass over every key, so only the first few get one.
  const near = diagnostics.problems.length < 20 ? suggest(key, params.keys()) : [];
  const meant = params.get(near[0] ?? '');
  if (meant) diagnostics.excused.add(meant);
  diagnostics.problems.push({
    code: 'unknown-option',
    message: m.unknownInput(quote(key)),
    params: [],
    ...(meant
      ? { tip: m.didYouMean(near) }
      : { tip: m.remove([excerpt(key)]), repairs: [{ add: [], remove: [key] }] }),
  });
}

/** Makes an input a source, and reports its unknown keys. Throws if it is no object, or too large. */
export function inputSource(
  input: unknown,
  tool: OfferedTool,
  diagnostics: Diagnostics,
): ValueSource {
  const m = tool.spec.settings.messages;
  const table = input ?? {};
  if (!isTable(table)) throw new UsageError(m.inputNotObject);
  const limit = limitBroken(table);
  if (limit) throw new UsageError(m.inputTooLarge(LIMITS[limit], limit));
  const inputs = new Map<ParamSpec, SourceInput[]>();
  for (const [key, value] of Object.entries(table)) {
    const param = tool.params.get(key);
    // A confirmation that is false is as good as missing, and is reported so.
    const isAbsent = value === null || value === undefined || (param?.builtIn && value === false);
    if (!param) reportUnknown(key, tool, diagnostics);
    else if (!isAbsent) inputs.set(param, [inputFor(param, key, value)]);
  }
  return { tier: 'typed', find: ({ param }) => inputs.get(param) };
}
