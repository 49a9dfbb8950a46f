// The two halves of an atomic file: its new content until that lands, and the way back to the old.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../../core/support/thrown.js';
import { isUnchanged, statOf } from './system-path.js';

/** An append of up to this many bytes is one write, which no other process's can come into. */
const CHUNK_SIZE = 64 * 2 ** 20;

/** Tries a step that is allowed to fail, and says whether it worked. */
function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Makes a call on a descriptor, or on its path under Node's permission model, which allows only that. */
function byDescriptor(call: () => void, byPath?: () => void): void {
  try {
    call();
  } catch (error) {
    if (codeOf(error) !== 'ERR_ACCESS_DENIED') throw error;
    byPath?.();
  }
}

function hiddenNameBeside(target: string): string {
  const unique = Math.random().toString(36).slice(2);
  return join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
}

function* chunksOf(fd: number, start = 0): Generator<Buffer> {
  const chunk = Buffer.allocUnsafe(Math.min(CHUNK_SIZE, fs.fstatSync(fd).size));
  for (let at = start, size; (size = fs.readSync(fd, chunk, 0, chunk.length, at)); at += size) {
    yield chunk.subarray(0, size);
  }
}

/** What is written to an atomic file. It waits beside its target, to replace it or be added to it. */
export class Draft {
  /** Undefined once it is closed. */
  fd: number | undefined;
  private readonly path: string;
  private readonly existing: fs.Stats | undefined;
  private isPlaced = false;
  private appendedSize = 0;

  constructor(
    readonly target: string,
    readonly appends: boolean,
    /** The outermost folder that was made for it. */
    private readonly madeFolder?: string,
  ) {
    this.path = hiddenNameBeside(target);
    this.existing = statOf(target);
    // Nobody else may read it until it has the owner and the mode of its target.
    this.fd = fs.openSync(this.path, 'ax+', this.existing && 0o600);
  }

  /** Writes at once, so that the writers that share a draft take their turns in order. */
  write(bytes: Uint8Array): void {
    fs.writeFileSync(this.fd ?? -1, bytes);
  }

  /** Puts a replacement on the disk, with its target's owner and mode. */
  sync(): void {
    const { fd, path, existing } = this;
    if (fd === undefined || this.appends) return;
    if (existing && !this.isPlaced) {
      const { uid, gid, mode } = existing;
      const chown = (user: number) => () =>
        byDescriptor(
          () => fs.fchownSync(fd, user, gid),
          () => fs.lchownSync(path, user, gid),
        );
      // Only root may give a file away. Others can still keep its group, if they are in it.
      if (!succeeds(chown(uid))) succeeds(chown(-1));
      byDescriptor(
        () => fs.fchmodSync(fd, mode),
        () => fs.chmodSync(path, mode),
      );
    }
    byDescriptor(() => fs.fsyncSync(fd));
  }

  /** Gives the target what has been written so far, and tells `backup` how to take that back. */
  land(backup?: Backup): void {
    if (this.appends) this.append(backup);
    else if (!this.isPlaced) {
      backup?.willReplace(fs.statSync(this.path));
      fs.renameSync(this.path, this.target);
      this.isPlaced = true;
    }
  }

  private append(backup: Backup | undefined): void {
    const target = fs.openSync(this.target, 'a');
    try {
      for (const chunk of chunksOf(this.fd ?? -1, this.appendedSize)) {
        for (let done = 0, size; done < chunk.length; done += size) {
          size = fs.writeSync(target, chunk, done);
          this.appendedSize += size;
          backup?.appended(size);
        }
      }
      byDescriptor(() => fs.fsyncSync(target));
    } finally {
      fs.closeSync(target);
    }
  }

  close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) fs.closeSync(fd);
  }

  /** Closes it, when a failure to do so no longer matters. */
  abandon(): void {
    succeeds(() => this.close());
  }

  /** Leaves nothing behind but what has landed. */
  remove(): void {
    const { madeFolder } = this;
    this.abandon();
    if (!this.isPlaced) succeeds(() => fs.unlinkSync(this.path));
    // A folder that holds anything stays.
    let folder = dirname(this.target);
    while (madeFolder && folder.startsWith(madeFolder) && succeeds(() => fs.rmdirSync(folder))) {
      folder = dirname(folder);
    }
  }
}

/** The way back to what a target held before a run changed it. */
export class Backup {
  private readonly old: fs.Stats | undefined;
  /** A second name for the old file, once that is to be replaced. */
  private path: string | undefined;
  /** The old file, once it has no name left. */
  private fd: number | undefined;
  /** The inodes that the run has put in its place. */
  private readonly replacements: number[] = [];
  private appendedSize = 0;

  constructor(readonly target: string) {
    this.old = statOf(target);
  }

  willReplace({ ino }: fs.Stats): void {
    if (this.replacements.push(ino) > 1 || !this.old) return;
    const path = hiddenNameBeside(this.target);
    // Windows would not remove a link to a file that another program holds open.
    const isKept =
      (process.platform !== 'win32' && succeeds(() => fs.linkSync(this.target, path))) ||
      succeeds(() => fs.copyFileSync(this.target, path, fs.constants.COPYFILE_EXCL));
    if (isKept) this.path = path;
  }

  appended(size: number): void {
    this.appendedSize += size;
  }

  /** Takes the run's change back, but never another process's. False if the change stays. */
  restore(): boolean {
    const { target, old, path, fd, replacements, appendedSize } = this;
    const now = statOf(target);
    if (!now || isUnchanged(target, old)) return true;
    const isOurs =
      replacements.length > 0
        ? replacements.includes(now.ino)
        : now.size === (old?.size ?? 0) + appendedSize;
    if (!isOurs) return false;
    if (!old) return succeeds(() => fs.unlinkSync(target));
    if (replacements.length === 0) return succeeds(() => fs.truncateSync(target, old.size));
    if (path !== undefined) return succeeds(() => fs.renameSync(path, target));
    return fd !== undefined && succeeds(() => this.copyBack(fd));
  }

  private copyBack(fd: number): void {
    const draft = new Draft(this.target, false);
    try {
      for (const chunk of chunksOf(fd)) draft.write(chunk);
      draft.sync();
      draft.land();
    } finally {
      draft.remove();
    }
  }

  /** Takes the old file out of the folder. With `keepOpen` it can be restored until the next call. */
  remove(keepOpen = false): void {
    const { path, fd } = this;
    this.path = this.fd = undefined;
    if (fd !== undefined) succeeds(() => fs.closeSync(fd));
    if (path === undefined) return;
    if (keepOpen) succeeds(() => (this.fd = fs.openSync(path, 'r')));
    succeeds(() => fs.unlinkSync(path));
  }
}
