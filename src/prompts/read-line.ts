import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { Context } from '../model/context.js';
import { Abort } from '../model/errors.js';
import type { Readable } from '../model/io.js';
import type { Session } from '../model/session.js';
import { stripStyles } from '../text/escape.js';

export interface Question {
  readonly text: string;
  readonly hidden: boolean;
}

const CTRL_C = 130;

/** Lines that were pasted into a terminal before their question was asked. */
const typedAhead = new WeakMap<Readable, string[]>();
/** The last question on each stream, so that questions asked at once take turns. */
const turns = new WeakMap<Readable, Promise<unknown>>();

/** Resolves when a stream has more, or never will. */
function stirred(stream: Readable, signal: AbortSignal): Promise<void> {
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
      await stirred(stdin, signal);
      continue;
    }
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    const end = bytes.indexOf('\n') + 1;
    chunks.push(end > 0 ? bytes.subarray(0, end) : bytes);
    if (end > 0 && end < bytes.length) {
      stdin.unshift(
        typeof chunk === 'string' ? bytes.subarray(end).toString() : bytes.subarray(end),
      );
    }
    if (end > 0) break;
  }
  const bytes = Buffer.concat(chunks);
  return bytes.length === 0 ? undefined : new TextDecoder().decode(bytes).replace(/\r?\n?$/, '');
}

/** One line from a terminal, with editing. Closing readline puts the terminal back as it was. */
function readTyped({ text, hidden }: Question, session: Session): Promise<string | undefined> {
  const { stderr } = session;
  const { stdin } = session.surroundings;
  const { signal } = session.lifetime;
  const write = (chunk: Buffer, _: string, done: () => void): void => {
    if (!hidden) stderr.stream.write(chunk.toString());
    done();
  };
  const output = Object.assign(new Writable({ write }), { columns: stderr.columns });
  const reader = createInterface({
    input: stdin,
    output,
    terminal: true,
    historySize: 0,
    prompt: stderr.color ? text : stripStyles(text),
  });
  // The question comes after echo is off, so that nothing typed in answer to it can show.
  if (hidden) stderr.write(text);
  else reader.prompt();

  return new Promise((resolve, reject) => {
    const lines: string[] = [];
    let failure: { readonly error: unknown } | undefined;
    const stop = (error: unknown): void => {
      failure = { error };
      reader.close();
    };
    const onAbort = (): void => {
      stop(signal.reason);
    };
    signal.addEventListener('abort', onAbort);
    reader.on('SIGINT', () => {
      stop(new Abort('', { exitCode: CTRL_C }));
    });
    // After Ctrl-Z and `fg`, readline leaves its input paused.
    reader.on('SIGCONT', () => reader.resume());
    reader.on('line', (line) => {
      if (lines.push(line) === 1) {
        queueMicrotask(() => {
          reader.close();
        });
      }
    });
    reader.on('close', () => {
      signal.removeEventListener('abort', onAbort);
      if (hidden || lines.length === 0) stderr.write('\n');
      typedAhead.set(stdin, lines.slice(1));
      // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- an abort's reason is passed on as it is
      if (failure) reject(failure.error);
      else resolve(lines[0]);
    });
  });
}

async function readAnswer(question: Question, session: Session): Promise<string | undefined> {
  const { stderr } = session;
  const { stdin } = session.surroundings;
  const { signal } = session.lifetime;
  signal.throwIfAborted();
  const isTerminal = (stdin as { isTTY?: boolean }).isTTY === true;
  const early = typedAhead.get(stdin)?.shift();
  if (
    early === undefined &&
    isTerminal &&
    (question.hidden || stderr.stream.isTTY) &&
    !stdin.readableEnded
  ) {
    return readTyped(question, session);
  }

  stderr.write(question.text);
  // An open pipe that is being read keeps the process alive. The handler may still want it, though.
  const release = (): void => {
    if (stdin.listenerCount('data') + stdin.listenerCount('readable') === 0) stdin.pause();
  };
  try {
    return early ?? (await readPiped(stdin, signal));
  } finally {
    stderr.write('\n');
    session.lifetime.closeLast(() => void setImmediate(release));
  }
}

/** Asks on stderr and reads a line from stdin. End of input aborts. */
export async function readLine(
  question: Question,
  { session, settings }: Context,
): Promise<string> {
  const { stdin } = session.surroundings;
  const turn = (turns.get(stdin) ?? Promise.resolve()).then(() => readAnswer(question, session));
  turns.set(
    stdin,
    turn.catch(() => undefined),
  );
  const answer = await turn;
  if (answer !== undefined) return answer;
  throw new Abort(settings.messages.endOfInput(stripStyles(question.text).replace(/:? $/, '')));
}
