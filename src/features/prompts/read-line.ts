// One line of input, from a terminal or a pipe.
import { createInterface, emitKeypressEvents, type Interface, type Key } from 'node:readline';
import { PassThrough, Writable } from 'node:stream';
import type { Readable } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { stripStyles } from '../../core/text/escape.js';
import { abortedBy } from '../../system/process/signals.js';
import { withTerminal } from '../../system/process/terminal.js';
import { standInFor, type Keyboard } from './keyboard.js';

export interface Question {
  readonly text: string;
  readonly hidden: boolean;
}

/** Characters that follow each other within this many milliseconds are one paste. */
const PASTE_GAP = 5;

/** The terminals on which more was pasted than the last answer. */
const typedAhead = new WeakSet<Readable>();

/** Resolves when a stream has more, or never will. */
function whenReadable(stream: Readable, signal: AbortSignal): Promise<void> {
  const events = ['readable', 'end', 'close', 'error'];
  return new Promise((resolve) => {
    const done = (): void => {
      for (const event of events) stream.off(event, done);
      signal.removeEventListener('abort', done);
      resolve();
    };
    for (const event of events) stream.on(event, done);
    signal.addEventListener('abort', done);
  });
}

/** One line from a pipe. What follows it is put back, for the next question or for the handler. */
async function readPiped(stdin: Readable, signal: AbortSignal): Promise<string | undefined> {
  const chunks: Buffer[] = [];
  for (;;) {
    signal.throwIfAborted();
    const chunk = stdin.read() as Buffer | string | null;
    if (chunk === null) {
      if (stdin.readableEnded || stdin.destroyed) break;
      await whenReadable(stdin, signal);
      continue;
    }
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    const end = bytes.indexOf('\n') + 1;
    chunks.push(bytes.subarray(0, end || undefined));
    if (end === 0) continue;
    const rest = bytes.subarray(end);
    if (rest.length > 0) stdin.unshift(typeof chunk === 'string' ? rest.toString() : rest);
    break;
  }
  const bytes = Buffer.concat(chunks);
  return bytes.length === 0 ? undefined : new TextDecoder().decode(bytes).replace(/\r?\n?$/, '');
}

/**
 * A stream to write typed bytes to, which passes them on to readline with each run of text in one
 * piece. Left to itself, readline either measures the whole line for each pasted character, or adds
 * them at the end wherever the cursor is.
 */
function keysFor(reader: Interface): PassThrough {
  const keys = new PassThrough();
  let text = '';
  const flush = (): void => {
    if (text) reader.write(text);
    text = '';
  };
  const timer = setTimeout(flush, PASTE_GAP);
  reader.once('close', () => {
    clearTimeout(timer);
    keys.removeAllListeners('keypress');
  });
  emitKeypressEvents(keys);
  return keys.on('keypress', (char: string | undefined, key: Key) => {
    if (char && /^[\t\P{Cc}]$/u.test(char)) {
      text += char;
      timer.refresh();
    } else {
      flush();
      reader.write(char ?? '', key);
    }
  });
}

/** One line from a terminal, with editing. What was pasted after it is put back, as for a pipe. */
async function readTyped(
  { text, hidden }: Question,
  { input, screen }: Keyboard,
  signal: AbortSignal,
): Promise<string | undefined> {
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    if (!hidden) screen.stream.write(chunk.toString());
    done();
  };
  const reader = createInterface({
    input: standInFor(input),
    output: Object.assign(new Writable({ write }), { columns: screen.columns }),
    terminal: true,
    historySize: 0,
    prompt: screen.color ? text : stripStyles(text),
  });
  // The question comes after echo is off, so that nothing typed in answer to it can show.
  if (hidden) screen.write(text);
  else reader.prompt();

  const keys = keysFor(reader);
  const forward = (chunk: Buffer | string): void => {
    const bytes = Buffer.from(chunk);
    // In latin1, each character is a byte.
    const end = /^[^\r\n]*\r?\n?/.exec(bytes.toString('latin1'))?.[0].length ?? 0;
    keys.emit('data', bytes.subarray(0, end));
    if (end === bytes.length) return;
    typedAhead.add(input);
    input.unshift(Buffer.from(bytes.toString('latin1', end).replace(/\r\n?/g, '\n'), 'latin1'));
  };
  const typed: { line?: string; isCtrlC?: boolean } = {};
  let stop = (): void => undefined;
  typedAhead.delete(input);
  await new Promise<void>((resolve) => {
    stop = () => {
      input.off('data', forward).pause();
      resolve();
    };
    signal.addEventListener('abort', stop);
    reader.on('line', (line) => (typed.line = line)).on('SIGINT', () => (typed.isCtrlC = true));
    reader.on('line', stop).on('SIGINT', stop).on('close', stop);
    // A terminal that has hung up fails every read, and every change of mode.
    input.on('data', forward).on('end', stop).on('error', stop).resume();
  });
  // This puts the terminal back as it was.
  reader.close();
  signal.removeEventListener('abort', stop);
  input.off('end', stop).off('error', stop);
  if (hidden || typed.line === undefined) screen.write('\n');
  signal.throwIfAborted();
  if (typed.isCtrlC) throw abortedBy('SIGINT');
  return typed.line;
}

/** Whether text was pasted before its question was asked. */
export function hasTypedAhead({ input }: Keyboard): boolean {
  return typedAhead.has(input) && input.readableLength > 0;
}

/** Shows a question and reads its answer. Undefined at the end of input. */
export async function readLine(
  question: Question,
  keyboard: Keyboard,
  session: Session,
): Promise<string | undefined> {
  const { input, screen } = keyboard;
  const { signal } = session.lifetime;
  signal.throwIfAborted();
  if (input.isTTY && !input.readableEnded && (question.hidden || screen.stream.isTTY)) {
    return withTerminal(session, (held) => readTyped(question, keyboard, held));
  }

  screen.write(question.text);
  // An open pipe that is being read keeps the process alive. The handler may still want it, though.
  const release = (): void => {
    if (input.listenerCount('data') + input.listenerCount('readable') === 0) input.pause();
  };
  try {
    return await readPiped(input, signal);
  } finally {
    screen.write('\n');
    session.lifetime.closeLast(() => void setImmediate(release));
  }
}
