import type { Context, State } from '../model/context.js';
import type { Host } from '../model/host.js';
import type { Env, Io, Readable } from '../model/io.js';
import { defaultMessages } from '../model/messages.js';
import type { Line } from '../model/line.js';
import { style } from '../text/style.js';
import type { SourceInput, Question, ParamState, RunServices } from '../resolve/state.js';
import { Channel } from './channel.js';
import { Closers } from './closers.js';

/**
 * All that one run shares among its commands: streams, variables, state, and what must be closed.
 */
export class Session implements Host, RunServices {
  readonly stdout: Channel;
  readonly stderr: Channel;
  readonly state: Map<State<unknown>, unknown>;
  readonly closers = new Closers();
  readonly envFiles = new Map<string, string>();
  readonly configs: ((state: ParamState) => SourceInput | undefined)[] = [];
  readonly secrets = new Set<string>();
  env: Env;
  /** What was typed, and the context of the last command reached, for the report of an error. */
  line: Line | undefined;
  ctx: Context | undefined;
  /** Called when the run first has something to do on a signal. */
  onInterest: (() => void) | undefined;
  isSignalUsed = false;
  private directory: string | undefined;
  private controller: AbortController | undefined;

  constructor(
    readonly io: Io,
    readonly resilient = false,
  ) {
    this.env = io.env ?? process.env;
    this.stdout = new Channel('stdout', io);
    this.stderr = new Channel('stderr', io);
    this.state = new Map(io.state);
    this.directory = io.cwd;
  }

  get cwd(): string {
    return (this.directory ??= process.cwd());
  }

  set cwd(directory: string) {
    const isAbsolute = /^([/\\]|[a-z]:[/\\])/i.test(directory);
    this.directory = isAbsolute
      ? directory
      : `${this.cwd}${process.platform === 'win32' ? '\\' : '/'}${directory}`;
  }

  get stdin(): Readable {
    return this.io.stdin ?? process.stdin;
  }

  /** Follows `io.signal`, and `abort`. Reading it here does not make `main` listen for signals. */
  get signal(): AbortSignal {
    if (this.controller) return this.controller.signal;
    this.controller = new AbortController();
    const outer = this.io.signal;
    const follow = (): void => {
      this.abort(outer?.reason);
    };
    if (outer?.aborted) follow();
    outer?.addEventListener('abort', follow);
    this.closers.addLast(() => outer?.removeEventListener('abort', follow));
    return this.controller.signal;
  }

  abort(reason: unknown): void {
    (this.controller ??= new AbortController()).abort(reason);
  }

  print(text: string): void {
    this.stdout.write(text);
  }

  writeBytes(bytes: Uint8Array, done: (error?: Error) => void): void {
    this.stdout.writeBytes(bytes, done);
  }

  warn(message: string, ctx: Context): void {
    if (!this.resilient) {
      this.stderr.write(
        `${style.bold(style.yellow(`${ctx.settings.messages.warningLabel}:`))} ${message}\n`,
      );
    }
  }

  complain(message: string, ctx: Context | undefined): void {
    const { errorLabel } = ctx?.settings.messages ?? defaultMessages;
    this.stderr.write(`${style.bold(style.red(`${errorLabel}:`))} ${message}\n`);
  }

  async ask(question: Question, ctx: Context | undefined): Promise<string> {
    return (await import('../prompts/read-line.js')).ask(question, this, ctx);
  }

  async home(): Promise<string | undefined> {
    const { HOME, USERPROFILE } = this.env;
    if (this.io.env) {
      return process.platform === 'win32' ? (USERPROFILE ?? HOME) : (HOME ?? USERPROFILE);
    }
    return (await import('node:os')).homedir();
  }

  closeLast(close: (failed: boolean) => Promise<void>): void {
    this.closers.addLast(close);
  }

  atExit(cleanUp: () => void): () => void {
    this.onInterest?.();
    process.on('exit', cleanUp);
    return () => process.off('exit', cleanUp);
  }
}

/** The session of a context; outside a run, a new one over the process. */
export function sessionOf(ctx: Context | undefined): Session {
  return (ctx as { session?: Session } | undefined)?.session ?? new Session({});
}
