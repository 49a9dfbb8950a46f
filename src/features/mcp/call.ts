// One call of a tool: a run like any other, whose values come from an object and not from a line.
import { Readable } from 'node:stream';
import { emptyDiagnostics } from '../../core/model/diagnostics.js';
import { UsageError } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import { addSource } from '../../core/resolve/sources/index.js';
import { resolveLine } from '../../core/run/pipeline.js';
import { RunSession } from '../../core/run/session.js';
import { quote } from '../../core/text/escape.js';
import { suggest } from '../../core/text/suggest.js';
import { withOwnExitCode } from '../../system/process/exit-code.js';
import { collect, type Collected } from '../results/collect.js';
import { concludeAsData, type ErrorData } from '../results/json-error.js';
import { isClean } from '../results/result.js';
import { callerOf, lineFor, type Catalog, type OfferedTool } from './catalog.js';
import { inputSource } from './input.js';

/** How a call went, with what only a server needs to know of it. */
export interface CallReport extends Collected {
  /** What was echoed, then what `returns` would print. */
  readonly text: string;
  readonly error: ErrorData | undefined;
  /** False if the run ended before the handler gave anything, as by `ctx.exit(0)`. */
  readonly hasResult: boolean;
}

/** What a server changes about a call. */
interface CallOptions {
  /** It sends the result as JSON itself, so the text need not hold that too. */
  readonly sendsJson?: boolean;
  /** Text is dropped once there are more characters than this. */
  readonly mostText?: number;
}

export function unknownTool(name: unknown, { root, tools }: Catalog): UsageError {
  const m = root.settings.messages;
  const near = suggest(String(name), tools.keys());
  const tip = near.length > 0 ? m.didYouMean(near) : undefined;
  return new UsageError([
    { code: 'unknown-command', message: m.unknownTool(quote(String(name))), params: [], tip },
  ]);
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

/** Its session asks nothing, has an empty stdin, and keeps what is echoed. */
export class ToolCall {
  readonly session: RunSession;
  private text = '';

  constructor(
    private readonly catalog: Catalog,
    io: Io,
    private readonly options: CallOptions = {},
  ) {
    const write = (text: string): void => {
      if (this.text.length <= (options.mostText ?? Infinity)) this.text += text;
    };
    let stdin: Readable | undefined;
    this.session = new RunSession({
      ...io,
      interactive: false,
      color: false,
      stdout: { write },
      // A stream is slow to make, and few calls read one.
      get stdin() {
        return (stdin ??= Readable.from([]));
      },
    });
    this.session.surroundings.hasStdio = false;
  }

  /** Runs a tool to its end. */
  run(name: string, input: unknown): Promise<CallReport> {
    const { session, catalog } = this;
    return withOwnExitCode(session.lifetime, async () => {
      const outcome = await session.lifetime.end(this.resolveAndRun(name, input));
      const failure = isClean(outcome) ? undefined : (await concludeAsData(outcome, session)).error;
      const given = outcome.result as Collected | undefined;
      return {
        result: given?.result,
        wasStream: given?.wasStream ?? false,
        hasResult: given !== undefined,
        text: this.text,
        error: failure && byInputKeys(failure, catalog.tools.get(name)),
      };
    });
  }

  private async resolveAndRun(name: string, input: unknown): Promise<Collected> {
    const { session, catalog, options } = this;
    const tool = catalog.tools.get(name);
    if (!tool) throw unknownTool(name, catalog);
    const diagnostics = emptyDiagnostics();
    session.caller = callerOf(tool);
    addSource(session, inputSource(input, tool, diagnostics));
    const levels = await resolveLine({ line: lineFor(tool, catalog), diagnostics }, session);
    session.io.signal?.throwIfAborted();
    return collect(levels, (text, isWorded) => {
      if (isWorded || !options.sendsJson) session.stdout.write(text);
    });
  }
}
