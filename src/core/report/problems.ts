// The problems for a value that is bad or missing.
import { metavarOf } from '../compile/metavars.js';
import { nameOf } from '../constraints/vocabulary.js';
import type { GroupLayout, Layout } from '../model/command.js';
import type { Word } from '../model/line.js';
import { InvalidText } from '../model/param-type.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import type { Problem } from '../model/problem.js';
import type { ParamState, SourceInput } from '../model/run-state.js';
import { optionsOf } from '../parsing/option-word.js';
import { nameAsGiven, usedIn } from '../resolve/conversion.js';
import { noteSecret } from '../resolve/secrets.js';
import { messageOf } from '../support/thrown.js';
import { escapeControls, excerpt, MASK, quote } from '../text/escape.js';
import { mask, maskWord, withoutQuotations } from '../text/mask.js';
import { suggest } from '../text/suggest.js';

const MOST_QUOTED = 10;

/** Why a value is bad, fit to print. Someone else's message may quote a secret. */
export function reasonFor(error: unknown, { level, secrets }: ParamState): string {
  if (InvalidText.is(error)) return error.phrase(level.spec.settings.messages);
  const message = error === undefined || error === null ? '' : messageOf(error).trim();
  const masked = mask(withoutQuotations(message, secrets), level.ctx.session);
  return escapeControls(masked) || level.spec.settings.messages.noReason;
}

/** The name under which these words were given: `--env.A`, and not `--env.*`. */
function nameBlamed(state: ParamState, input: SourceInput, [word]: readonly Word[]): string {
  const { typed, member } =
    input.occurrences.find(({ words }) => word && words.includes(word)) ?? {};
  if (member === undefined) return nameAsGiven(state, input);
  if (input.source === 'argv') {
    return nameAsGiven(state, { ...input, origin: typed ?? `${input.origin ?? ''}.${member}` });
  }
  const name = nameOf(state.param, state.level.ctx).replace(
    /(\.\*)?$/,
    () => `.${excerpt(member)}`,
  );
  return state.level.spec.settings.messages.fromOrigin(name, excerpt(input.origin ?? ''));
}

/** Whether an argument was given an option, which only a `--` before it kept from being read. */
function isOptionAfterDashes({ param, level }: ParamState, [word]: readonly Word[]): boolean {
  const dashesAt = level.ctx.session.resolution?.line.dashesAt ?? Infinity;
  if (param.kind !== 'argument' || !word?.at || word.at.index < dashesAt) return false;
  return optionsOf(level.spec, word.text).length > 0;
}

/** The problem for a bad value. `words` are the ones to blame. */
export function badValue(
  state: ParamState,
  input: SourceInput | undefined,
  error: unknown,
  words: readonly Word[],
): Problem {
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const texts = words.map(({ text }) => text);
  // Text that was refused never became a value, so a password in it is not yet known.
  if (!param.secret) noteSecret(state, texts);
  const reason = reasonFor(error, state);
  const name = input
    ? nameBlamed(state, input, words)
    : m.fromOrigin(nameOf(param, level.ctx), m.theDefault);
  const quoted = words.slice(0, MOST_QUOTED);
  const text = param.secret
    ? MASK
    : quoted.map((word) => maskWord(word, level.ctx.session)).join(' ');
  const isSecret = text.includes(MASK);
  const near =
    InvalidText.is(error) && error.among && !isSecret
      ? suggest(error.among.text, error.among.choices)
      : [];
  const suggestion = near.length > 0 ? m.didYouMean(near) : undefined;
  return {
    code: 'bad-value',
    message:
      input?.source === 'prompt'
        ? reason
        : m.badValue(name, reason, words.length === 0 ? undefined : quote(text)),
    params: [param.key],
    tip: isOptionAfterDashes(state, words) ? m.removeDoubleDash : suggestion,
    at: words.flatMap(({ at }) => at ?? []),
  };
}

/** The problem for a value that converted well and was refused later. */
export function blame(state: ParamState, error: unknown): Problem {
  const [input] = state.inputs;
  return badValue(
    state,
    input,
    error,
    input ? usedIn(state, input).flatMap(({ words }) => words) : [],
  );
}

/** The `missingHint` of the nearest group around a parameter that has one. */
function groupHint(
  layout: readonly Layout[],
  param: ParamSpec,
  outer?: string,
): string | undefined {
  if (layout.includes(param)) return outer;
  const groups = layout.filter((node): node is GroupLayout => node.kind === 'group');
  return groups
    .map(({ children, item }) => groupHint(children, param, item.missingHint ?? outer))
    .find(Boolean);
}

export function hintFor({ param, level }: ParamState): string | undefined {
  return param.missingHint ?? groupHint(level.spec.layout, param);
}

/** How to give a parameter: what to type, and the variable if it has one. */
function howToGive(state: ParamState): string | undefined {
  const { param, level } = state;
  const { settings } = level.spec;
  const m = settings.messages;
  const { label, kind, nargs, envvars, type } = param;
  const { caller } = level.ctx.session;
  if (caller?.can('add', state)) return m.add([caller.nameOf(param)]);
  if (caller) return envvars[0] && m.setVariable(envvars[0]);
  if (kind === 'argument' && type.choices) {
    return m.chooseFrom(type.choices.map(({ text }) => text));
  }
  let example = label;
  if (kind === 'passThrough') example = `-- ${label}...`;
  else if (kind !== 'argument' && nargs !== 0) example = `${label} ${metavarOf(param, settings)}`;
  return envvars[0] === undefined ? m.add([example]) : m.addOrSet(example, envvars[0]);
}

export function missing(state: ParamState): Problem {
  const { param, level } = state;
  const m = level.spec.settings.messages;
  const { caller } = level.ctx.session;
  const word = isPositional(param) ? m.missingArgument : m.missingOption;
  return {
    code: 'missing-parameter',
    message: (caller ? m.missingInput : word)(nameOf(param, level.ctx)),
    params: [param.key],
    tip: hintFor(state) ?? howToGive(state),
    repairs: caller?.can('add', state) === false ? undefined : [{ add: [param.key], remove: [] }],
  };
}
