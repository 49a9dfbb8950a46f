// Prints what a command `returns`: as text, or under `--json` as JSON and nothing else.
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import type {
  Channel,
  Outcome,
  Presenter,
  ResultReader,
  Session,
  Stream,
} from '../../core/model/session.js';
import { within } from '../../core/resolve/current-context.js';
import { isSet } from '../../core/resolve/state.js';
import { actionsIn, isStream, runHandlers } from '../../core/run/handlers.js';
import { consume, SpentStream } from '../../core/run/streams.js';
import { divertToStderr } from '../../system/process/console.js';
import { isBare, ownResultOf, resultSpec } from './define.js';
import { snapshot, toJson } from './json.js';
import { isClean, ResultForm } from './result.js';

/** Whether an action flag ran in place of the handlers, so that there is no result. */
function isAnsweredByFlag(level: CommandRun): boolean {
  return !level.spec.settings.actionAfterActionFlags && actionsIn([level], 'before').length > 0;
}

/** One pass through the handlers of a command line, and what is printed of their results. */
class Printing implements ResultReader {
  private readonly chain: CommandRun | undefined;
  /** The commands that each give a part of the result. */
  private readonly links: readonly CommandRun[];
  /** The chain's group has a schema or text, which describes the array as a whole. */
  private readonly isWhole: boolean;
  /** No middleware can change a command's text once that command has ended, so it need not wait. */
  private readonly printsEarly: boolean;
  /** The results of the chain's commands so far, of which the first `printed` are out. */
  private ended: { readonly result: unknown; readonly level: CommandRun }[] = [];
  private printed = 0;
  /** The commands whose streams have been read. With the items, if those are printed later. */
  private readonly streams = new Map<CommandRun, unknown[] | undefined>();

  /** With no `stdout`, results are only checked. */
  constructor(
    private readonly levels: readonly CommandRun[],
    private readonly stdout: Pick<Channel, 'write'> | undefined,
    private readonly isJson: boolean,
  ) {
    this.chain = levels.find(({ segment }) => segment.next === '*');
    this.links = levels.filter(({ segment }) => segment.next === undefined || segment.verb);
    const own = this.chain && ownResultOf(this.chain.spec);
    this.isWhole = own !== undefined && !isBare(own);
    const isWrapped = levels.some(
      ({ segment, spec }) => segment.next && spec.middleware.length > 0,
    );
    this.printsEarly = !isWrapped && !isJson && !this.isWhole;
  }

  async run(): Promise<unknown> {
    const { levels, chain, links } = this;
    const result = await runHandlers(levels, this.stdout && this).catch(async (error: unknown) => {
      await this.printEnded(levels[0]?.ctx.session.stdout).catch(() => undefined);
      throw error;
    });
    if (result === undefined && levels.some(isAnsweredByFlag)) return result;
    // Middleware may have made something else of a chain's array.
    const isIntact = chain && Array.isArray(result) && result.length === links.length;
    if (!isIntact || this.isWhole) await this.print(result, chain ?? (levels.at(-1) as CommandRun));
    else if (this.isJson) await this.printAsArray(result);
    else {
      this.ended = links.map((level, index) => ({ result: result[index] as unknown, level }));
      await this.printEnded(this.stdout);
    }
    return result;
  }

  async readStream(stream: Stream, level: CommandRun): Promise<unknown> {
    if (stream instanceof SpentStream) return stream;
    const form = new ResultForm(level);
    // A chain's result is one array, so a stream in it becomes an array too.
    const isKept = this.chain && level !== this.chain && (this.isJson || this.isWhole);
    const kept: unknown[] | undefined = isKept ? [] : undefined;
    this.streams.set(level, kept);
    if (!kept && !this.isJson) await this.printEnded(this.stdout);
    return consume(stream, level, async (item) => {
      const data = await form.checked(item);
      if (kept) kept.push(snapshot(data));
      else this.stdout?.write(this.isJson ? `${toJson(data)}\n` : await form.text(data));
    });
  }

  async endLink(result: unknown, level: CommandRun): Promise<unknown> {
    const value = this.isSpent(result, level) ? (this.streams.get(level) ?? result) : result;
    this.ended.push({ result: value, level });
    if (this.printsEarly) await this.printEnded(this.stdout);
    return value;
  }

