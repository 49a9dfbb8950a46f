// One output of a run, from its first write to its end.
import { closeSync, createWriteStream, mkdirSync, openSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { CommandRun } from '../../core/model/run-state.js';
import { AtomicFiles } from './atomic-files.js';
import type { Draft } from './draft.js';
import { failure, type FileOptions, type FileWriter, type NamedFile } from './file-handles.js';
import { Inflow } from './inflow.js';
import type { RunFiles } from './run-files.js';
import { isUnchanged, statOf } from './system-path.js';

interface OpenFile {
  readonly stream: Writable;
  readonly inflow: Inflow;
  /** Settles when the stream has been ended and has written everything, or has failed. */
  readonly done: Promise<void>;
}

function draftStream(draft: Draft): Writable {
  const write = (chunk: Buffer, _: string, done: (error?: Error) => void): void => {
    try {
      draft.write(chunk);
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  };
  // With `fd`, it can be a child process's stdio.
  return Object.defineProperty(new Writable({ write }), 'fd', { get: () => draft.fd });
}

/** Tells `refuse` of data that comes after a stream's end, which Node would drop without a word. */
function guarded(stream: Writable, refuse: () => Error): Writable {
  for (const method of ['write', 'end'] as const) {
    const usual = stream[method].bind(stream) as (...args: unknown[]) => unknown;
    const checked = (...args: unknown[]): unknown => {
      const [data, callback] = [args[0], args.at(-1)];
      if (!stream.writableEnded || !data || typeof data === 'function') return usual(...args);
      const error = refuse();
      if (typeof callback === 'function') process.nextTick(callback, error);
      return method === 'end' && stream;
    };
    Object.assign(stream, { [method]: checked });
  }
  return stream;
}

export class Writer {
  readonly handle: FileWriter;
  readonly mode: FileOptions['mode'];
  readonly level: CommandRun;
  /** Declared atomic, and a regular file: a pipe or a device must never be replaced. */
  readonly isAtomic: boolean;
  /** The file as it was before the run. */
  private readonly old: Stats | undefined;
  private atomic: AtomicFiles;
  private draft: Draft | undefined;
  private opened: OpenFile | undefined;
  private closing: Promise<void> | undefined;
  /** Whether the innermost command's handler has begun. Under `parse` it never does. */
  private hasHandlerBegun = false;

  constructor(
    readonly file: NamedFile,
    private readonly options: FileOptions,
    private readonly files: RunFiles,
  ) {
    const { name, path, id, reading } = file;
    this.mode = options.mode;
    this.level = reading.ctx.level;
    this.isAtomic = options.atomic && id !== undefined;
    this.old = id === undefined ? undefined : statOf(path);
    this.atomic = files.atomic;
    this.handle = {
      name,
      path,
      stream: () => this.stream(),
      write: (data) => this.write(data),
      close: () => (this.closing ??= this.namingFile(this.closeByHand())),
    };
  }

  get isOpened(): boolean {
    return this.opened !== undefined;
  }

  get isWritable(): boolean {
    return this.opened ? this.opened.stream.writable : !this.closing;
  }

  get isBusy(): boolean {
    return this.opened?.inflow.isBusy === true;
  }

  /** The run has ended with no handler, as under `parse`, so the caller writes and closes it. */
  private get outlivesRun(): boolean {
    return this.files.phase === 'done' && !this.hasHandlerBegun;
  }

  /** Registers what must happen just before the handlers. */
  addHooks(): void {
    const { level, files, options } = this;
    (level.leaf ?? level).beforeHandler.push(() => (this.hasHandlerBegun = true));
    if (options.lazy === false) level.beforeHandler.push(() => files.isUsed(this) && this.stream());
  }

  /** Whether the user named this output and it was never used, so its old content would pass for new. */
  isStale(): boolean {
    const { input } = this.file.reading;
    const isNamedByUser = input !== undefined && input.written === undefined;
    const isForgotten = this.hasHandlerBegun && !this.opened && !this.closing && !this.options.lazy;
    if (this.mode !== 'w' || !isNamedByUser || !isForgotten || !this.old?.size) return false;
    // The handler may have written to its `path` by other means.
    return this.files.isUsed(this) && isUnchanged(this.file.path, this.old);
  }

  /** A plain file that was closed with no write is emptied only now, when all has gone well. */
  emptyIfOnlyClosed(): void {
    const { file } = this;
    if (!this.closing || this.opened || file.id === undefined) return;
    try {
      this.makeFolder();
      if (isUnchanged(file.path, this.old)) closeSync(openSync(file.path, this.mode));
    } catch (error) {
      throw failure(file, error);
    }
  }

  /** Waits for the streams that are piped into it. */
  async drain(): Promise<void> {
    await (this.closing ?? (this.opened && this.namingFile(this.opened.inflow.drain())));
  }

  /** Puts all that has been written so far where a reader finds it, and stays open. */
  async publish(): Promise<void> {
    await this.drain();
    this.emptyIfOnlyClosed();
    if (!this.opened) return;
    // The empty write is done when those before it are.
    await (this.isWritable ? this.write(new Uint8Array()) : this.namingFile(this.opened.done));
    const { draft } = this;
    if (!draft || (draft.appends && this.isAtomic)) return;
    await this.namingFile(this.closeReaders().then(() => this.atomic.landEarly(draft)));
  }

  /** Closes it for the end of the run. */
  finish(): Promise<void> {
    this.opened?.inflow.abandon();
    return (this.closing ??= this.namingFile(this.end()));
  }

  private stream(): Writable {
    if (this.opened) return this.opened.stream;
    const { file, files } = this;
    const refuse = (): Error => files.refuseWrite(file);
    if (this.closing || (files.phase !== 'running' && !this.outlivesRun)) {
      return guarded(new Writable().end(), refuse);
    }
    try {
      const stream = guarded(this.open(), refuse);
      const done = finished(stream);
      // An error that comes before the file is closed waits for it there.
      done.catch(() => undefined);
      this.opened = { stream, done, inflow: new Inflow(stream, files, this.draft !== undefined) };
      files.opened.push(this);
      return stream;
    } catch (error) {
      throw failure(file, error);
    }
  }

  private open(): Writable {
    const { file, files, mode } = this;
    const { path, descriptor, id } = file;
    if (descriptor === 1 || descriptor === 2) {
      const channel = descriptor === 1 ? files.session.stdout : files.session.stderr;
      // It writes in order with `echo`, and can be ended without ending the real stream.
      return new Writable({ write: (chunk: Buffer, _, done) => channel.writeBytes(chunk, done) });
    }
    if (descriptor !== undefined) {
      return createWriteStream(path, { fd: descriptor, autoClose: false });
    }
    // Opening a named pipe waits for its reader, which must not hold the process up.
    if (id === undefined) return createWriteStream(path, { flags: mode });
    const madeFolder = this.makeFolder();
    if (!this.isAtomic && !files.isShared(this)) {
      return createWriteStream(path, { fd: openSync(path, mode) });
    }
    if (this.outlivesRun) this.atomic = new AtomicFiles(files.session);
    this.draft = this.atomic.open(file, mode === 'a', madeFolder);
    return draftStream(this.draft);
  }

  /** Gives the outermost folder that it had to make. */
  private makeFolder(): string | undefined {
    return this.options.mkdir ? mkdirSync(dirname(this.file.path), { recursive: true }) : undefined;
  }

  private write(data: string | Uint8Array): Promise<void> {
    const stream = this.stream();
    const written = new Promise<void>((resolve, reject) => {
      stream.write(data, (error) => {
        if (error) reject(failure(this.file, error));
        else resolve();
      });
    });
    // The run reports the failure too, so a write that nobody awaits leaves no stray rejection.
    written.catch(() => undefined);
    return written;
  }

  private async end(): Promise<void> {
    if (!this.opened) return;
    const { stream, inflow, done } = this.opened;
    inflow.abandon();
    if (stream.writable) stream.end();
    await done;
  }

  private async closeByHand(): Promise<void> {
    // Closing counts as a use. A plain file could not be put back, so it waits for the run's end.
    if (this.isAtomic || this.outlivesRun) this.stream();
    try {
      await this.opened?.inflow.drain();
    } finally {
      await this.end();
    }
    if (!this.draft) return;
    await this.closeReaders();
    this.atomic.close(this.draft);
    if (this.atomic !== this.files.atomic) this.atomic.commit();
  }

  /** Windows cannot rename over a file that is open. */
  private async closeReaders(): Promise<void> {
    const { session, readers } = this.files;
    for (const reader of session.surroundings.isWindows ? readers : []) {
      if (reader.file.id === this.file.id) await reader.close();
    }
  }

  /** Makes a failure of `work` say which file it is about. */
  private namingFile(work: Promise<void>): Promise<void> {
    return work.catch((error: unknown) => Promise.reject(failure(this.file, error)));
  }
}
