// A question with a list of answers: by the arrow keys on a terminal, and by a line anywhere else.
import type { Context } from '../../core/model/context.js';
import { converse, wordQuestion, type Verdict } from '../prompts/dialogue.js';
import { inTurn, type Keyboard } from '../prompts/keyboard.js';
import { withTerminal } from '../../system/process/terminal.js';
import { escapeControls } from '../../core/text/escape.js';
import { hasArrowKeys, pickWithArrows } from './arrow-keys.js';

export interface MenuEntry {
  /** What to type for it. */
  readonly text: string;
  /** What a terminal shows in place of `text`. It can be typed too. */
  readonly label?: string | undefined;
  /** Other text that picks it. */
  readonly aliases?: readonly string[];
  readonly help?: string | undefined;
}

export interface Menu {
  readonly question: string;
  readonly entries: readonly MenuEntry[];
  /** The places of the entries that an empty answer picks. */
  readonly preset?: readonly number[] | undefined;
  readonly isMultiple?: boolean;
}

/** The place of the entry that some text names, or -1. Case and leading dashes count only in a tie. */
function placeOfEntry(entries: readonly MenuEntry[], typed: string): number {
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

/** The places that an answer lists between commas, which an entry may itself contain. */
function placesListed(entries: readonly MenuEntry[], answer: string): number[] {
  const pieces = answer.split(',');
  const mostPieces = entries.reduce(
    (most, { text, label = '' }) => Math.max(most, (text + label).split(',').length),
    1,
  );
  const places = new Set<number>();
  while (pieces.join('').trim() !== '') {
    const placeOfFirst = (count: number): number =>
      placeOfEntry(entries, pieces.slice(0, count).join(','));
    let count = Math.min(pieces.length, mostPieces);
    while (count > 1 && placeOfFirst(count) < 0) count--;
    places.add(placeOfFirst(count));
    pieces.splice(0, count);
  }
  return [...places].sort((a, b) => a - b);
}

function pickByLine(menu: Menu, keyboard: Keyboard, ctx: Context): Promise<number[]> {
  const { question, entries, preset, isMultiple } = menu;
  const texts = entries.map(({ text }) => escapeControls(text));
  const offered = preset?.map((place) => texts[place]).join(', ');
  const judge = (answer: string): Verdict<number[]> => {
    if (answer.trim() === '' && (preset ?? isMultiple)) return { value: [...(preset ?? [])] };
    const places = isMultiple ? placesListed(entries, answer) : [placeOfEntry(entries, answer)];
    if (!places.includes(-1)) return { value: places };
    return answer.trim() ? { complaint: ctx.settings.messages.expectedChoice(texts) } : undefined;
  };
  const text = wordQuestion(question, `(${texts.join(', ')})`, offered && `[${offered}]`);
  return converse({ text, hidden: false, judge }, keyboard, ctx);
}

/** Gives the places of the entries picked, in the menu's order. */
export function pickFrom(menu: Menu, keyboard: Keyboard, ctx: Context): Promise<number[]> {
  if (!hasArrowKeys(keyboard, ctx.session)) return pickByLine(menu, keyboard, ctx);
  return inTurn(keyboard, () =>
    withTerminal(ctx.session, (signal) => pickWithArrows(menu, keyboard, ctx, signal)),
  );
}
