// A bundler keeps every name that is imported from Node, even in a program that writes no file.
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../../core/support/thrown.js';

/** How often an append starts again from a target that other processes keep changing. */
const MOST_CATCH_UPS = 8;
const CHUNK_SIZE = 65_536;

/** Whether something that the system is free to refuse was done. */
function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

function hiddenNameBeside(target: string): string {
  const unique = Math.random().toString(36).slice(2);
  return join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
}

const statOf = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false });

/** Whether two looks at a path found the same file, unchanged, or both found none. */
function isSame(then: fs.Stats | undefined, now: fs.Stats | undefined): boolean {
  return (['ino', 'size', 'mtimeMs', 'ctimeMs'] as const).every(
    (key) => then?.[key] === now?.[key],
  );
}

/** The new content of an atomic file, written beside its target until it takes the target's place. */
export class Draft {
  /** Undefined once it is flushed. */
  fd: number | undefined;
  isPlaced = false;
  private path = '';
  /** The target, as it was when the draft was begun. */
  private existing: fs.Stats | undefined;
  /** How many bytes at the start are a copy of the target. The rest is what was written. */
  private copiedSize = 0;
  /** A second link to the old file, for `restore`. */
  private backup: string | undefined;
  private writeFailure: { readonly error: unknown } | undefined;

  constructor(
    readonly target: string,
    private readonly appends: boolean,
    /** The outermost folder that was made for it. */
    private readonly madeFolder: string | undefined,
  ) {
    try {
      this.begin();
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  /** Opens a new temporary file. For an append, it starts with what the target holds now. */
  private begin(): void {
    const path = (this.path = hiddenNameBeside(this.target));
    const existing = (this.existing = statOf(this.target));
    // Nobody else may read it until it has the owner and the mode of its target.
    this.fd = fs.openSync(path, 'ax+', existing && 0o600);
    if (existing && this.appends) fs.copyFileSync(this.target, path);
    this.copiedSize = fs.fstatSync(this.fd).size;
  }

  /** Whether this is an append to a file that has been changed, made or removed since it began. */
  private isBehind(): boolean {
    if (!this.appends) return false;
    const now = statOf(this.target);
    return (now?.isFile() ?? true) && !isSame(this.existing, now);
  }

  /** Begins again from the target as it is now, and carries over what was written. */
  private catchUp(): void {
    const { fd = -1, path, copiedSize } = this;
    const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
    this.fd = undefined;
    try {
      this.begin();
      for (
        let at = copiedSize, size;
        (size = fs.readSync(fd, chunk, 0, CHUNK_SIZE, at));
        at += size
      ) {
        this.write(chunk.subarray(0, size));
      }
    } catch (error) {
      this.writeFailure = { error };
      throw error;
    } finally {
      succeeds(() => fs.closeSync(fd));
      succeeds(() => fs.unlinkSync(path));
    }
  }

  /** Writes at once, so that the writers that share a draft take their turns in order. */
  write(bytes: Uint8Array): void {
    try {
      for (let done = 0; done < bytes.length;) done += fs.writeSync(this.fd ?? -1, bytes, done);
    } catch (error) {
      this.writeFailure = { error };
      throw error;
    }
  }

  /**
   * Makes it ready to be placed, and closes it. An append then follows what its target holds now,
   * so `place` must come with no wait between, in which another run could place its own.
   */
  flush(): void {
    if (this.writeFailure) throw this.writeFailure.error;
    if (this.fd === undefined) return;
    if (this.isBehind()) this.catchUp();
    this.sync();
    // Syncing is slow, and another process may get in first, so the target is looked at after it.
    for (let count = 0; count < MOST_CATCH_UPS && this.isBehind(); count++) {
      this.catchUp();
      this.sync();
    }
    const { fd } = this;
    this.fd = undefined;
    fs.closeSync(fd);
  }

  /** Puts it on the disk, with its target's owner and mode. */
  private sync(): void {
    const { fd = -1, path, existing } = this;
    // Node's permission model refuses calls on a descriptor, and allows them on a path.
    const byDescriptor = (call: () => void, byPath?: () => void): void => {
      try {
        call();
      } catch (error) {
        if (codeOf(error) !== 'ERR_ACCESS_DENIED') throw error;
        byPath?.();
      }
    };
    if (existing) {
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

  /** Renames it over its target. `mayRestore` keeps the old file at hand, where links can be made. */
  place(mayRestore: boolean): void {
    const backup = hiddenNameBeside(this.target);
    if (mayRestore && succeeds(() => fs.linkSync(this.target, backup))) this.backup = backup;
    fs.renameSync(this.path, this.target);
    this.isPlaced = true;
  }

  /** Takes `place` back, if it can. */
  restore(): void {
    const { target, backup, existing } = this;
    if (!this.isPlaced || (existing && !backup)) return;
    this.isPlaced = !succeeds(() =>
      backup ? fs.renameSync(backup, target) : fs.unlinkSync(target),
    );
  }

  /** Leaves nothing behind but a target that was placed. */
  remove(): void {
    const { fd, madeFolder } = this;
    this.fd = undefined;
    if (fd !== undefined) succeeds(() => fs.closeSync(fd));
    for (const path of [this.path, this.backup]) if (path) succeeds(() => fs.unlinkSync(path));
    // A folder that holds anything stays.
    let folder = dirname(this.target);
    while (madeFolder && folder.startsWith(madeFolder) && succeeds(() => fs.rmdirSync(folder))) {
      folder = dirname(folder);
    }
  }
}
