import { pipeline } from 'node:stream/promises';
import { currentSession } from '../run/session.js';
import { stripStyles } from '../text/escape.js';
import { hasStarted, runProgram } from './program.js';

/**
 * Shows text through `$PAGER`, else `less`. Where stdout is no terminal, or no pager starts, it is
 * written out as it is. An iterable is read only as far as the user scrolls.
 */
export async function pager(
  text: string | Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  const session = currentSession();
  const { stdout } = session;
  const { env, cwd } = session.surroundings;
  let last = '\n';
  const chunks = async function* (): AsyncGenerator<string> {
    for await (const chunk of typeof text === 'string' ? [text] : text) {
      last = chunk || last;
      yield stdout.color ? chunk : stripStyles(chunk);
    }
    if (!last.endsWith('\n')) yield '\n';
  };

  const command = (env.PAGER ?? 'less').trim();
  // Quit if it fits on one screen, pass colours through, and leave the text on the screen.
  const options = { env: { ...env, LESS: env.LESS ?? 'FRX' }, cwd };
  if (!stdout.stream.isTTY || command === '' || env.TERM === 'dumb') {
    for await (const chunk of chunks()) stdout.write(chunk);
    return;
  }

  // What has been sent is kept until the pager has plainly started, in case it has to be written
  // out.
  const source = chunks();
  let sent: string[] | undefined = [];
  let failure: { readonly error: unknown } | undefined;
  const forward = async function* (): AsyncGenerator<string> {
    try {
      for (let next = await source.next(); !next.done; next = await source.next()) {
        if (sent && sent.push(next.value) > 100_000) sent = undefined;
        yield next.value;
      }
    } catch (error) {
      failure = { error };
    }
  };
  let feeding: Promise<unknown> | undefined;
  const departure = await runProgram(
    command,
    [],
    {
      ...options,
      stdio: ['pipe', session.io.stdout ? 'pipe' : 'inherit', env.PAGER ? 'inherit' : 'ignore'],
    },
    (child) => {
      child.stdout?.setEncoding('utf8').on('data', (chunk: string) => {
        stdout.write(chunk);
      });
      // A broken pipe only means that the user has seen enough.
      feeding = child.stdin ? pipeline(forward, child.stdin).catch(() => undefined) : undefined;
    },
  );
  if (hasStarted(departure)) source.return(undefined).catch(() => undefined);
  else {
    await feeding;
    for (const chunk of (sent as string[] | undefined) ?? []) stdout.write(chunk);
    for await (const chunk of source) stdout.write(chunk);
  }
  if (failure) throw failure.error;
}
