// A tool's input as a source of values. It never becomes argv, so no value can pass for an option.
import type { Diagnostics } from '../../core/model/diagnostics.js';
import { UsageError } from '../../core/model/errors.js';
import type { ParamSpec } from '../../core/model/param.js';
import type { SourceInput, ValueSource } from '../../core/model/run-state.js';
import { dataOf } from '../../core/shape/data.js';
import { fromData } from '../../core/shape/from-data.js';
import { excerpt, quote } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import type { OfferedTool } from './catalog.js';

const LIMITS = { levels: 64, values: 100_000, characters: 5_000_000 } as const;

type ToolArguments = Readonly<Record<string, unknown>>;

function isTable(value: unknown): value is ToolArguments {
  return Object.prototype.toString.call(value) === '[object Object]';
}

/** The limit that an input breaks, if any. It does not recurse, so no depth or cycle can harm it. */
function limitBroken(input: ToolArguments): keyof typeof LIMITS | undefined {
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

function inputFor(param: ParamSpec, key: string, value: unknown): SourceInput {
  const { occurrences, misshapen } = fromData(param, dataOf(value), 'tool');
  // A problem with one entry of a record names that entry.
  const named = occurrences.map((use) =>
    use.member === undefined ? use : { ...use, typed: `${key}.${use.member}` },
  );
  return { source: 'argv', origin: key, occurrences: named, misshapen };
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
    const isAbsent =
      value === null || value === undefined || (param?.confirmation && value === false);
    if (!param) reportUnknown(key, tool, diagnostics);
    else if (!isAbsent) inputs.set(param, [inputFor(param, key, value)]);
  }
  return { tier: 'typed', find: ({ param }) => inputs.get(param) };
}
