// The atomic files of one run, which take their places together or not at all.
import type { Drafts, Session } from '../../core/model/session.js';
import { quote } from '../../core/text/escape.js';
import { withoutSecrets } from '../../core/text/mask.js';
import { Draft } from './draft.js';
import { failure, type Place } from './file-handles.js';
import { followLinks, realPath } from './system-path.js';

export class RunDrafts implements Drafts {
  /** The writers that have not begun, each with a test of whether the run uses its value. */
  readonly expected = new Map<Place, () => boolean>();
  /** In the order begun, each with its first writer. */
  private readonly pending = new Map<Draft, Place>();
  private cancelAtExit: (() => void) | undefined;

  constructor(private readonly session: Session) {}

  /** The draft for a writer. An append continues the one that its target already has. */
  open(place: Place, appends: boolean, madeFolder?: string): Draft {
    const target = followLinks(place.path);
    const begun = appends && [...this.pending.keys()].findLast((each) => each.target === target);
    const draft = begun || new Draft(target, appends, madeFolder && realPath(madeFolder));
    if (!begun) this.pending.set(draft, place);
    this.expected.delete(place);
    this.cancelAtExit ??= this.session.lifetime.atExit(() => this.exiting());
    return draft;
  }

  /** Commits one draft now, for a file that is closed by hand. */
  commitOne(draft: Draft): void {
    if (draft.isPlaced) return;
    draft.flush();
    draft.place(false);
    this.forget([draft]);
  }

  commit(): void {
    const drafts = [...this.pending.keys()];
    const each = (step: (draft: Draft) => void): void => {
      for (const [draft, place] of this.pending) {
        try {
          step(draft);
        } catch (error) {
          for (const placed of drafts.toReversed()) placed.restore();
          throw failure(place, error);
        }
      }
    };
    each((draft) => draft.flush());
    each((draft) => draft.place(draft !== drafts.at(-1)));
    this.forget(drafts);
  }

  discard(isCutShort: boolean): string[] {
    const begun = [...this.pending].filter(([draft]) => !draft.isPlaced).map(([, place]) => place);
    const unbegun = [...this.expected].filter(([, isUsed]) => isCutShort && isUsed());
    this.forget([...this.pending.keys()]);
    return [...new Set([...begun, ...unbegun.map(([place]) => place)].map(({ name }) => name))];
  }

  private forget(drafts: readonly Draft[]): void {
    // Last first, so that a folder is empty when the draft that made it goes.
    for (const draft of drafts.toReversed()) {
      draft.remove();
      this.pending.delete(draft);
    }
    if (this.pending.size > 0) return;
    this.cancelAtExit?.();
    this.cancelAtExit = undefined;
  }

  /** The process is ending before the run has. That must not look like success. */
  private exiting(): void {
    const [place] = this.pending.values();
    const names = this.discard(false).map(quote);
    /* eslint-disable no-restricted-globals -- only the process is left to carry the failure */
    if (!place || Number(process.exitCode ?? 0) % 256 !== 0) return;
    process.exitCode = 1;
    /* eslint-enable no-restricted-globals */
    const { ctx } = place;
    const message = ctx.settings.messages.leftAsItWas(names);
    this.session.complain(withoutSecrets(message, this.session.secrets), ctx);
  }
}

/** All that a writer asks of its run's drafts, which another copy of the library may have made. */
type SharedDrafts = Drafts & Pick<RunDrafts, 'expected' | 'open' | 'commitOne'>;

export function draftsOf(session: Session): SharedDrafts {
  return (session.lifetime.drafts ??= new RunDrafts(session)) as SharedDrafts;
}
