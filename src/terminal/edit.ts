import { mkdtemp, readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CliError, DefinitionError } from '../model/errors.js';
import { defaultMessages } from '../model/messages.js';
import { currentContext } from '../resolve/current-context.js';
import { currentSession } from '../run/session.js';
import { checkConfig } from '../support/check-config.js';
import { decodeText } from '../text/decode.js';
import { quote } from '../text/escape.js';
import { hasStarted, runProgram } from './program.js';

/** The second argument of `edit`. */
export interface EditOptions {
  /** The draft's file extension, which editors pick their highlighting by. Default `.txt`. */
  readonly extension?: string | undefined;
  /** The command to run, in place of `$VISUAL` or `$EDITOR`. */
  readonly editor?: string | undefined;
}

/** Opens text in `$VISUAL`, else `$EDITOR`. Gives what was saved, or `undefined` if nothing was. */
export async function edit(text = '', options: EditOptions = {}): Promise<string | undefined> {
  checkConfig('edit', options, { extension: 'string', editor: 'string' });
  const extension = (options.extension ?? 'txt').replace(/^\./, '');
  if (!/^[\w.-]+$/.test(extension)) {
    throw new DefinitionError(`edit: ${quote(extension)} is not a file extension`);
  }
  const ctx = currentContext({ silent: true });
  const m = ctx?.settings.messages ?? defaultMessages;
  const { io, surroundings } = currentSession();
  const { env, cwd, isWindows } = surroundings;
  const editor =
    [options.editor, env.VISUAL, env.EDITOR].find((each) => each?.trim()) ??
    (isWindows ? 'notepad' : 'vi');

  const folder = await mkdtemp(join(tmpdir(), 'edit-'));
  const path = join(folder, `draft.${extension}`);
  await writeFile(path, isWindows ? text.replace(/\r?\n/g, '\r\n') : text);
  // Dated back, so that a save shows however coarse the file system's clock is.
  const then = new Date(Date.now() - 10_000);
  await utimes(path, then, then);
  const written = (await stat(path)).mtimeMs;

  const departure = await runProgram(editor, [path], {
    env,
    cwd,
    // Where stdout is piped, the editor draws on stderr.
    stdio: io.stdin ? 'ignore' : [0, !process.stdout.isTTY && process.stderr.isTTY ? 2 : 1, 2],
  });
  const isSaved = ((await stat(path).catch(() => undefined))?.mtimeMs ?? written) !== written;
  const saved = isSaved ? decodeText(await readFile(path)) : undefined;
  const failure = hasStarted(departure) ? m.exitedWith(String(departure)) : m.programNotFound;
  const reason = departure !== 0 ? failure : isSaved && saved === undefined && m.badEncoding;
  // What the user wrote outlives a failure.
  if (!reason || !isSaved) await rm(folder, { recursive: true, force: true });
  if (reason) throw new CliError(m.editorFailed(quote(editor), reason, isSaved ? path : undefined));
  return saved;
}
