import { Writable } from 'node:stream';
import type { ShellName } from '../../builders/standard-options.js';
import { namesBelowRoot } from '../../core/model/command.js';
import { rootOf, type Context } from '../../core/model/context.js';
import { withConsole } from '../../system/process/console.js';
import { escapeControls } from '../../core/text/escape.js';
import { candidatesFor } from './candidates.js';
import { bash } from './shells/bash.js';
import { fish } from './shells/fish.js';
import { nushell } from './shells/nushell.js';
import { powershell } from './shells/powershell.js';
import type { Find, Shell } from './shells/shell.js';
import { zsh } from './shells/zsh.js';
import { pathCandidates, type CompletionIo } from './values.js';

/** A name that `--completion` takes must have a record here, and the other way round. */
const SHELLS: Readonly<Record<ShellName, Shell>> = { bash, zsh, fish, powershell, nushell };

/** The script that completes `program`. `path` is the words that reach its `--completion`. */
function scriptFor(name: ShellName, program: string, path: readonly string[]): string {
  const shell = SHELLS[name];
  return shell.script({
    program: shell.quote(program),
    id: `_clovehitch_${program.replace(/[^a-z\d]/gi, (char) => `_${char.charCodeAt(0).toString(16)}`)}`,
    ask: [...path, '--completion', name, '--'].map(shell.quote).join(' '),
  });
}

/**
 * `--completion SHELL` prints the script.
 * With `--` and a line after it, it answers that script.
 */
export async function answer(ctx: Context): Promise<void> {
  const session = ctx.session;
  const shell = ctx.level.states.get('--completion')?.inputs[0]?.converted?.value as ShellName;
  const root = rootOf(ctx);
  const [dashes, ...sent] = ctx.args;
  if (dashes !== '--') {
    const path = namesBelowRoot(ctx.level.spec).flatMap((name) => name.split(' '));
    session.stdout.write(scriptFor(shell, root.commandPath, path));
    return;
  }
  const find: Find = async (words, { ignoresCase = true, isRedirected } = {}) => {
    const io: CompletionIo = { ...session.io, ignoresCase };
    const offers = await (isRedirected
      ? pathCandidates(words.at(-1) ?? '', {}, ctx, ignoresCase)
      : candidatesFor(root.command, words, io));
    // Each candidate travels as a line, and one with a control character could not be typed anyway.
    return offers.filter(({ value }) => value !== '' && escapeControls(value) === value);
  };
  // What a callback logs would be taken for candidates.
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = await withConsole(nowhere, nowhere, () => SHELLS[shell].answer(sent, find));
  session.stdout.write(lines.map((line) => `${line}\n`).join(''));
}
