// Prints what a command `returns`: as text, or under `--json` as JSON and nothing else.
import type { CommandRun, ParamState } from '../../core/model/run-state.js';
import type { Channel, Outcome, Presenter, Session } from '../../core/model/session.js';
import { within } from '../../core/resolve/current-context.js';
import { isSet } from '../../core/resolve/state.js';
import { divertConsole } from '../../system/process/console.js';
import { actionsIn } from '../../core/run/handlers.js';
import { isClean } from './outcome.js';
import {
  checked,
  forEachItem,
  isAsyncIterable,
  partsOf,
  textOf,
  toJson,
  type ResultPart,
} from './result.js';

/** Whether an action flag ran in place of the handlers, so that there is no result. */
function isAnsweredByFlag(level: CommandRun): boolean {
  return !level.spec.settings.actionAfterActionFlags && actionsIn([level], 'before').length > 0;
}

export class ResultPresenter implements Presenter {
  /** The real stdout. Under `--json`, the session's leads to stderr. */
  private readonly stdout: Channel;
  /** The last text on stderr has no line break, so the error's JSON would join its line. */
  private isMidLine = false;

  constructor(private readonly session: Session) {
    this.stdout = session.stdout;
  }

  private get isJson(): boolean {
    const { printsResult, resolution } = this.session;
    const isOn = (state: ParamState): boolean => state.param.builtIn === 'json' && isSet(state);
    return printsResult && resolution?.states.some(isOn) === true;
  }

  begin(): void {
    const { session } = this;
    if (!this.isJson || session.stdout !== this.stdout) return;
    // A command such as `help` has no result, and keeps its stdout.
    if (session.resolution?.levels.some(({ spec }) => spec.definition.standalone)) return;
    const { stderr } = session;
    const write = stderr.write.bind(stderr);
    stderr.write = (text) => {
      if (text) this.isMidLine = !text.endsWith('\n');
      write(text);
    };
    session.stdout = stderr;
    session.lifetime.closeLast(divertConsole(session));
  }

  async present(work: () => Promise<unknown>, levels: readonly CommandRun[]): Promise<unknown> {
    // A config file may have turned the flag on since the run began.
    this.begin();
    const result = await work();
    if (result === undefined && levels.some(isAnsweredByFlag)) return result;
    const parts = partsOf(result, levels);
    if (Array.isArray(parts) && this.isJson) await this.printChain(parts);
    else for (const part of [parts].flat()) await within(part.level.ctx, () => this.print(part));
    return result;
  }

  report(outcome: Outcome): Promise<number> | undefined {
    return !isClean(outcome) && this.isJson ? this.reportAsJson(outcome) : undefined;
  }

  /** Ends stderr with one line of JSON, and gives the exit code. */
  private async reportAsJson(outcome: Outcome): Promise<number> {
    const { session } = this;
    const { concludeAsData } = await import('./json-error.js');
    // `errorHandler` may log, after the run has closed.
    const restore = divertConsole(session);
    const { exitCode, error } = await concludeAsData(outcome, session).finally(restore);
    if (error) session.stderr.write(`${this.isMidLine ? '\n' : ''}${toJson({ error })}\n`);
    return exitCode;
  }

  private async print(part: ResultPart): Promise<void> {
    if (!this.session.printsResult) {
      // The caller of `run` gets an async iterable untouched, to read or not.
      if (!isAsyncIterable(part.value)) await checked(part);
      return;
    }
    const { isJson } = this;
    if (!isJson && !part.returns) return;
    await forEachItem(part, async (item) => {
      this.stdout.write(isJson ? `${toJson(item)}\n` : await textOf(item, part));
    });
  }

  /** A chain's result is one array, so a stream in it becomes an array too. */
  private async printChain(parts: readonly ResultPart[]): Promise<void> {
    const results: unknown[] = [];
    for (const part of parts) {
      const items: unknown[] = [];
      await within(part.level.ctx, () => forEachItem(part, (item) => items.push(item)));
      results.push(isAsyncIterable(part.value) ? items : items[0]);
    }
    this.stdout.write(`${toJson(results)}\n`);
  }
}
