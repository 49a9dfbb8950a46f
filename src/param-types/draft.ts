import {
  chmodSync,
  closeSync,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lchownSync,
  linkSync,
  openSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../support/thrown.js';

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

/** The new content of an atomic file, written beside its target until it takes the target's place. */
export class Draft {
  /** Undefined once it is flushed. */
  fd: number | undefined;
  isPlaced = false;
  private readonly path: string;
  private readonly existing: Stats | undefined;
  /** A second link to the old file, for `restore`. */
  private backup: string | undefined;
  private writeFailure: { readonly error: unknown } | undefined;

  constructor(
    readonly target: string,
    appends: boolean,
    /** The outermost folder that was made for it. */
    private readonly madeFolder: string | undefined,
  ) {
    const path = (this.path = hiddenNameBeside(target));
    const existing = (this.existing = statSync(target, { throwIfNoEntry: false }));
    try {
      // Nobody else may read it until it has the owner and the mode of its target.
      this.fd = openSync(path, 'ax', existing && 0o600);
      if (existing && appends) copyFileSync(target, path);
    } catch (error) {
      this.remove();
      throw error;
    }
  }

  /** Writes at once, so that the writers that share a draft take their turns in order. */
  write(bytes: Uint8Array): void {
    try {
      for (let done = 0; done < bytes.length;) done += writeSync(this.fd ?? -1, bytes, done);
    } catch (error) {
      this.writeFailure = { error };
      throw error;
    }
  }

  /** Puts it on the disk, with its target's owner and mode, and closes it. */
  flush(): void {
    const { fd, path, existing } = this;
    if (this.writeFailure) throw this.writeFailure.error;
    if (fd === undefined) return;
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
          () => fchownSync(fd, user, gid),
          () => lchownSync(path, user, gid),
        );
      // Only root may give a file away. Others can still keep its group, if they are in it.
      if (!succeeds(chown(uid))) succeeds(chown(-1));
      byDescriptor(
        () => fchmodSync(fd, mode),
        () => chmodSync(path, mode),
      );
    }
    byDescriptor(() => fsyncSync(fd));
    this.fd = undefined;
    closeSync(fd);
  }

  /** Renames it over its target. `mayRestore` keeps the old file at hand, where links can be made. */
  place(mayRestore: boolean): void {
    const backup = hiddenNameBeside(this.target);
    if (mayRestore && succeeds(() => linkSync(this.target, backup))) this.backup = backup;
    renameSync(this.path, this.target);
    this.isPlaced = true;
  }

  /** Takes `place` back, if it can. */
  restore(): void {
    const { target, backup, existing } = this;
    if (!this.isPlaced || (existing && !backup)) return;
    this.isPlaced = !succeeds(() => (backup ? renameSync(backup, target) : unlinkSync(target)));
  }

  /** Leaves nothing behind but a target that was placed. */
  remove(): void {
    const { fd, madeFolder } = this;
    this.fd = undefined;
    if (fd !== undefined) succeeds(() => closeSync(fd));
    for (const path of [this.path, this.backup]) if (path) succeeds(() => unlinkSync(path));
    // A folder that holds anything stays.
    let folder = dirname(this.target);
    while (madeFolder && folder.startsWith(madeFolder) && succeeds(() => rmdirSync(folder))) {
      folder = dirname(folder);
    }
  }
}
