import { isMissing } from '../resolve/checks.js';
import { all } from '../constraints/analysis/formula.js';
import { solve } from '../constraints/analysis/solver.js';
import { textFor } from '../constraints/vocabulary.js';
import type { ParamSpec } from '../model/param.js';
import { excerpt } from '../text/escape.js';
import { converse, readYesOrNo, wordQuestion } from './dialogue.js';
import { convert } from '../resolve/conversion.js';
import { reasonFor } from '../report/problems.js';
import type {
  SourceInput,
  Converted,
  Resolution,
  ParamState,
  RunServices,
} from '../resolve/state.js';
import { noteSecret } from '../resolve/secrets.js';
import { defaultOf, produce } from '../resolve/settle.js';
import { LineFormula } from '../resolve/line-formula.js';
import { occurrencesIn } from '../resolve/sources.js';

const BUDGET = 100_000;

const isUnasked = ({ status, sources, param }: ParamState): boolean =>
  status === 'pending' && sources.length === 0 && param.prompt !== undefined;

/**
 * Converts ahead of their turn the values for which the turn makes no difference, to see if one is
 * bad.
 */
async function hasBadValueAhead({ states }: Resolution): Promise<boolean> {
  const pending = states.filter(({ status }) => status === 'pending');
  const mayMove = pending.some(({ param }) => param.eager && param.callback);
  for (const state of pending) {
    const { needsContext, path } = state.param.type;
    if (
      state.sources[0] &&
      !state.sources[0].isLenient &&
      (!needsContext || (path && !mayMove)) &&
      (await convert(state, state.sources[0])).problems
    ) {
      return true;
    }
  }
  return false;
}

/** Whether any answers could make the line good, and if so whether they could with this one set. */
function prospects(
  state: ParamState,
  { levels, states }: Resolution,
): 'ask' | 'excluded' | 'hopeless' {
  const awaitsConfig = states.some(({ status, param }) => status === 'pending' && param.load);
  const judged =
    states.every((other) => other.status === 'settled' || other.sources.length === 0) &&
    !states.some((other) => other !== state && isUnasked(other));
  let verdict: 'ask' | 'excluded' = 'ask';
  for (const level of levels) {
    const situation = new LineFormula(
      level,
      judged &&
        level === state.level &&
        !states.some((other) => other !== state && isMissing(other)),
    );
    const isOpen = (other: ParamState): boolean =>
      isUnasked(other) ||
      (awaitsConfig && other.status === 'pending' && other.sources.length === 0);
    const formula = situation.pinned(isOpen);
    if (solve(formula, BUDGET) === 'none') return 'hopeless';
    const isHere = level.states.get(state.param.key) === state;
    if (
      isHere &&
      solve(all([formula, situation.variables.isSet(state.param.key)]), BUDGET) === 'none'
    ) {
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

function questionFor({ param, level }: ParamState, suggested: unknown): string {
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
export async function ask(state: ParamState, supplies: RunServices): Promise<Converted> {
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const fallback = param.required ? undefined : await defaultOf(state);
  const judge = async (answer: string): Promise<{ value: Converted } | { complaint: string }> => {
    const given: SourceInput = {
      source: 'prompt',
      occurrences: await occurrencesIn(param, answer),
    };
    noteSecret(state, answer);
    try {
      if (answer === '' && fallback) given.outcome = fallback;
      else if (param.kind === 'flag') given.outcome = { value: readYesOrNo(answer, m) };
    } catch (error) {
      return { complaint: reasonFor(error, state) };
    }
    state.sources = [given];
    const outcome = await produce(state, given, true);
    return outcome.problems
      ? { complaint: outcome.problems.map(({ message }) => message).join('\n') }
      : { value: outcome };
  };
  const text = questionFor(state, fallback?.value);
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
  state: ParamState,
  resolution: Resolution,
): Promise<Converted | 'excluded' | 'not now'> {
  const { problems, secondaryProblems, deferredErrors, line } = resolution;
  const hasProblem =
    problems.length + secondaryProblems.length + deferredErrors.length > 0 ||
    (await hasBadValueAhead(resolution));
  const verdict = hasProblem ? 'hopeless' : prospects(state, resolution);
  if (verdict === 'excluded') return verdict;
  if (verdict === 'ask') return ask(state, resolution.supplies);
  line.excused.add(state.param);
  resolution.skippedPrompts.push(state);
  return 'not now';
}
