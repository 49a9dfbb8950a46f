import type { ChildProcess } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import type { Env } from '../../core/model/io.js';
import { currentSession } from '../../core/run/session.js';
import { withTerminal } from '../../system/process/terminal.js';
import { stripStyles } from '../../core/text/escape.js';
import { runChild } from './child.js';
import { isInstalled, programFor } from './program.js';

/** `$LESS`, with the option that passes colours through. By default, also: quit if the text fits on one screen, and leave it there. */
function lessOptions({ LESS = 'FRX' }: Env, hasColor: boolean): string {
  // It goes first, since an option such as -P takes all that follows it as its text.
  return hasColor && !/(^-?|\s-)[A-OQ-Za-z]*R/.test(LESS) ? `-R ${LESS}` : LESS;
}

/**
 * Shows text through `$PAGER`, else `less`. Where stdout is no terminal, or the pager fails, it is
 * written out as it is. An iterable is read only as far as the user scrolls.
 */
export async function pager(
  text: string | Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  const session = currentSession();
  const { stdout } = session;
  const { realEnv: env, cwd, interactive } = session.surroundings;
  let last = '\n';
  const chunks = async function* (): AsyncGenerator<string> {
    for await (const chunk of typeof text === 'string' ? [text] : text) {
      last = chunk || last;
      yield stdout.color ? chunk : stripStyles(chunk);
    }
    if (!last.endsWith('\n')) yield '\n';
  };

  const command = (env.PAGER ?? 'less').trim();
  const isWatched = interactive && stdout.stream.isTTY && env.TERM !== 'dumb';
  if (!isWatched || command === '' || !isInstalled(command, session.surroundings)) {
    for await (const chunk of chunks()) stdout.write(chunk);
    return;
  }

  // What has been sent is kept until the pager plainly works, in case it has to be written out.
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
  const connect = (child: ChildProcess): void => {
    child.stdout?.setEncoding('utf8').on('data', (chunk: string) => {
      stdout.write(chunk);
    });
    // A broken pipe only means that the user has seen enough.
    feeding = child.stdin ? pipeline(forward, child.stdin).catch(() => undefined) : undefined;
  };
  const program = programFor(command, undefined, {
    env: { ...env, LESS: lessOptions(env, stdout.color) },
    cwd,
    stdio: ['pipe', session.io.stdout ? 'pipe' : 'inherit', env.PAGER ? 'inherit' : 'ignore'],
  });
  const { code, signal, sawCtrlC } = await withTerminal(session, (aborting) =>
    runChild({ ...program, connect }, session, aborting),
  );
  const wasEnded = signal !== undefined || sawCtrlC || session.lifetime.signal.aborted;
  if (code === 0 || wasEnded || !(sent as string[] | undefined)) {
    source.return(undefined).catch(() => undefined);
  } else {
    await feeding;
    for (const chunk of (sent as string[] | undefined) ?? []) stdout.write(chunk);
    for await (const chunk of source) stdout.write(chunk);
  }
  if (failure) throw failure.error;
  session.lifetime.signal.throwIfAborted();
}
