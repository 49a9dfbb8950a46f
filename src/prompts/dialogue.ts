import type { Context } from '../model/context.js';
import type { Messages } from '../model/messages.js';
import { InvalidText } from '../model/param-type.js';
import { readBoolean } from '../param-types/scalars.js';
import { readLine, type Question } from './read-line.js';

/** A question that is asked until it gets a good answer. */
export interface Dialogue<T> extends Question {
  /** An empty answer takes the default. Without one, it is asked again. */
  readonly hasDefault: boolean;
  /** The question for typing the answer a second time. */
  readonly confirmation?: string | undefined;
  /** Gives the value, or what is wrong with the answer. */
  judge(answer: string): Promise<{ readonly value: T } | { readonly complaint: string }>;
}

/** `Name [default]: `, without doubling the punctuation that a question already ends in. */
export function wordQuestion(text: string, ...hints: (string | undefined)[]): string {
  const hinted = [
    hints.some(Boolean) ? text.replace(/:\s*$/, '') : text.trimEnd(),
    ...hints.filter(Boolean),
  ].join(' ');
  return /[:?]$/.test(hinted) ? `${hinted} ` : `${hinted}: `;
}

export function readYesOrNo(answer: string, m: Messages): boolean {
  try {
    return readBoolean(m.readAnswer(answer));
  } catch {
    throw new InvalidText((messages) => messages.expectedYesOrNo);
  }
}

export async function converse<T>(dialogue: Dialogue<T>, ctx: Context): Promise<T> {
  const { hidden, confirmation, hasDefault } = dialogue;
  const { session, settings } = ctx;
  for (;;) {
    const answer = await readLine(dialogue, ctx);
    if (answer === '' && !hasDefault) continue;
    if (hidden) session.secrets.add(answer);
    const verdict = await dialogue.judge(answer);
    const mustRepeat = 'value' in verdict && confirmation !== undefined && answer !== '';
    const differs =
      mustRepeat && answer !== (await readLine({ text: wordQuestion(confirmation), hidden }, ctx));
    if ('value' in verdict && !differs) return verdict.value;
    session.complain(
      'complaint' in verdict ? verdict.complaint : settings.messages.answersDiffer,
      ctx,
    );
  }
}
