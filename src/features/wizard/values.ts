// Asking for one parameter's value. Each answer is tried out before it is taken.
import { wordBounds } from '../../core/compile/metavars.js';
import { rangeOf } from '../../core/help/notes.js';
import type { Context } from '../../core/model/context.js';
import type { Occurrence } from '../../core/model/line.js';
import { offFormOf } from '../../core/model/param.js';
import type { Problem } from '../../core/model/problem.js';
import { keysOf, sameValue } from '../../core/model/rule.js';
import type { ParamState } from '../../core/model/run-state.js';
import { converse, wordQuestion, type Verdict } from '../prompts/dialogue.js';
import type { Keyboard } from '../prompts/keyboard.js';
import { holdsSeveral, isOpenList, withoutConstants } from '../../core/shape/shape-of.js';
import { itemsOf, usesFor } from '../../core/shape/to-argv.js';
import { escapeProse, excerpt } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { firstSentence } from '../../core/text/paragraphs.js';
import { pickFrom } from '../prompts/menu.js';
import { answerWith, occurrencesOfText, type WizardAnswer } from './answers.js';
import { Feasibility } from './feasibility.js';
import { fatalProblems, problemsWith, tryWith, withArgumentsWritten, type Trial } from './trial.js';
import { writeOut } from './words.js';

/**
 * Why a parameter is asked for: no line is good without it, it has a `prompt`, or the user picked
 * it, either to fill a rule's shortfall or by free choice.
 */
export type Reason = 'needed' | 'prompted' | 'lacking' | 'chosen';

const wasPicked = (reason: Reason): boolean => reason === 'lacking' || reason === 'chosen';

/** One parameter to ask for. */
interface Request {
  readonly state: ParamState;
  readonly reason: Reason;
  /** What is possible before the answer. */
  readonly feasibility: Feasibility;
  readonly keyboard: Keyboard;
  readonly ctx: Context;
}

/** A stand-in for an argument that is still to be asked for. */
const FILLER = '_';

/** What is still possible after an answer, or what is wrong with the answer. */
async function tryAnswer(
  { feasibility: { trial }, state, ctx: { session, settings } }: Request,
  occurrences: readonly Occurrence[],
): Promise<NonNullable<Verdict<Feasibility>>> {
  const [next, answered] = await tryWith(trial, state, occurrences, session);
  const problems = new Set([...problemsWith(next, answered), ...fatalProblems(next)]);
  if (problems.size > 0) return { complaint: complaintAbout([...problems], next) };
  const feasibility = new Feasibility(next);
  if (!feasibility.isSatisfiable) {
    const broken = next.problems.filter(
      ({ code, message }) =>
        code === 'constraint' && !trial.problems.some((old) => old.message === message),
    );
    return { complaint: complaintAbout(broken, next) || settings.messages.wizardRuledOut };
  }
  const written = await writeOut(withArgumentsWritten(next, FILLER), session);
  return written ? { value: feasibility } : { complaint: settings.messages.wizardUntypable };
}

export function complaintAbout(problems: readonly Problem[], { resolution }: Trial): string {
  const text = problems.map(({ message }) => message).join('\n');
  return escapeProse(mask(text, resolution.session));
}

/** A parameter's label, after its command's name if another on the line has that label too. */
export function nameOnLine(state: ParamState, { resolution }: Trial): string {
  const { param, level } = state;
  const isShared = resolution.states.some(
    (other) => other !== state && other.param.label === param.label,
  );
  return isShared ? `${level.spec.definition.name} ${param.label}` : param.label;
}

/** Its own `prompt`, or else its name and what help says of it. */
function questionAbout({ state, feasibility }: Request, hints: readonly unknown[] = []): string {
  const { prompt, label, help, kind } = state.param;
  const name = nameOnLine(state, feasibility.trial);
  const summary = firstSentence(help ?? '').replace(/\.$/, '');
  // The answers to a flag or a switch are its spellings, so they name it.
  const needsName = name !== label || (kind !== 'flag' && kind !== 'switch');
  const bare = needsName ? name : state.level.spec.settings.messages.wizardNeeded;
  const subject = prompt ?? (summary || bare);
  const isNamedAfter = prompt === undefined && summary && needsName;
  const notes = [isNamedAfter && name, ...hints].filter(Boolean).join(', ');
  return notes ? `${subject.replace(/:\s*$/, '')} (${notes})` : subject;
}

/** The answer that stands for a parameter's default, where it has one. */
function defaultAnswer({ param, value }: ParamState): WizardAnswer | undefined {
  // What a callback or a custom type has made of a default may not be text that gives it again.
  const own = param.default?.written ?? (param.callback || param.type.opaque ? undefined : value);
  const answer = own === undefined ? undefined : answerWith(param, own);
  return answer?.occurrences.length ? answer : undefined;
}

