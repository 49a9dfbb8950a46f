import { Exit } from '../../core/model/errors.js';
import type { Io } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { RunSession } from '../../core/run/session.js';

const SILENT = { write: (): boolean => true };

/** Does `work` in a run of its own that prints nothing, asks nothing and replaces no file. */
export async function dryRun<T>(io: Io, work: (session: Session) => Promise<T>): Promise<T> {
  const quiet = { ...io, stdout: SILENT, stderr: SILENT, interactive: false };
  const session = new RunSession(quiet, true);
  const result = work(session);
  // It ends as a failure, since only a run that succeeds commits its atomic files.
  await session.lifetime.end(result.then(() => Promise.reject(new Exit(1))));
  return result;
}
