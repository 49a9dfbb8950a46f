// Where a question is shown and answered, and whether one can be asked at all.
import { PassThrough } from 'node:stream';
import { ReadStream, WriteStream } from 'node:tty';
import type { Output, Readable } from '../../core/model/io.js';
import type { ParamState } from '../../core/model/run-state.js';
import type { Channel, Session } from '../../core/model/session.js';
import { textsIn } from '../../core/resolve/conversion.js';
import { StreamChannel } from '../../core/run/channel.js';
import { openTerminal } from '../../system/process/terminal.js';

/** Where answers come from, which may also be a pipe, and where their questions go. */
export interface Keyboard {
  readonly input: Readable & { readonly isTTY?: boolean };
  readonly screen: Channel;
}

const terminals = new WeakMap<Session, Keyboard>();
/** The last question on each stream. */
const turns = new WeakMap<Readable, Promise<unknown>>();
/** For each terminal that shows a question, the writes that wait for its answer. */
const heldWrites = new WeakMap<Output, (() => void)[]>();

/** Whether a parameter whose turn has not come will give stdin to a file. */
function willTakeStdin({ status, inputs: [input], param }: ParamState): boolean {
  const texts = input ? textsIn(input) : [param.default?.written].flat(2);
  return (
    status === 'pending' &&
    (input !== undefined || param.prompt === undefined) &&
    texts.some((text) => typeof text === 'string' && param.type.readsStdin?.(text))
  );
}

/** The terminal itself, for a run whose stdin is in use. It stays open until the run ends. */
function terminalOf(session: Session): Keyboard | undefined {
  const known = terminals.get(session);
  const fd = known ? undefined : openTerminal('IN');
  if (fd === undefined) return known;
  const { io, stderr, surroundings, lifetime } = session;
  const input = new ReadStream(fd);
  const screenFd = stderr.stream.isTTY ? undefined : openTerminal('OUT');
  const output = screenFd === undefined ? undefined : new WriteStream(screenFd);
  const screen = output
    ? new StreamChannel('stderr', { ...io, env: surroundings.env, stderr: output })
    : stderr;
  screen.chosenColor = stderr.chosenColor;
  lifetime.closeLast(() => {
    terminals.delete(session);
    input.destroy();
    output?.destroy();
  });
  return terminals.set(session, { input, screen }).get(session);
}

/** Where to ask, or undefined if nobody can be asked. Data that is piped in for a file is no answer. */
export function keyboardFor(session: Session): Keyboard | undefined {
  const { io, stderr, surroundings, resolution } = session;
  if (!surroundings.interactive) return undefined;
  const input: Keyboard['input'] = surroundings.stdin;
  const holdsData = surroundings.isStdinTaken || resolution?.states.some(willTakeStdin);
  if (input.isTTY || !holdsData) return { input, screen: stderr };
  return io.stdin ? undefined : terminalOf(session);
}

/** An input for readline or a menu: it switches the terminal's mode, but has only the keys put in it. */
export function standInFor(input: Readable): PassThrough {
  return Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: (isRaw: boolean) => (input as Partial<ReadStream>).setRawMode?.(isRaw),
  });
}

/** Makes questions that are asked at once take turns. */
export function inTurn<T>({ input, screen }: Keyboard, ask: () => Promise<T>): Promise<T> {
  const turn = (turns.get(input) ?? Promise.resolve()).then(async () => {
    const writes: (() => void)[] = [];
    if (screen.stream.isTTY) heldWrites.set(screen.stream, writes);
    try {
      return await ask();
    } finally {
      heldWrites.delete(screen.stream);
      for (const write of writes) write();
    }
  });
  turns.set(
    input,
    turn.catch(() => undefined),
  );
  return turn;
}

/** Writes now, or if a question is on that terminal, once it has been answered. */
export function betweenQuestions({ stream }: Channel, write: () => void): void {
  const held = heldWrites.get(stream);
  if (held) held.push(write);
  else write();
}
