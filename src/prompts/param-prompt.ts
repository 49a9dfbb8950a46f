import { isMissing } from '../resolve/checks.js';
import { all } from '../constraints/analysis/formula.js';
import { solve } from '../constraints/analysis/solver.js';
import { textFor } from '../constraints/vocabulary.js';
import type { ParamSpec } from '../model/param.js';
import { excerpt } from '../text/escape.js';
import { converse, readYesOrNo, wordQuestion } from './dialogue.js';
import { convert } from '../resolve/conversion.js';
import { reasonFor } from '../report/problems.js';
import type { Given, Outcome, Resolution, Slot, Supplies } from '../resolve/state.js';
import { noteSecret } from '../resolve/secrets.js';
import { defaultOf, produce } from '../resolve/settle.js';
import { Situation } from '../resolve/line-formula.js';
import { occurrencesIn } from '../resolve/sources.js';

const BUDGET = 100_000;

const isUnasked = ({ status, sources, param }: Slot): boolean =>
  status === 'pending' && sources.length === 0 && param.prompt !== undefined;

/**
 * Converts ahead of their turn the values for which the turn makes no difference, to see if one is
 * bad.
 */
async function hasBadValueAhead({ slots }: Resolution): Promise<boolean> {
  const pending = slots.filter(({ status }) => status === 'pending');
  const mayMove = pending.some(({ param }) => param.eager && param.callback);
  for (const slot of pending) {
    const { situated, path } = slot.param.type;
    if (
      slot.sources[0] &&
      !slot.sources[0].isLenient &&
      (!situated || (path && !mayMove)) &&
      (await convert(slot, slot.sources[0])).problems
    ) {
      return true;
    }
  }
  return false;
}

/** Whether any answers could make the line good, and if so whether they could with this one set. */
function prospects(slot: Slot, { levels, slots }: Resolution): 'ask' | 'excluded' | 'hopeless' {
  const awaitsConfig = slots.some(({ status, param }) => status === 'pending' && param.load);
  const judged =
    slots.every((other) => other.status === 'settled' || other.sources.length === 0) &&
    !slots.some((other) => other !== slot && isUnasked(other));
  let verdict: 'ask' | 'excluded' = 'ask';
  for (const level of levels) {
    const situation = new Situation(
      level,
      judged && level === slot.level && !slots.some((other) => other !== slot && isMissing(other)),
    );
    const isOpen = (other: Slot): boolean =>
      isUnasked(other) ||
      (awaitsConfig && other.status === 'pending' && other.sources.length === 0);
    const formula = situation.pinned(isOpen);
    if (solve(formula, BUDGET) === 'none') return 'hopeless';
    const isHere = level.slots.get(slot.param.key) === slot;
    if (isHere && solve(all([formula, situation.lines.isSet(slot.param.key)]), BUDGET) === 'none') {
      verdict = 'excluded';
    }
  }
  return verdict;
}

/** The default as a question offers it. */
function offered(param: ParamSpec, suggested: unknown): string | undefined {
  if (typeof param.showDefault === 'string') return param.showDefault;
  if (suggested === undefined || param.secret || param.showDefault === false) return undefined;
  return excerpt(textFor(param, param.default?.written ?? suggested));
}

function questionFor({ param, level }: Slot, suggested: unknown): string {
  const { prompt = '', kind, type, showChoices } = param;
  const { yesOrNo } = level.spec.settings.messages;
  if (kind === 'flag') {
    return wordQuestion(prompt, `[${yesOrNo(suggested as boolean | undefined)}]`);
  }
  const choices = showChoices ? type.choices?.map(({ text }) => text).join(', ') : undefined;
  const shown = offered(param, suggested);
  return wordQuestion(prompt, choices && `(${choices})`, shown && `[${shown}]`);
}

/** Asks until a parameter gets a good value. */
export async function ask(slot: Slot, supplies: Supplies): Promise<Outcome> {
  const { param, level } = slot;
  const m = level.spec.settings.messages;
  const fallback = param.required ? undefined : await defaultOf(slot);
  const judge = async (answer: string): Promise<{ value: Outcome } | { complaint: string }> => {
    const given: Given = { source: 'prompt', occurrences: await occurrencesIn(param, answer) };
    noteSecret(slot, answer);
    try {
      if (answer === '' && fallback) given.outcome = fallback;
      else if (param.kind === 'flag') given.outcome = { value: readYesOrNo(answer, m) };
    } catch (error) {
      return { complaint: reasonFor(error, slot) };
    }
    slot.sources = [given];
    const outcome = await produce(slot, given, true);
    return outcome.problems
      ? { complaint: outcome.problems.map(({ message }) => message).join('\n') }
      : { value: outcome };
  };
  const text = questionFor(slot, fallback?.value);
  const hasDefault = fallback?.value !== undefined;
  return converse(
    { text, hidden: param.hideInput, confirmation: param.confirmationPrompt, hasDefault, judge },
    supplies,
    level.ctx,
    m,
  );
}

/** Asks for a value, unless the line is already wrong or a rule excludes the parameter. */
export async function promptFor(
  slot: Slot,
  resolution: Resolution,
): Promise<Outcome | 'excluded' | 'not now'> {
  const { problems, followers, swallowed, line } = resolution;
  const hasProblem =
    problems.length + followers.length + swallowed.length > 0 ||
    (await hasBadValueAhead(resolution));
  const verdict = hasProblem ? 'hopeless' : prospects(slot, resolution);
  if (verdict === 'excluded') return verdict;
  if (verdict === 'ask') return ask(slot, resolution.supplies);
  line.excused.add(slot.param);
  resolution.unasked.push(slot);
  return 'not now';
}
