// One call of a tool: a run like any other, whose values come from an object and not from a line.
import { Readable } from 'node:stream';
import { emptyDiagnostics } from '../../core/model/diagnostics.js';
import { UsageError } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Session } from '../../core/model/session.js';
import { within } from '../../core/resolve/current-context.js';
import { addSource } from '../../core/resolve/sources/index.js';
import { concludeAsData, type ErrorData } from '../results/json-error.js';
import { isClean } from '../results/outcome.js';
import { forEachItem, isAsyncIterable, partOf, textOf } from '../results/result.js';
import { withOwnExitCode } from '../../system/process/exit-code.js';
import { runHandlers } from '../../core/run/handlers.js';
import { resolveLine } from '../../core/run/pipeline.js';
import { RunSession } from '../../core/run/session.js';
import { quote } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import { callerOf, lineFor, type Catalog, type OfferedTool } from './catalog.js';
import { inputSource } from './input.js';

/** How a call went, with what only a server needs to know of it. */
export interface CallReport {
  readonly result: unknown;
  /** What was echoed, then what `returns` would print. */
  readonly text: string;
  readonly error: ErrorData | undefined;
  /** The handler gave an async iterable, and `result` is the array of its items. */
  readonly wasStream: boolean;
  /** False if the run ended before the handler gave anything, as by `ctx.exit(0)`. */
  readonly hasResult: boolean;
}

/** What a handler gave. */
type Given = Pick<CallReport, 'result' | 'wasStream'>;

const emptyInputs = new WeakMap<Io, Readable>();

/** A stream is slow to make and few calls read one, so each gets its own when it asks. */
function emptyInput(this: Io): Readable | undefined {
  if (!emptyInputs.has(this)) emptyInputs.set(this, Readable.from([]));
  return emptyInputs.get(this);
}

/** A session that asks nothing, reads no stdin, and keeps what is echoed. */
export function callSession(io: Io, echoed: string[], signal = io.signal): RunSession {
  const stdout = { write: (text: string) => echoed.push(text) };
  const own: Io = Object.assign({}, io, { signal, interactive: false, color: false, stdout });
  const session = new RunSession(
    Object.defineProperty(own, 'stdin', { get: emptyInput, enumerable: true }),
  );
  session.surroundings.hasStdio = false;
  return session;
}

function unknownTool(name: unknown, { root, tools }: Catalog): UsageError {
  const m = root.settings.messages;
  const near = suggest(String(name), tools.keys());
  const tip = near.length > 0 ? m.didYouMean(near) : undefined;
  return new UsageError([
    { code: 'unknown-command', message: m.unknownTool(quote(String(name))), params: [], tip },
  ]);
}

async function runTool(
  catalog: Catalog,
  name: string,
  input: unknown,
  session: Session,
): Promise<Given> {
  const tool = catalog.tools.get(name);
  if (!tool) throw unknownTool(name, catalog);
  const diagnostics = emptyDiagnostics();
  session.caller = callerOf(tool);
  addSource(session, inputSource(input, tool, diagnostics));
  const levels = await resolveLine({ line: lineFor(tool, catalog), diagnostics }, session);
  session.io.signal?.throwIfAborted();
  const result = await runHandlers(levels);
  // Under a chain, the result is an array of this one command's, unless middleware changed it.
  const isChained = levels.some(({ segment }) => segment.next === '*');
  const value: unknown =
    isChained && Array.isArray(result) && result.length === 1 ? result[0] : result;
  const part = partOf(value, levels.at(-1) as CommandRun);
  const items: unknown[] = [];
  const keep = async (item: unknown): Promise<void> => {
    items.push(item);
    session.stdout.write(await textOf(item, part));
  };
  await within(part.level.ctx, () => forEachItem(part, keep));
  const wasStream = isAsyncIterable(part.value);
  return { result: wasStream ? items : items[0], wasStream };
}

/** An error whose problems and repairs have the keys of the input, where those are not the parameters'. */
function byInputKeys(error: ErrorData, tool: OfferedTool | undefined): ErrorData {
  const names = new Map([...(tool?.keys ?? [])].map(([param, key]) => [param.key, key]));
  const rename = (keys: readonly string[]): string[] => keys.map((key) => names.get(key) ?? key);
  const problems = error.problems.map((problem) => {
    if (problem.code === 'unknown-option') return problem;
    const repairs = problem.repairs?.map(({ add, remove }) => ({
      add: rename(add),
      remove: rename(remove),
    }));
    return { ...problem, params: rename(problem.params), ...(repairs && { repairs }) };
  });
  return { ...error, problems };
}

/** Runs a tool to its end. `echoed` is the list that the session was made with. */
export function call(
  catalog: Catalog,
  name: string,
  input: unknown,
  session: RunSession,
  echoed: readonly string[],
): Promise<CallReport> {
  return withOwnExitCode(session.lifetime, async () => {
    const outcome = await session.lifetime.end(runTool(catalog, name, input, session));
    const failure = isClean(outcome) ? undefined : (await concludeAsData(outcome, session)).error;
    const given = outcome.result as Given | undefined;
    return {
      result: given?.result,
      wasStream: given?.wasStream ?? false,
      hasResult: given !== undefined,
      text: echoed.join(''),
      error: failure && byInputKeys(failure, catalog.tools.get(name)),
    };
  });
}
