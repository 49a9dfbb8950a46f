// The order in which a run closes its files: what is being piped arrives, then the readers close,
// then the writers. Atomic files take their places after all that, which Windows insists on.
import type { Readable } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import type { Place } from './file-handles.js';

interface OpenReader {
  readonly place: Place;
  readonly stream: Readable;
  close(): Promise<void>;
}

interface OpenWriter {
  /** Waits for the streams that are piped into it. */
  drain(): Promise<void>;
  finish(): Promise<void>;
}

interface OpenFiles {
  readonly readers: OpenReader[];
  readonly writers: OpenWriter[];
}

const ofSession = new WeakMap<Session, OpenFiles>();

export function openFilesOf(session: Session): OpenFiles {
  const known = ofSession.get(session);
  if (known) return known;
  const { lifetime, io } = session;
  const files: OpenFiles = { readers: [], writers: [] };
  ofSession.set(session, files);
  lifetime.closeLast(async (hadFailed) => {
    let isOver = hadFailed;
    const fail = (error: unknown): void => {
      // Only the first cause is worth a report.
      isOver ||= lifetime.signal.aborted || io.signal?.aborted === true;
      if (!isOver) lifetime.fail(error);
      isOver = true;
    };
    for (const writer of files.writers) if (!isOver) await writer.drain().catch(fail);
    for (const reader of files.readers) await reader.close();
    for (const writer of files.writers) {
      await writer.finish().catch((error: unknown) => hadFailed || lifetime.fail(error));
    }
    ofSession.delete(session);
  });
  return files;
}
