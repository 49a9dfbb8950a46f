import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import type { Session } from '../model/session.js';

/** Something open for writing. */
export interface Target {
  readonly stream: Writable;
  close(failed: boolean): Promise<void>;
}

function streamed(stream: Writable): Target {
  const done = finished(stream);
  // An error before `close` waits for it there.
  done.catch(() => undefined);
  return {
    stream,
    async close() {
      if (!stream.writableEnded && !stream.destroyed) stream.end();
      await done;
    },
  };
}

/** Writes as it is asked, in order with `echo`, and can be ended without ending stdout. */
function toStdout(session: Session): Target {
  const write = (chunk: Buffer, _: string, done: (error?: Error) => void): void => {
    session.stdout.writeBytes(chunk, done);
  };
  return streamed(new Writable({ write }));
}

/** Where a path leads, even through a link whose target is yet to be made. */
function followLinks(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink
    ? followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)))
    : path;
}

/** Writes beside the target, and renames over it only when all has gone well. */
function toDraft(
  path: string,
  mode: 'w' | 'a',
  existing: fs.Stats | undefined,
  session: Session,
): Target {
  const target = followLinks(path);
  const draft = join(
    dirname(target),
    `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.tmp`,
  );
  const fd = fs.openSync(draft, 'ax', existing?.mode);
  const discard = (): void => {
    fs.rmSync(draft, { force: true });
  };
  const forget = session.lifetime.atExit(discard);
  if (existing) fs.fchmodSync(fd, existing.mode);
  if (existing && mode === 'a') fs.copyFileSync(target, draft);
  const inner = streamed(fs.createWriteStream(draft, { fd, flush: true }));
  return {
    stream: inner.stream,
    async close(failed) {
      try {
        await inner.close(failed);
        if (!failed) fs.renameSync(draft, target);
      } finally {
        discard();
        forget();
      }
    },
  };
}

export function openTarget(
  path: string,
  mode: 'w' | 'a',
  atomic: boolean,
  session: Session,
): Target {
  if (path === '-') return toStdout(session);
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/null, must be written to and never replaced.
  if (atomic && (!existing || existing.isFile())) return toDraft(path, mode, existing, session);
  return streamed(fs.createWriteStream(path, { fd: fs.openSync(path, mode) }));
}
