// The atomic files of one run, which take their places together or not at all.
import type { Stats } from 'node:fs';
import type { Session } from '../../core/model/session.js';
import { quote } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { Backup, Draft } from './draft.js';
import { failure, type NamedFile } from './file-handles.js';
import { followLinks, isUnchanged, realPath, statOf } from './system-path.js';

/**
 * A run may still fail after its commit, as by a late write. So replaced files stay open, though
 * deleted, to be copied back: this many of the latest run's, and a few from the runs before it.
 */
const MOST_KEPT = { ofRun: 256, earlier: 8 };
const keptOpen: Backup[] = [];

export class AtomicFiles {
  /** In the order begun, each with the file of its first writer. */
  private readonly drafts = new Map<Draft, NamedFile>();
  /** By target, the draft that its appends share. */
  private readonly appends = new Map<string, Draft>();
  private readonly backups = new Map<string, Backup>();
  /** How `commit` left each target. */
  private readonly committed = new Map<Backup, Stats | undefined>();
  private openWriters = 0;
  private cancelAtExit: (() => void) | undefined;

  constructor(private readonly session: Session) {}

  open(file: NamedFile, appends: boolean, madeFolder: string | undefined): Draft {
    const target = followLinks(file.path);
    let draft = appends ? this.appends.get(target) : undefined;
    if (!draft) {
      draft = new Draft(target, appends, madeFolder && realPath(madeFolder));
      this.drafts.set(draft, file);
      if (appends) this.appends.set(target, draft);
    }
    this.openWriters++;
    this.cancelAtExit ??= this.session.lifetime.atExit(() => this.exiting(file));
    return draft;
  }

  /** Lands a draft ahead of the run's end. `discard` takes that back. */
  landEarly(draft: Draft): void {
    draft.sync();
    this.land(draft);
  }

  /** A writer has been closed by hand. An append still waits for the run to succeed. */
  close(draft: Draft): void {
    if (!draft.appends) {
      this.landEarly(draft);
      draft.close();
    }
    this.openWriters--;
  }

  commit(): void {
    const each = (kind: 'replacement' | 'append', step: (draft: Draft) => void): void => {
      for (const [draft, file] of this.drafts) {
        try {
          if (draft.appends === (kind === 'append')) step(draft);
        } catch (error) {
          throw failure(file, error);
        }
      }
    };
    each('replacement', (draft) => draft.sync());
    // Windows cannot rename over a file that is open, as one that landed early is.
    each('replacement', (draft) => draft.close());
    each('replacement', (draft) => this.land(draft));
    // Last, since others may add to the same file at once, and then it cannot be taken back.
    each('append', (draft) => this.land(draft));
    if (this.backups.size > 0) this.keepBackupsOpen();
    this.tidy();
  }

  /** Puts back what has landed, and names the files that are as they were. */
  discard(): string[] {
    for (const draft of this.drafts.keys()) draft.abandon();
    const isAsItWas = new Map([...this.backups].map(([target, old]) => [target, old.restore()]));
    const names = [...this.drafts].flatMap(([{ target }, { name }]) =>
      isAsItWas.get(target) === false ? [] : name,
    );
    for (const backup of this.backups.values()) backup.remove();
    this.tidy();
    return names;
  }

  /** Takes a commit back, for each target that nobody has changed since. */
  revert(): void {
    for (const [backup, stats] of this.committed) {
      if (isUnchanged(backup.target, stats)) backup.restore();
    }
    this.committed.clear();
  }

  private land(draft: Draft): void {
    const backup = this.backups.get(draft.target) ?? new Backup(draft.target);
    this.backups.set(draft.target, backup);
    draft.land(backup);
  }

  private keepBackupsOpen(): void {
    for (const backup of keptOpen.splice(0, keptOpen.length - MOST_KEPT.earlier)) backup.remove();
    [...this.backups.values()].forEach((backup, index) => {
      // Windows would go on listing a deleted file that is open.
      const isKept = index < MOST_KEPT.ofRun && !this.session.surroundings.isWindows;
      backup.remove(isKept);
      if (isKept) keptOpen.push(backup);
      this.committed.set(backup, statOf(backup.target));
    });
  }

  private tidy(): void {
    // Last first, so that a folder is empty when the draft that made it goes.
    for (const draft of [...this.drafts.keys()].reverse()) draft.remove();
    this.drafts.clear();
    this.backups.clear();
    this.cancelAtExit?.();
  }

  /** The process is ending before the run has. It may exit 0 only if every file was finished. */
  private exiting({ reading: { ctx } }: NamedFile): void {
    const isFailure = Number(process.exitCode ?? 0) % 256 !== 0;
    try {
      if (!isFailure && this.openWriters === 0) this.commit();
    } catch {
      // Its drafts are still there, and are reported below.
    }
    const names = this.discard().map(quote);
    if (isFailure || names.length === 0) return;
    process.exitCode = 1;
    this.session.complain(mask(ctx.settings.messages.leftAsItWas(names), this.session), ctx);
  }
}
