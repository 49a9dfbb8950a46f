import { finished } from 'node:stream/promises';
import type { Writable } from '../../core/model/io.js';
import type { Reading } from '../../core/model/param-type.js';
import type { SourceInput } from '../../core/model/run-state.js';
import { draftsOf } from './drafts.js';
import { failure, type FileWriter, type Opening, type Place } from './file-handles.js';
import { intakeOf } from './file-intake.js';
import { openTarget } from './file-target.js';
import { Inflow } from './inflow.js';
import { openFilesOf } from './open-files.js';
import { followLinks } from './system-path.js';

interface Output {
  readonly stream: Writable;
  readonly close: () => Promise<void>;
}

/** Opens a file, and has the run close it. */
function open(place: Place, opening: Opening): Output {
  const { session } = place.ctx;
  const { stream, commit } = openTarget(place, opening);
  const inflow = new Inflow(stream, session, opening.atomic);
  const files = openFilesOf(session);
  intakeOf(session).outputs.set(place, inflow);
  const done = finished(stream);
  // An error that comes before the file is closed waits for it there.
  done.catch(() => undefined);

  const named = (work: Promise<void>): Promise<void> =>
    work.catch((error: unknown) => Promise.reject(failure(place, error)));
  const end = (): Promise<void> => {
    inflow.abandon();
    if (stream.writable) stream.end();
    return done;
  };
  const closeByHand = async (): Promise<void> => {
    await inflow.drain().finally(end);
    if (!commit) return;
    // Windows cannot rename over a file that is open.
    for (const reader of session.surroundings.isWindows ? files.readers : []) {
      if (followLinks(reader.place.path) === followLinks(place.path)) await reader.close();
    }
    commit();
  };
  let closing: Promise<void> | undefined;
  files.writers.push({
    drain: () => closing ?? named(inflow.drain()),
    finish() {
      inflow.abandon();
      return (closing ??= named(end()));
    },
  });
  return { stream, close: () => (closing ??= named(closeByHand())) };
}

/** Whether the text that was read gives its parameter's value, and was not overridden or refused. */
function isUsed({ state, input }: Reading): boolean {
  if (!state) return true;
  const { inputs, param } = state;
  const isBlankAnswer = (each: SourceInput): boolean =>
    each.source === 'prompt' && each.occurrences.every(({ words }) => !words[0]?.text);
  if (!input) return inputs.every(isBlankAnswer);
  return param.accumulate || param.isFamily ? inputs.includes(input) : inputs[0] === input;
}

export function writer(place: Place, opening: Opening, reading: Reading): FileWriter {
  const { name, path, ctx } = place;
  const drafts = opening.atomic && !ctx.session.resilient ? draftsOf(ctx.session) : undefined;
  let output: Output | undefined;
  const stream = (): Writable => {
    try {
      return (output ??= open(place, opening)).stream;
    } catch (error) {
      throw failure(place, error);
    }
  };
  drafts?.expected.set(place, () => isUsed(reading));
  intakeOf(ctx.session).outputs.set(place, undefined);
  if (!opening.lazy) ctx.level.beforeHandler.push(() => isUsed(reading) && stream());
  return {
    name,
    path,
    stream,
    async close() {
      drafts?.expected.delete(place);
      if (!output) intakeOf(ctx.session).outputs.delete(place);
      return output?.close();
    },
    write(data) {
      const out = stream();
      const written = new Promise<void>((resolve, reject) => {
        out.write(data, (error) => {
          if (error) reject(failure(place, error));
          else resolve();
        });
      });
      // Closing reports the failure too, so a write that nobody awaits leaves no stray rejection.
      written.catch(() => undefined);
      return written;
    },
  };
}