async function askByMenu(
  request: Request,
  answers: readonly WizardAnswer[],
): Promise<Feasibility | undefined> {
  const { state, reason, keyboard, ctx } = request;
  const { param, level } = state;
  let entries = [...answers];
  // The engine cannot tell what a callback or a custom type makes of a value, so each is tried.
  const isTested = level.spec.bindings.some((binding) => keysOf(binding).includes(param.key));
  for (const answer of isTested && (param.callback || param.type.opaque) ? answers : []) {
    const verdict = await tryAnswer(request, answer.occurrences);
    if ('complaint' in verdict) entries = entries.filter((each) => each !== answer);
  }
  while (entries.length > 0) {
    // A required flag is false while it is missing, but that is no default.
    const usual = entries.findIndex(
      ({ value }) => entries.length === 1 || (!param.required && sameValue(value, state.value)),
    );
    const menu = {
      question: questionAbout(request),
      entries,
      preset: usual < 0 ? undefined : [usual],
    };
    // To pick a flag from a list is already to answer, unless the answer is its off spelling.
    const isAsListed = entries.every(({ value, text }) => value !== false || text === param.label);
    const isAnswered =
      wasPicked(reason) && param.kind === 'flag' && entries.length === 1 && isAsListed;
    const [index = 0] = isAnswered ? [] : await pickFrom(menu, keyboard, ctx);
    const verdict = await tryAnswer(request, entries[index]?.occurrences ?? []);
    if ('value' in verdict) return verdict.value;
    ctx.session.complain(verdict.complaint, ctx);
    entries.splice(index, 1);
  }
  return undefined;
}

/** Several of a list of choices. Marking none is backing out, unless the parameter is needed. */
async function askByMarks(request: Request): Promise<Feasibility | undefined> {
  const { state, reason, keyboard, ctx } = request;
  const { param } = state;
  const entries = param.type.choices ?? [];
  const usual = itemsOf(state.value) ?? [state.value];
  const preset = entries.flatMap(({ value }, index) => (usual.includes(value) ? index : []));
  for (;;) {
    const menu = { question: questionAbout(request), entries, preset, isMultiple: true };
    const values = (await pickFrom(menu, keyboard, ctx)).map((index) => entries[index]?.value);
    if (values.length === 0 && reason !== 'needed') return undefined;
    if (values.length === 0) continue;
    const verdict = await tryAnswer(request, usesFor(param, values));
    if ('value' in verdict) return verdict.value;
    ctx.session.complain(verdict.complaint, ctx);
  }
}

function askByLine(request: Request, mayBeOff: boolean): Promise<Feasibility | undefined> {
  const { state, reason, keyboard, ctx } = request;
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const byDefault = state.inputs.length === 0 ? defaultAnswer(state) : undefined;
  const off = offFormOf(param);
  const isOffByDefault = off && byDefault?.occurrences[0]?.form === off;
  const usual = isOffByDefault && !mayBeOff ? undefined : byDefault;
  const range = rangeOf(param.type);
  const isRecord = withoutConstants(param.shape).kind === 'record';
  const hints = [
    isRecord ? m.familyAnswer : holdsSeveral(param.shape) && m.wizardSeveral,
    range && wordBounds(range),
    mayBeOff && off && m.orAnswer(off.text),
  ];
  const offered = usual && !param.secret && param.showDefault !== false && excerpt(usual.text);
  const text = wordQuestion(questionAbout(request, hints), offered ? `[${offered}]` : undefined);
  const judge = async (answer: string): Promise<Verdict<Feasibility | undefined>> => {
    const occurrences = occurrencesOfText(param, answer);
    if (occurrences.length > 0) return tryAnswer(request, occurrences);
    if (usual && !wasPicked(reason)) return tryAnswer(request, usual.occurrences);
    // A prompt with no default goes on asking, as it does without the wizard.
    const mustAnswer = reason === 'needed' || (reason === 'prompted' && state.value === undefined);
    return mustAnswer ? undefined : { value: undefined };
  };
  const { secret: hidden, confirmationPrompt: confirmation, label: answeredBy } = param;
  return converse({ text, hidden, confirmation, answeredBy, judge }, keyboard, ctx);
}

/** Gives what is still possible with the answer taken, or undefined if there was none. */
export function askForValue(request: Request): Promise<Feasibility | undefined> {
  const { state, reason, feasibility } = request;
  const { param } = state;
  const cases = feasibility.casesFor(state, reason === 'lacking');
  const answers = feasibility.answersFor(state, cases);
  if (answers) return askByMenu(request, answers);
  const isListOfChoices = isOpenList(param.shape) && param.type.choices;
  const mayBeOff = cases.some(({ sets }) => !sets);
  return isListOfChoices && !param.secret ? askByMarks(request) : askByLine(request, mayBeOff);
}
