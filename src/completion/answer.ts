import { Writable } from 'node:stream';
import { namesBelowRoot } from '../model/command.js';
import { rootOf, type Context } from '../model/context.js';
import { withConsole } from '../run/console.js';
import { escapeControls, stripStyles } from '../text/escape.js';
import { candidatesFor } from './candidates.js';
import { completionScript, type Shell } from './scripts.js';
import { quoteForBash, splitShellLine } from './shell-words.js';
import type { Offer } from './values.js';

type Find = (words: readonly string[]) => Promise<Offer[]>;

const helpOf = ({ help = '' }: Offer): string =>
  escapeControls(stripStyles(help).replace(/\s+/g, ' ').trim());

/** For each shell: from what its script sends, to the lines that its script expects. */
const DIALECTS: Readonly<
  Record<Shell, (sent: readonly string[], find: Find) => Promise<string[]>>
> = {
  // bash replaces only the end of a word, from its last `=`, `:` or quote, and quotes nothing
  // itself.
  async bash([line = '', replaced = ''], find) {
    const { words, openQuote } = splitShellLine(line);
    const kept = splitShellLine(line.slice(0, line.length - replaced.length)).words.at(-1) ?? '';
    const offers = await find(words.slice(1));
    const quoted = (text: string): string => {
      if (!openQuote) {
        return text.startsWith('~/') && !kept
          ? `~${quoteForBash(text.slice(1), '')}`
          : quoteForBash(text, '');
      }
      // readline takes a quote at either end for the word's own opening or closing one.
      const inside = quoteForBash(text, openQuote);
      return `${inside.startsWith(openQuote) ? openQuote : ''}${inside}${inside.endsWith(openQuote) ? openQuote : ''}`;
    };
    return [
      offers.some(({ unfinished }) => unfinished) ? 'nospace' : 'space',
      ...offers.map(({ value }) => quoted(value.slice(kept.length))),
    ];
  },
  async zsh([line = ''], find) {
    const escaped = (text: string): string => text.replace(/[\\:]/g, '\\$&');
    return (await find(splitShellLine(line).words.slice(1))).map(
      (offer) =>
        `${offer.unfinished ? '/' : '='}${escaped(offer.value)}${helpOf(offer) && `:${helpOf(offer).replaceAll('\\', '\\\\')}`}`,
    );
  },
  async fish(words, find) {
    return (await find(words)).map(
      (offer) => `${offer.value}${helpOf(offer) && `\t${helpOf(offer)}`}`,
    );
  },
};

/**
 * `--completion SHELL` prints the script.
 * With `--` and a line after it, it answers that script.
 */
export async function answer(ctx: Context): Promise<void> {
  const session = ctx.session;
  const shell = ctx.level.states.get('--completion')?.inputs[0]?.converted?.value as Shell;
  const root = rootOf(ctx);
  const [dashes, ...sent] = ctx.args;
  if (dashes !== '--') {
    const path = namesBelowRoot(ctx.level.spec).flatMap((name) => name.split(' '));
    session.stdout.write(completionScript(shell, root.commandPath, path));
    return;
  }
  // Each candidate travels as a line, and one with a control character could not be typed anyway.
  const find: Find = async (words) =>
    (await candidatesFor(root.command, words, session.io)).filter(
      ({ value }) => value !== '' && escapeControls(value) === value,
    );
  // What a callback logs would be taken for candidates.
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = await withConsole(nowhere, nowhere, () => DIALECTS[shell](sent, find));
  session.stdout.write(lines.map((line) => `${line}\n`).join(''));
}
