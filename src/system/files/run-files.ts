// All the files of one run: which of them are the same file, and how they are closed at its end.
import { CliError } from '../../core/model/errors.js';
import type { Readable } from '../../core/model/io.js';
import { InvalidText, type Reading } from '../../core/model/param-type.js';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Drafts, Session } from '../../core/model/session.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { inputsUsed } from '../../core/resolve/merging.js';
import { quote } from '../../core/text/escape.js';
import { AtomicFiles } from './atomic-files.js';
import { failure, type NamedFile } from './file-handles.js';
import type { Writer } from './file-writer.js';
import { PendingReads } from './pending-reads.js';

interface OpenReader {
  readonly file: NamedFile;
  readonly stream: Readable;
  close(): Promise<void>;
}

/** The commands that read one file, and its writers. */
interface FileUsers {
  readonly readers: Set<CommandRun>;
  readonly writers: Writer[];
}

function encloses(outer: CommandRun, inner: CommandRun | undefined): boolean {
  return inner !== undefined && (inner === outer || encloses(outer, inner.parent));
}

/** Only the public members, since another copy of the library may have made it. */
export type RunFiles = Pick<FileTracker, keyof FileTracker>;

class FileTracker implements Drafts {
  readonly readers: OpenReader[] = [];
  readonly writers: Writer[] = [];
  /** The writers that have been opened, in that order. */
  readonly opened: Writer[] = [];
  readonly reads: PendingReads = new PendingReads(this);
  readonly atomic: AtomicFiles;
  /** Writes are refused once it is `closed`. It is `done` if the run then succeeds, with no early exit. */
  phase: 'running' | 'closed' | 'done' = 'running';
  private readonly users = new Map<string, FileUsers>();
  /** The latest conversion of each input or default. One that was made early may be made again. */
  private readonly conversions = new WeakMap<object, Reading>();
  private refusal: Error | undefined;
  private hasFailed = false;

  constructor(readonly session: Session) {
    this.atomic = new AtomicFiles(session);
    session.lifetime.closeLast((hasFailed) => this.close(hasFailed));
  }

  get isAborted(): boolean {
    const { lifetime, io } = this.session;
    return lifetime.signal.aborted || io.signal?.aborted === true;
  }

  addInput(id: string | undefined, level: CommandRun): void {
    if (id === undefined || this.usersOf(id).readers.has(level)) return;
    this.usersOf(id).readers.add(level);
    level.beforeHandler.push(() => this.handOver(id, level));
  }

  /** Throws if it would undo the work of another output. */
  addWriter(writer: Writer): void {
    const { id, reading } = writer.file;
    this.conversions.set(reading.input ?? reading.state ?? reading, reading);
    if (id !== undefined) {
      const { writers } = this.usersOf(id);
      const other = writers.find((each) => this.overwrites(writer, each, id))?.file.reading.state;
      if (other) throw new InvalidText((m) => m.sameOutput(other.param.label));
      if (writers.push(writer) > 1) {
        writer.level.beforeHandler.push(() => this.handOver(id, writer.level));
      }
    }
    this.writers.push(writer);
    writer.addHooks();
  }

  /** Whether a writer is its parameter's value, and has not been overridden or converted again. */
  isUsed({ file: { reading } }: Writer): boolean {
    const { state, input } = reading;
    if (!state) return true;
    if (this.conversions.get(input ?? state) !== reading) return false;
    if (input) return inputsUsed(state).includes(input);
    // A blank answer takes the default, and an option typed bare its `optionalValue`.
    return state.inputs[0]?.occurrences.every(({ words }) => !words[0]?.text) ?? true;
  }

  /** Whether the running handler has a writer's file as an input too, or as another kind of output. */
  isShared(writer: Writer): boolean {
    if (writer.file.id === undefined) return false;
    const { readers, writers } = this.usersOf(writer.file.id);
    const others = writers.filter((each) => each.mode !== writer.mode && this.isUsed(each));
    let running = currentContext({ silent: true })?.level ?? writer.level;
    // A group may open its output before the subcommand that reads the file has begun.
    for (const level of this.commandLine) if (level.parent === running) running = level;
    return [...readers, ...others.map(({ level }) => level)].some(
      (level) => encloses(level, running) || encloses(level, writer.level),
    );
  }

