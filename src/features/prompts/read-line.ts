import { createInterface, emitKeypressEvents } from 'node:readline';
import { Writable } from 'node:stream';
import type { Context } from '../../core/model/context.js';
import { Abort } from '../../core/model/errors.js';
import type { Readable } from '../../core/model/io.js';
import type { Session } from '../../core/model/session.js';
import { abortedBy } from '../../system/process/signals.js';
import { withTerminal } from '../../system/process/terminal.js';
import { stripStyles } from '../../core/text/escape.js';
import { inTurn, type Keyboard } from './keyboard.js';

export interface Question {
  readonly text: string;
  readonly hidden: boolean;
  /** The option or argument that would have made the question needless. */
  readonly answeredBy?: string | undefined;
}

/** Lines that were pasted into a terminal before their question was asked. */
const typedAhead = new WeakMap<Readable, string[]>();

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

/** One line from a terminal, with editing. Closing readline puts the terminal back as it was. */
function readTyped(
  { text, hidden }: Question,
  { input, screen }: Keyboard,
  signal: AbortSignal,
): Promise<string | undefined> {
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    if (!hidden) screen.stream.write(chunk.toString());
    done();
  };
  const output = Object.assign(new Writable({ write }), { columns: screen.columns });
  // Left to do this itself, readline adds text pasted in the middle of a line at its end.
  emitKeypressEvents(input);
  const reader = createInterface({
    input,
    output,
    terminal: true,
    historySize: 0,
    prompt: screen.color ? text : stripStyles(text),
  });
  // The question comes after echo is off, so that nothing typed in answer to it can show.
  if (hidden) screen.write(text);
  else reader.prompt();

  return new Promise((resolve, reject) => {
    const lines: string[] = [];
    const close = (): void => reader.close();
    const stop = (error: unknown): void => {
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- an abort's reason is passed on as it is
      reject(error);
      close();
    };
    const onAbort = (): void => stop(signal.reason);
    signal.addEventListener('abort', onAbort);
    reader
      .on('SIGINT', () => stop(abortedBy('SIGINT')))
      // After Ctrl-Z and `fg`, readline leaves its input paused.
      .on('SIGCONT', () => reader.resume())
      // A terminal that has hung up fails every read, and every change of mode.
      .on('error', () => queueMicrotask(close))
      .on('line', (line) => {
        // Lines that were pasted together all arrive before the reader closes.
        if (lines.push(line) === 1) queueMicrotask(close);
      })
      .on('close', () => {
        signal.removeEventListener('abort', onAbort);
        if (hidden || lines.length === 0) screen.write('\n');
        typedAhead.set(input, lines.slice(1));
        resolve(lines[0]);
      });
  });
}

/** Whether there are lines that were pasted before their question was asked. */
export function hasTypedAhead({ input }: Keyboard): boolean {
  return Boolean(typedAhead.get(input)?.length);
}

async function readAnswer(
  question: Question,
  keyboard: Keyboard,
  session: Session,
): Promise<string | undefined> {
  const { input, screen } = keyboard;
  const { signal } = session.lifetime;
  signal.throwIfAborted();
  const early = typedAhead.get(input)?.shift();
  if (
    early === undefined &&
    input.isTTY &&
    (question.hidden || screen.stream.isTTY) &&
    !input.readableEnded
  ) {
    return withTerminal(session, (held) => readTyped(question, keyboard, held));
  }

  screen.write(question.text);
  // An open pipe that is being read keeps the process alive. The handler may still want it, though.
  const release = (): void => {
    if (input.listenerCount('data') + input.listenerCount('readable') === 0) input.pause();
  };
  try {
    return early ?? (await readPiped(input, signal));
  } finally {
    screen.write('\n');
    session.lifetime.closeLast(() => void setImmediate(release));
  }
}

/** The error for a question that the input ended at. */
export function unanswered({ text, answeredBy }: Omit<Question, 'hidden'>, ctx: Context): Abort {
  const m = ctx.settings.messages;
  const ended = m.endOfInput(stripStyles(text).replace(/:? $/, ''));
  return new Abort(answeredBy === undefined ? ended : m.giveInstead(ended, answeredBy));
}

/** Asks, and reads one line. End of input aborts. */
export async function readLine(
  question: Question,
  keyboard: Keyboard,
  ctx: Context,
): Promise<string> {
  const answer = await inTurn(keyboard, () => readAnswer(question, keyboard, ctx.session));
  if (answer === undefined) throw unanswered(question, ctx);
  return answer;
}
