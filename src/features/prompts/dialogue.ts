import type { Context } from '../../core/model/context.js';
import type { Messages } from '../../core/model/messages.js';
import { InvalidText, type Awaitable } from '../../core/model/param-type.js';
import { readBoolean } from '../../core/types/scalars.js';
import { escapeProse } from '../../core/text/escape.js';
import type { Keyboard } from './keyboard.js';
import { readLine, type Question } from './read-line.js';

/** The value of an answer, or what is wrong with it, or nothing for a blank that gives no value. */
export type Verdict<T> = { readonly value: T } | { readonly complaint: string } | undefined;

/** A question that is asked until it gets a good answer. */
export interface Dialogue<T> extends Question {
  /** The question for typing the answer a second time. */
  readonly confirmation?: string | undefined;
  judge(answer: string): Awaitable<Verdict<T>>;
}

/** `Name [default]: `, without doubling the punctuation that a question already ends in. */
export function wordQuestion(text: string, ...hints: (string | undefined)[]): string {
  const hinted = [
    hints.some(Boolean) ? text.replace(/:\s*$/, '') : text.trimEnd(),
    ...hints.filter(Boolean),
  ].join(' ');
  return escapeProse(/[:?]$/.test(hinted) ? `${hinted} ` : `${hinted}: `);
}

export function readYesOrNo(answer: string, m: Messages): boolean {
  try {
    return readBoolean(m.readAnswer(answer));
  } catch {
    throw new InvalidText((messages) => messages.expectedYesOrNo);
  }
}

export async function converse<T>(
  dialogue: Dialogue<T>,
  keyboard: Keyboard,
  ctx: Context,
): Promise<T> {
  const { hidden, confirmation, answeredBy } = dialogue;
  const { session, settings } = ctx;
  const askAgain = (question: string): Promise<string> =>
    readLine({ text: wordQuestion(question), hidden, answeredBy }, keyboard, ctx);
  for (;;) {
    const answer = await readLine(dialogue, keyboard, ctx);
    const verdict = await dialogue.judge(answer);
    if (!verdict) continue;
    if ('complaint' in verdict) session.complain(verdict.complaint, ctx);
    else if (confirmation && answer && answer !== (await askAgain(confirmation))) {
      session.complain(settings.messages.answersDiffer, ctx);
    } else return verdict.value;
  }
}
