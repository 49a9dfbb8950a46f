// Runs one command for a caller that takes its result as data, as a tool call does.
import { EventEmitter } from 'node:events';
import type { CommandRun } from '../../core/model/run-state.js';
import type { Stream } from '../../core/model/session.js';
import { runHandlers } from '../../core/run/handlers.js';
import { consume, SpentStream } from '../../core/run/streams.js';
import { snapshot } from './json.js';
import { ResultForm } from './result.js';

export interface Collected {
  /** What the schema made of it. For a stream, the array of its items. */
  readonly result: unknown;
  readonly wasStream: boolean;
}

/** With no `returns`, a handler may give something by the way, such as the stream that it piped to. */
function dataIn(value: unknown): unknown {
  try {
    return value instanceof EventEmitter ? undefined : snapshot(value);
  } catch {
    return undefined;
  }
}

/** `write` gets the text of the result, or of each item as it comes, and whether `text` worded it. */
export async function collect(
  levels: readonly CommandRun[],
  write: (text: string, isWorded: boolean) => void,
): Promise<Collected> {
  const form = new ResultForm(levels.at(-1) as CommandRun);
  const isWorded = form.returns?.text !== undefined;
  let items: unknown[] | undefined;
  const readStream = (stream: Stream, level: CommandRun): Promise<unknown> => {
    const kept = (items ??= []);
    return consume(stream, level, async (item) => {
      const data = await form.checked(item);
      kept.push(snapshot(data));
      write(await form.text(isWorded ? data : kept.at(-1)), isWorded);
    });
  };
  const whole = await runHandlers(levels, { readStream });
  // Under a chain, the result is an array of this one command's, unless middleware changed it.
  const isChained = levels.some(({ segment }) => segment.next === '*');
  const value: unknown = isChained && Array.isArray(whole) && whole.length === 1 ? whole[0] : whole;
  if (items && (value === undefined || value instanceof SpentStream)) {
    return { result: items, wasStream: true };
  }
  const data = await form.checked(value);
  // An iterator in it can be read only once.
  const result = form.returns ? snapshot(data) : dataIn(data);
  write(await form.text(isWorded ? data : result, 2), isWorded);
  return { result, wasStream: false };
}
