// A handler's result as data: checked against its schema, and worded as JSON or as text.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { withDefinitionSite } from '../../core/compile/defined-at.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { ResultSpec } from '../../core/model/param.js';
import type { CommandRun } from '../../core/model/run-state.js';
import { check, type StandardSchema } from '../../core/types/standard-schema.js';
import { valueText } from '../../core/text/value.js';

/** How long a stream may run before the event loop gets a turn. */
const TURN_MS = 20;

/** The part of a line's result that one command's `returns` describes. */
export interface ResultPart {
  readonly value: unknown;
  readonly level: CommandRun;
  /** Undefined for a command that does not say that it returns data. */
  readonly returns: ResultSpec | undefined;
}

function returnsOf({ spec }: CommandRun): ResultSpec | undefined {
  return spec.params.find(({ returns }) => returns)?.returns;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

const isBare = ({ schema, text }: ResultSpec): boolean => !schema && !text;

/** A group's schema and text are for its own result, so only a bare `returns()` is inherited. */
function inherited(level: CommandRun | undefined): ResultSpec | undefined {
  const own = level && returnsOf(level);
  return own && isBare(own) ? own : level && inherited(level.parent);
}

export function partOf(value: unknown, level: CommandRun): ResultPart {
  return { value, level, returns: returnsOf(level) ?? inherited(level.parent) };
}

/** The result whole, or one part for each command of a chain, unless its group describes the array. */
export function partsOf(result: unknown, levels: readonly CommandRun[]): ResultPart | ResultPart[] {
  const chain = levels.find(({ segment }) => segment.next === '*');
  if (!chain) return partOf(result, levels.at(-1) as CommandRun);
  const links = levels.filter(({ segment }) => segment.next === undefined || segment.verb);
  // Middleware may have made something else of the chain's array.
  const isIntact = Array.isArray(result) && result.length === links.length;
  const own = returnsOf(chain);
  const isWhole = own && (!isBare(own) || !links.some(returnsOf));
  if (isWhole || !isIntact) return partOf(result, chain);
  return links.map((link, index) => partOf(result[index], link));
}

/** What the schema makes of a result, or of one item. A mismatch is the author's mistake. */
export async function checked({ value, level, returns }: ResultPart): Promise<unknown> {
  if (!returns?.schema) return value;
  const verdict = await check(returns.schema as StandardSchema, value);
  if (!verdict.issues) return verdict.value;
  const reasons = verdict.issues.map(({ message, path = [] }) => {
    const place = path.map((step) => String(typeof step === 'object' ? step.key : step)).join('.');
    return place ? `${place}: ${message}` : message;
  });
  const error = new DefinitionError(
    `the result of '${level.ctx.commandPath}' does not fit its schema: ${reasons.slice(0, 5).join('; ')}`,
  );
  throw withDefinitionSite(error, level.spec.definition);
}

/** Uses the checked value of a part; or, if it is an async iterable, each item as it comes. */
export async function forEachItem(
  part: ResultPart,
  use: (item: unknown) => unknown,
): Promise<void> {
  const { value, level } = part;
  if (!isAsyncIterable(value)) {
    await use(await checked(part));
    return;
  }
  const { signal } = level.ctx.session.lifetime;
  let lastTurn = Date.now();
  for await (const item of value) {
    // A stream that waits for nothing would keep signals and cancellations from being heard.
    if (Date.now() - lastTurn > TURN_MS) {
      await nextTurn();
      lastTurn = Date.now();
    }
    // Stopping a stream half way must not pass for success.
    signal.throwIfAborted();
    await use(await checked({ ...part, value: item }));
  }
}

function plain(_: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  // By tag, since a value from another realm fails `instanceof`.
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag === 'Set') return [...(value as Set<unknown>)];
  return tag === 'Map' ? Object.fromEntries(value as Map<string, unknown>) : value;
}

/** JSON that cannot act on a terminal: the controls that JSON allows in a string are escaped too. */
export function toJson(value: unknown, indent?: number): string {
  const json = (JSON.stringify(value, plain, indent) as string | undefined) ?? 'null';
  return json.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** What a person is shown for one checked item, with its line break. Empty if nothing. */
export async function textOf(
  item: unknown,
  { value, level, returns }: ResultPart,
): Promise<string> {
  if (!returns) return '';
  if (!returns.text) return `${toJson(item, isAsyncIterable(value) ? undefined : 2)}\n`;
  const text = await returns.text(item as never, level.ctx);
  return text === undefined ? '' : `${valueText(text)}\n`;
}
