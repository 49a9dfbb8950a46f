// A question with a list of answers: by the arrow keys on a terminal, and by a line anywhere else.
import { Writable } from 'node:stream';
import type { Context } from '../../core/model/context.js';
import { Abort } from '../../core/model/errors.js';
import { STANDARD_WIDTH } from '../../core/model/help-page.js';
import type { Channel, Session } from '../../core/model/session.js';
import { escapeControls, stripStyles } from '../../core/text/escape.js';
import { style } from '../../core/text/style.js';
import { abortedBy } from '../../system/process/signals.js';
import { withTerminal } from '../../system/process/terminal.js';
import { converse, unanswered, wordQuestion, type Verdict } from './dialogue.js';
import { inTurn, standInFor, type Keyboard } from './keyboard.js';
import { hasTypedAhead } from './read-line.js';

const CTRL_C = '\x03';
const CTRL_D = '\x04';
const CTRL_Z = '\x1a';
/** A longer menu scrolls. */
const MOST_SHOWN = 12;

export interface MenuEntry {
  /** What to type for it. */
  readonly text: string;
  /** What a terminal shows in place of `text`. It can be typed too. */
  readonly label?: string | undefined;
  /** Other text that picks it. */
  readonly aliases?: readonly string[];
  readonly help?: string | undefined;
}

interface Menu {
  readonly question: string;
  readonly entries: readonly MenuEntry[];
  /** The indexes of the entries that an empty answer picks. */
  readonly preset?: readonly number[] | undefined;
  readonly isMultiple?: boolean;
}

/** The index of the entry that some text names, or -1. Case and leading dashes count only in a tie. */
function indexOfEntry(entries: readonly MenuEntry[], typed: string): number {
  const loosely = (text: string): string =>
    text
      .trim()
      .replace(/^-+(?=\D)/, '')
      .toLowerCase();
  const exact = entries.findIndex(({ text }) => text === typed || text === typed.trim());
  if (exact >= 0) return exact;
  const isTyped = (name: string): boolean => loosely(name) === loosely(typed);
  const named = entries.filter(({ text, label = text }) =>
    [text, escapeControls(text), label].some(isTyped),
  );
  const near = named.length > 0 ? named : entries.filter(({ aliases }) => aliases?.some(isTyped));
  return near.length === 1 ? entries.indexOf(near[0] as MenuEntry) : -1;
}

/** The indexes that an answer lists between commas, which an entry may itself contain. */
function indexesListed(entries: readonly MenuEntry[], answer: string): number[] {
  const pieces = answer.split(',');
  const mostPieces = entries.reduce(
    (most, { text, label = '' }) => Math.max(most, (text + label).split(',').length),
    1,
  );
  const indexes = new Set<number>();
  while (pieces.join('').trim() !== '') {
    const indexOfFirst = (count: number): number =>
      indexOfEntry(entries, pieces.slice(0, count).join(','));
    let count = Math.min(pieces.length, mostPieces);
    while (count > 1 && indexOfFirst(count) < 0) count--;
    indexes.add(indexOfFirst(count));
    pieces.splice(0, count);
  }
  return [...indexes].sort((a, b) => a - b);
}

function pickByLine(menu: Menu, keyboard: Keyboard, ctx: Context): Promise<number[]> {
  const { question, entries, preset, isMultiple } = menu;
  const texts = entries.map(({ text }) => escapeControls(text));
  const offered = preset?.map((index) => texts[index]).join(', ');
  const judge = (answer: string): Verdict<number[]> => {
    if (answer.trim() === '' && (preset ?? isMultiple)) return { value: [...(preset ?? [])] };
    const indexes = isMultiple ? indexesListed(entries, answer) : [indexOfEntry(entries, answer)];
    if (!indexes.includes(-1)) return { value: indexes };
    return answer.trim() ? { complaint: ctx.settings.messages.expectedChoice(texts) } : undefined;
  };
  const text = wordQuestion(question, `(${texts.join(', ')})`, offered && `[${offered}]`);
  return converse({ text, hidden: false, judge }, keyboard, ctx);
}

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
function hasArrowKeys(keyboard: Keyboard, { surroundings }: Session): boolean {
  const { input, screen } = keyboard;
  return (
    input.isTTY === true &&
    screen.stream.isTTY === true &&
    !input.readableEnded &&
    surroundings.env.TERM !== 'dumb' &&
    !hasTypedAhead(keyboard)
  );
}

/**
 * @clack/prompts draws the menu and reads the arrow keys, through stand-ins for the terminal that
 * deal with what it does not: the end of input, a terminal that hangs up, and whether this run has
 * colour. The menu then makes way for one line that says what was picked.
 */
async function pickWithArrows(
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
  const end = (): void => closing.abort(unanswered(text, ctx));
  const keys = standInFor(input);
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
  const indexes = [picked].flat().sort((a, b) => a - b);
  screen.write(`${text}${indexes.map((index) => labels[index]).join(', ')}\n`);
  return indexes;
}

/** Gives the indexes of the entries picked, in the menu's order. */
export function pickFrom(menu: Menu, keyboard: Keyboard, ctx: Context): Promise<number[]> {
  if (!hasArrowKeys(keyboard, ctx.session)) return pickByLine(menu, keyboard, ctx);
  return inTurn(keyboard, () =>
    withTerminal(ctx.session, (signal) => pickWithArrows(menu, keyboard, ctx, signal)),
  );
}