  /** Fails the run for a write to a closed file, or the process if the run has ended. */
  refuseWrite(file: NamedFile): Error {
    const { lateWrite, writeAfterClose } = file.reading.ctx.settings.messages;
    if (this.refusal) return this.refusal;
    this.refusal =
      this.phase === 'running'
        ? failure(file, writeAfterClose)
        : new CliError(lateWrite(quote(file.name)));
    this.revert();
    if (!this.hasFailed) this.session.lifetime.fail(this.refusal);
    return this.refusal;
  }

  commit(isEarlyExit: boolean): void {
    const stale = isEarlyExit ? undefined : this.writers.find((writer) => writer.isStale());
    if (stale) {
      throw new CliError(stale.level.ctx.settings.messages.neverWritten(quote(stale.file.name)));
    }
    this.atomic.commit();
    for (const writer of this.writers) writer.emptyIfOnlyClosed();
    if (!isEarlyExit) this.phase = 'done';
  }

  /** Takes a commit back, for a failure that comes after it. */
  revert(): void {
    this.atomic.revert();
  }

  discard(isCutShort: boolean): string[] {
    this.hasFailed = true;
    // `commit` may have failed after the atomic files had landed.
    this.revert();
    const unopened = this.writers.filter(
      (writer) => isCutShort && writer.isAtomic && !writer.isOpened && this.isUsed(writer),
    );
    return [...new Set([...this.atomic.discard(), ...unopened.map(({ file }) => file.name)])];
  }

  /** The commands of the command line, without those that `ctx.call` runs. */
  private get commandLine(): readonly CommandRun[] {
    return this.session.resolution?.levels ?? [];
  }

  private usersOf(id: string): FileUsers {
    const users = this.users.get(id) ?? { readers: new Set(), writers: [] };
    this.users.set(id, users);
    return users;
  }

  /** Whether one command of a chain has ended when another begins. */
  private endsBefore(first: CommandRun, second: CommandRun): boolean {
    const at = this.commandLine.indexOf(first);
    return at >= 0 && at < this.commandLine.indexOf(second) && !encloses(first, second);
  }

  private overwrites(writer: Writer, other: Writer, id: string): boolean {
    const both = [writer, other];
    if (!both.every((each) => each.mode === 'w' && this.isUsed(each))) return false;
    const isOneLine = both.every(({ level }) => this.commandLine.includes(level));
    // In `app trim f f sort f f`, nothing is lost: the second command reads what the first wrote.
    const isRead = [...this.usersOf(id).readers].some((each) => this.endsBefore(other.level, each));
    return writer.level === other.level || (isOneLine && !isRead);
  }

  /** Lets a command of a chain find in a file all that the commands before it wrote there. */
  private async handOver(id: string, level: CommandRun): Promise<void> {
    const earlier = this.usersOf(id).writers.filter((each) => this.endsBefore(each.level, level));
    if (earlier.length > 0) await this.reads.wait();
    for (const writer of earlier) await writer.publish();
  }

  /**
   * Waits for pending reads and pipes, then closes the readers, then the writers. Atomic files are
   * committed later still, since Windows cannot rename over an open file.
   */
  private async close(hasFailed: boolean): Promise<void> {
    this.hasFailed = hasFailed;
    const fail = (error: unknown): void => {
      // Only the first cause is worth a report.
      if (!this.hasFailed) this.session.lifetime.fail(error);
      this.hasFailed = true;
    };
    try {
      if (!hasFailed) await this.reads.wait();
      for (const writer of hasFailed ? [] : this.opened) await writer.drain();
    } catch (error) {
      if (!this.isAborted) fail(error);
    }
    this.reads.release();
    for (const reader of this.readers) await reader.close();
    this.phase = 'closed';
    for (const writer of this.opened) await writer.finish().catch(fail);
  }
}

/** A run's files. They are kept on its session, where another copy of the library finds them too. */
export function filesOf(session: Session): RunFiles {
  return (session.lifetime.drafts ??= new FileTracker(session)) as RunFiles;
}
