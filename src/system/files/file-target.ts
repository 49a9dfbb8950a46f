// What a file that is written leads to: stdout, a draft, or the file itself.
import { createWriteStream, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { Writable } from 'node:stream';
import type { Session } from '../../core/model/session.js';
import { draftsOf } from './drafts.js';
import type { Opening, Place } from './file-handles.js';

export interface Target {
  readonly stream: Writable;
  /** Puts an atomic file in its place, ahead of the run's end. */
  readonly commit?: () => void;
}

/** Writes as it is asked, in order with `echo`, and can be ended without ending stdout. */
function toStdout({ stdout }: Session): Target {
  const write = (chunk: Buffer, _: string, done: (error?: Error) => void): void => {
    stdout.writeBytes(chunk, done);
  };
  return { stream: new Writable({ write }) };
}

function toDraft(place: Place, appends: boolean, madeFolder: string | undefined): Target {
  const drafts = draftsOf(place.ctx.session);
  let draft = drafts.open(place, appends, madeFolder);
  const write = (chunk: Buffer, _: string, done: (error?: Error) => void): void => {
    try {
      // Another writer to the same file was closed by hand, and took their draft along.
      if (draft.isPlaced) draft = drafts.open(place, true);
      draft.write(chunk);
    } catch (error) {
      done(error as Error);
      return;
    }
    done();
  };
  // With `fd`, it can be a child process's stdio.
  const stream = Object.defineProperty(new Writable({ write }), 'fd', { get: () => draft.fd });
  return { stream, commit: () => drafts.commitOne(draft) };
}

export function openTarget(place: Place, { mode, atomic, mkdir }: Opening): Target {
  const { path, ctx } = place;
  if (path === '-') return toStdout(ctx.session);
  const madeFolder = mkdir ? mkdirSync(dirname(path), { recursive: true }) : undefined;
  if (atomic) return toDraft(place, mode === 'a', madeFolder);
  return { stream: createWriteStream(path, { fd: openSync(path, mode) }) };
}