  /** Whether a result only stands for a stream that has been read. Middleware need not pass it on. */
  private isSpent(result: unknown, level: CommandRun): boolean {
    return result instanceof SpentStream || (result === undefined && this.streams.has(level));
  }

  private async print(result: unknown, level: CommandRun): Promise<void> {
    // The caller of `run` gets a stream untouched, to read or not.
    if (this.isSpent(result, level) || isStream(result)) return;
    const form = new ResultForm(level);
    const data = await form.checked(result);
    this.stdout?.write(this.isJson ? `${toJson(data)}\n` : await form.text(data, 2));
  }

  /** Prints the text of the chain's commands that have ended, each once. */
  private async printEnded(output: Pick<Channel, 'write'> | undefined): Promise<void> {
    for (const { result, level } of this.ended.slice(this.printed)) {
      this.printed++;
      if (this.isSpent(result, level) || isStream(result)) continue;
      const form = new ResultForm(level);
      const items = this.streams.get(level);
      const values = items && result === items ? items : [await form.checked(result)];
      for (const value of values) output?.write(await form.text(value, items ? undefined : 2));
    }
  }

  private async printAsArray(results: readonly unknown[]): Promise<void> {
    const all: unknown[] = [];
    for (const [index, level] of this.links.entries()) {
      const result = results[index];
      const isChecked = result !== undefined && result === this.streams.get(level);
      all.push(isChecked ? result : await new ResultForm(level).checked(result));
    }
    this.stdout?.write(`${toJson(all)}\n`);
  }
}

export class ResultPresenter implements Presenter {
  /** The real stdout. Under `--json`, the session's leads to stderr. */
  private readonly stdout: Channel;

  constructor(private readonly session: Session) {
    this.stdout = session.stdout;
  }

  /** The flags of every `returns` on the command line. They act as one. */
  private get flags(): ParamState[] {
    return this.session.resolution?.states.filter(({ param }) => resultSpec.of(param)) ?? [];
  }

  private get isJson(): boolean {
    return this.session.isProgram && this.flags.some(isSet);
  }

  begin(): void {
    const { session, flags } = this;
    // So that each command's rules count the flag, wherever it was typed.
    const typed = flags.find((flag) => flag.typed && isSet(flag))?.typed;
    for (const flag of flags) flag.typed ??= typed;
    if (!this.isJson || session.stdout !== this.stdout) return;
    // A command such as `help` has no result, and keeps its stdout.
    if (session.resolution?.levels.some(({ spec }) => spec.definition.standalone)) return;
    session.stdout = session.stderr;
    const release = divertToStderr(session);
    // On the process's own stdout it stays, since a timer of the run may print after the result.
    if (this.stdout.stream !== process.stdout) session.lifetime.closeLast(release);
  }

  present(levels: readonly CommandRun[]): Promise<unknown> {
    // A config file may have turned the flag on since the run began.
    this.begin();
    if (this.flags.some(isSet)) {
      for (const { values, states } of levels) {
        for (const [key, { param }] of states) if (resultSpec.of(param)) values[key] = true;
      }
    }
    // Outside the run, whose own writes to `process.stdout` are diverted.
    const write = (text: string): void => within(undefined, () => this.stdout.write(text));
    return new Printing(levels, this.session.isProgram ? { write } : undefined, this.isJson).run();
  }

  report(outcome: Outcome): Promise<number> | undefined {
    return !isClean(outcome) && this.isJson ? this.reportAsJson(outcome) : undefined;
  }

  /** Ends stderr with one line of JSON, and gives the exit code. */
  private async reportAsJson(outcome: Outcome): Promise<number> {
    const { session } = this;
    const { stderr } = session;
    const { concludeAsData } = await import('./json-error.js');
    // `errorHandler` may log, after the run has closed.
    const restore = divertToStderr(session);
    const { exitCode, error } = await concludeAsData(outcome, session).finally(restore);
    if (error) stderr.write(`${stderr.isMidLine ? '\n' : ''}${toJson({ error })}\n`);
    return exitCode;
  }
}
