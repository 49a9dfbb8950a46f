// Asking one question until it gets a good answer.
import type { Context } from '../../core/model/context.js';
import { Abort } from '../../core/model/errors.js';
import type { Awaitable } from '../../core/model/param-type.js';
import { escapeProse, stripStyles } from '../../core/text/escape.js';
import { inTurn, type Keyboard } from './keyboard.js';
import { readLine, type Question } from './read-line.js';

/** The value of an answer, or what is wrong with it, or nothing for a blank that gives no value. */
export type Verdict<T> = { readonly value: T } | { readonly complaint: string } | undefined;

interface Dialogue<T> extends Question {
  /** The option or argument that would have made the question needless. */
  readonly answeredBy?: string | undefined;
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

/** The error for a question that the input ended at. */
export function unanswered(question: string, ctx: Context, answeredBy?: string): Abort {
  const m = ctx.settings.messages;
  const ended = m.endOfInput(stripStyles(question).replace(/:? $/, ''));
  return new Abort(answeredBy === undefined ? ended : m.giveInstead(ended, answeredBy));
}

export async function converse<T>(
  dialogue: Dialogue<T>,
  keyboard: Keyboard,
  ctx: Context,
): Promise<T> {
  const { hidden, confirmation, answeredBy } = dialogue;
  const { session, settings } = ctx;
  const ask = async (text: string): Promise<string> => {
    const answer = await inTurn(keyboard, () => readLine({ text, hidden }, keyboard, session));
    if (answer === undefined) throw unanswered(text, ctx, answeredBy);
    return answer;
  };
  for (;;) {
    const answer = await ask(dialogue.text);
    const verdict = await dialogue.judge(answer);
    if (!verdict) continue;
    if ('complaint' in verdict) session.complain(verdict.complaint, ctx);
    else if (confirmation && answer && answer !== (await ask(wordQuestion(confirmation)))) {
      session.complain(settings.messages.answersDiffer, ctx);
    } else return verdict.value;
  }
}
