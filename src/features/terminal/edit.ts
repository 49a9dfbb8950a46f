import type { StdioOptions } from 'node:child_process';
import { closeSync, existsSync } from 'node:fs';
import { isatty } from 'node:tty';
import { mkdtemp, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CliError, DefinitionError } from '../../core/model/errors.js';
import type { Session } from '../../core/model/session.js';
import { currentSession } from '../../core/run/session.js';
import { openTerminal, withTerminal } from '../../system/process/terminal.js';
import { checkConfig } from '../../core/support/check-config.js';
import { messageOf } from '../../core/support/thrown.js';
import { decodeText } from '../../core/text/decode.js';
import { quote } from '../../core/text/escape.js';
import { NOT_FOUND, NOT_STARTED, runChild, type ExitStatus } from './child.js';
import { isInstalled, programFor } from './program.js';

/** The second argument of `edit`. */
export interface EditOptions {
  /** The draft's file extension, which editors pick their highlighting by. Default `.txt`. */
  readonly extension?: string | undefined;
  /** The command to run, in place of `$VISUAL` or `$EDITOR`. */
  readonly editor?: string | undefined;
}

/** The editor gets the terminal, and never data that is piped in, which it would take for keys. */
function editorStreams({ io }: Session): { stdio: StdioOptions; opened: number[] } {
  if (io.stdin) return { stdio: 'ignore', opened: [] };
  const screen = [1, 2].find((fd) => isatty(fd));
  const keys = isatty(0) ? undefined : openTerminal('IN');
  const display = screen === undefined ? openTerminal('OUT') : undefined;
  return {
    stdio: [keys ?? (isatty(0) ? 0 : 'ignore'), screen ?? display ?? 1, 2],
    opened: [keys, display].filter((fd): fd is number => fd !== undefined),
  };
}

/** Opens text in `$VISUAL`, else `$EDITOR`. Gives what was saved, or `undefined` if nothing was. */
export async function edit(text = '', options: EditOptions = {}): Promise<string | undefined> {
  checkConfig('edit', options, { extension: 'string', editor: 'string' });
  const extension = (options.extension ?? 'txt').replace(/^\./, '');
  if (!/^[\w.-]+$/.test(extension)) {
    throw new DefinitionError(`edit: ${quote(extension)} is not a file extension`);
  }
  const session = currentSession();
  const m = session.settings.messages;
  session.lifetime.signal.throwIfAborted();
  const { realEnv: env, cwd, isWindows, interactive } = session.surroundings;
  if (!interactive) throw new CliError(m.cannotEdit);
  const editor =
    [options.editor, env.VISUAL, env.EDITOR].find((each) => each?.trim()) ??
    (isWindows ? 'notepad' : 'vi');

  if (!isInstalled(editor, session.surroundings)) {
    throw new CliError(m.editorFailed(quote(editor), m.programNotFound));
  }

  const folder = await mkdtemp(join(tmpdir(), 'edit-'));
  const path = join(folder, `draft.${extension}`);
  await writeFile(path, isWindows ? text.replace(/\r?\n/g, '\r\n') : text);
  // Dated back, so that a save shows however coarse the file system's clock is.
  const then = new Date(Date.now() - 10_000);
  await utimes(path, then, then);
  const written = (await stat(path)).mtimeMs;

  const finish = async ({ code, signal }: ExitStatus): Promise<string | undefined> => {
    const isSaved = ((await stat(path).catch(() => undefined))?.mtimeMs ?? written) !== written;
    const saved = isSaved ? decodeText(await readFile(path)) : undefined;
    const isMissing = code === NOT_FOUND || code === NOT_STARTED;
    const failure = isMissing ? m.programNotFound : m.exitedWith(signal ?? String(code));
    const reason = code !== 0 ? failure : isSaved && saved === undefined && m.badEncoding;
    // What the user wrote outlives a failure.
    if (!reason || !isSaved) await rm(folder, { recursive: true, force: true });
    if (!reason) return saved?.replaceAll('\r\n', '\n');
    throw new CliError(m.editorFailed(quote(editor), reason, isSaved ? path : undefined));
  };

  return withTerminal(session, async (signal) => {
    const { stdio, opened } = editorStreams(session);
    const status = await runChild(programFor(editor, path, { env, cwd, stdio }), session, signal);
    for (const fd of opened) closeSync(fd);
    if (!signal.aborted) return finish(status);
    // The process may die of the signal next, so where the text is kept must be said now.
    await finish({ code: 143, signal: 'SIGTERM' }).catch((error: unknown) => {
      if (existsSync(path)) session.complain(messageOf(error));
    });
    throw signal.reason;
  });
}
