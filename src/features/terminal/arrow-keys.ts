// A menu on a terminal. @clack/prompts draws it and reads the arrow keys. It sees the terminal only
// through the two streams made here, which deal with what it does not: the end of input, a terminal
// that hangs up, and whether this run has colour.
import { PassThrough, Writable } from 'node:stream';
import type { Context } from '../../core/model/context.js';
import { Abort } from '../../core/model/errors.js';
import { STANDARD_WIDTH } from '../../core/model/help-page.js';
import type { Channel, Session } from '../../core/model/session.js';
import { wordQuestion } from '../prompts/dialogue.js';
import type { Keyboard } from '../prompts/keyboard.js';
import { hasTypedAhead, unanswered } from '../prompts/read-line.js';
import { abortedBy } from '../../system/process/signals.js';
import { escapeControls, stripStyles } from '../../core/text/escape.js';
import { style } from '../../core/text/style.js';
import type { Menu } from './menu.js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const CTRL_Z = '\x1a';
/** A longer menu scrolls. */
const MOST_SHOWN = 12;

/** A screen that keeps track of the cursor, so that all that was drawn on it can be erased. */
function canvasOn(screen: Channel): { output: Writable; erase: () => void } {
  let row = 0;
  const write = (text: string): void => {
    // eslint-disable-next-line no-control-regex -- the sequences that move the cursor up and down
    for (const [, rows = '1', direction] of text.matchAll(/\n|\x1b\[(\d+)([AB])/g)) {
      row += Number(rows) * (direction === 'A' ? -1 : 1);
    }
    screen.stream.write(screen.color ? text : stripStyles(text));
  };
  const output = Object.defineProperties(new Writable(), {
    write: { value: write },
    columns: { get: () => screen.columns ?? STANDARD_WIDTH },
    rows: { value: (screen.stream as { rows?: number }).rows || undefined },
  });
  return { output, erase: () => write(`\r${row > 0 ? `\x1b[${row}A` : ''}\x1b[J`) };
}

/** Whether a menu can be drawn. Lines that were pasted ahead are answers, and are read as lines. */
export function hasArrowKeys(keyboard: Keyboard, { surroundings }: Session): boolean {
  const { input, screen } = keyboard;
  return (
    input.isTTY === true &&
    screen.stream.isTTY === true &&
    !input.readableEnded &&
    surroundings.env.TERM !== 'dumb' &&
    !hasTypedAhead(keyboard)
  );
}

/** Gives the places of the entries chosen. The menu then makes way for one line that says which. */
export async function pickWithArrows(
  menu: Menu,
  keyboard: Keyboard,
  ctx: Context,
  signal: AbortSignal,
): Promise<number[]> {
  const clack = await import('@clack/prompts');
  signal.throwIfAborted();
  const m = ctx.settings.messages;
  const { input, screen } = keyboard;
  const { question, entries, preset = [], isMultiple } = menu;
  const text = wordQuestion(question);
  const closing = new AbortController();
  const interrupt = (): void => closing.abort(signal.reason);
  const end = (): void => closing.abort(unanswered({ text }, ctx));
  const keys = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: (isRaw: boolean) => (input as Partial<typeof process.stdin>).setRawMode?.(isRaw),
  });
  const forward = (chunk: Buffer | string): void => {
    if (chunk.includes(CTRL_C)) closing.abort(abortedBy('SIGINT'));
    else if (chunk.includes(CTRL_D)) end();
    else if (chunk.includes(CTRL_Z) && !ctx.session.surroundings.isWindows) closing.abort(CTRL_Z);
    else keys.write(chunk);
  };
  signal.addEventListener('abort', interrupt);
  input.on('data', forward).on('end', end).on('error', end).resume();

  const { output, erase } = canvasOn(screen);
  const labels = entries.map((entry) => escapeControls(entry.label ?? entry.text));
  const shared = {
    message: text + style.dim(`(${isMultiple ? m.multiMenuKeys : m.menuKeys})`),
    options: entries.map(({ help }, value) => ({
      value,
      label: labels[value] ?? '',
      hint: escapeControls(stripStyles(help ?? '')),
    })),
    input: keys,
    output,
    signal: closing.signal,
    maxItems: MOST_SHOWN,
    showInstructions: false,
    withGuide: false,
  };
  const picked = await (isMultiple
    ? clack.multiselect({ ...shared, initialValues: [...preset], required: false })
    : clack.select({ ...shared, initialValue: preset[0] ?? 0 }));
  signal.removeEventListener('abort', interrupt);
  input.off('data', forward).off('end', end).off('error', end).pause();

  erase();
  if (closing.signal.reason === CTRL_Z) {
    // This returns after `fg`, when the shell has written over the place where the menu was.
    process.kill(process.pid, 'SIGTSTP');
    return pickWithArrows(menu, keyboard, ctx, signal);
  }
  if (typeof picked === 'symbol') {
    screen.write(`${text}\n`);
    // With nothing else to blame, it was the Escape key.
    throw closing.signal.aborted ? closing.signal.reason : new Abort();
  }
  const places = [picked].flat().sort((a, b) => a - b);
  screen.write(`${text}${places.map((place) => labels[place]).join(', ')}\n`);
  return places;
}
