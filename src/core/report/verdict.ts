// The last checks of a line, and the error that holds all that is wrong with it.
import { findViolation, wordViolation } from '../constraints/check.js';
import { paramOf } from '../model/command.js';
import { BadParameter, ConstraintViolated, UsageError } from '../model/errors.js';
import { placeOf, type Problem } from '../model/problem.js';
import { keysOf, rulesIn, testsIn, type Binding } from '../model/rule.js';
import type { CommandRun, ParamState, Resolution } from '../model/run-state.js';
import { evidenceOf, spansOf, type LevelViolation } from '../resolve/checks.js';
import { convert, nameAsGiven } from '../resolve/conversion.js';
import { within } from '../resolve/current-context.js';
import { isMissing, isSet, ownStates, stateOf } from '../resolve/state.js';
import { escapeControls } from '../text/escape.js';
import { blame, hintFor, missing } from './problems.js';
import { addTips, type Unmet } from './repair.js';

interface Failure extends Unmet {
  /** It may only follow from another problem, so it is reported only if there is no other. */
  readonly isSecondary: boolean;
}

function missingParams({ states, diagnostics }: Resolution): Failure[] {
  return states.filter(isMissing).map((state) => ({
    level: state.level,
    culprits: [],
    hint: hintFor(state),
    problem: missing(state),
    isSecondary: diagnostics.excused.has(state.param),
  }));
}

function brokenRule(
  { level, binding, violation }: LevelViolation,
  { diagnostics }: Resolution,
): Failure {
  const evidence = evidenceOf(level);
  const isExcused = (key: string): boolean =>
    diagnostics.excused.has(stateOf(level, key).param) && !evidence.isSet(key);
  // If the rule would be broken even with the excused parameters given, it is a problem of its own.
  const excused = violation.excess ? [] : keysOf(binding).filter(isExcused);
  const isJudgeable = excused.every((key) => isPlainMember(binding, key));
  const isFilled = (key: string): boolean => excused.includes(key) || evidence.isFilled(key);
  const rest =
    excused.length === 0
      ? violation
      : isJudgeable && findViolation(binding, { ...evidence, isFilled });
  const shown = rest || violation;
  return {
    level,
    binding,
    culprits: shown.culprits,
    hint: shown.excess ? undefined : binding.missingHint,
    problem: {
      code: 'constraint',
      message: wordViolation(shown, evidence),
      params: binding.members.flat(),
      at: spansOf(level, shown.culprits),
    },
    isSecondary: !rest,
  };
}

/** Two rules that a line breaks in the same way are one problem. */
function distinct(failures: readonly Failure[]): Failure[] {
  const isSame = (a: Failure, b: Failure): boolean =>
    a.level === b.level &&
    a.problem.message === b.problem.message &&
    a.culprits.length > 0 &&
    a.culprits.join() === b.culprits.join();
  return failures.filter(
    (failure, index) => !failures.slice(0, index).some((each) => isSame(each, failure)),
  );
}

/** Whether a rule only counts this key: no condition, and no custom code, looks at it. */
function isPlainMember({ rule }: Binding, key: string): boolean {
  const isCustom = [...rulesIn(rule), ...testsIn(rule)].some(({ kind }) => kind === 'custom');
  return !isCustom && !keysOf({ rule, members: [] }).includes(key);
}

/** Runs each check whose values are all there. */
async function runChecks({ levels, diagnostics }: Resolution): Promise<void> {
  for (const level of levels) {
    const lacks = ({ status, inputs, param, value }: ParamState): boolean =>
      status === 'failed' ||
      (inputs.length === 0 &&
        ((param.required && !param.inOptionalGroup) || diagnostics.excused.has(param))) ||
      (value === undefined && level.spec.definition.config.allowMissing === true);
    for (const check of level.spec.checks) {
      const states = check.keys.map((key) => stateOf(level, key));
      if (states.some(lacks)) continue;
      const values = Object.fromEntries(states.map(({ param, value }) => [param.key, value]));
      for (const { message, key } of await within(level.ctx, () => check.run(values))) {
        const state = states.find(({ param }) => param.key === key);
        diagnostics.problems.push(
          state
            ? blame(state, new Error(message))
            : { code: 'constraint', message: escapeControls(message), params: check.keys },
        );
      }
    }
  }
}

/** The problem with action flags in a combination that the settings forbid. */
export function actionFlagProblems(levels: readonly CommandRun[]): Problem[] {
  const last = levels.at(-1);
  const states = levels.flatMap(ownStates).filter((state) => state.param.action && isSet(state));
  if (!last || states.length === 0) return [];
  const { multipleActionFlags, actionAfterActionFlags, messages } = last.spec.settings;
  const { verb } = last.segment;
  const before = states.filter(({ param }) => param.action?.when === 'before');
  const withVerb = !actionAfterActionFlags && verb && !verb.default && before.length > 0;
  const areTooMany = !multipleActionFlags && states.length > 1;
  if (!areTooMany && !withVerb) return [];
  const clashing = areTooMany ? states : before;
  const keys = clashing.map(({ param }) => param.key);
  const names = clashing.map((state) => nameAsGiven(state, state.inputs[0]));
  return [
    {
      code: 'constraint',
      message: messages.usedTogether(!areTooMany && verb ? [...names, verb.name] : names),
      params: keys,
      tip: messages.keepOne,
      repairs: areTooMany
        ? keys.map((kept) => ({ add: [], remove: keys.filter((key) => key !== kept) }))
        : [{ add: [], remove: keys }],
      at: clashing.flatMap(({ level, param }) => spansOf(level, [param.key])),
    },
  ];
}

/** One problem throws its own subclass; several, a plain `UsageError`. */
export function usageError(
  found: readonly Problem[],
  levels: readonly CommandRun[],
  unmet: readonly Unmet[] = [],
): UsageError {
  const problems = found.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [first] = problems;
  const isAtFault = ({ segment, spec }: CommandRun): boolean =>
    first?.params[0] === undefined
      ? segment.start <= (first?.at?.[0]?.index ?? Infinity)
      : spec.byKey.has(first.params[0]);
  const ctx = (levels.findLast(isAtFault) ?? levels.at(-1))?.ctx;
  if (!first || problems.length > 1) return new UsageError(problems, ctx);
  const rule = unmet.find(({ problem }) => problem === first);
  if (rule?.binding) {
    const params = first.params.map((key) => paramOf(rule.level.spec, key));
    return new ConstraintViolated(first, {
      ctx: rule.level.ctx,
      constraint: rule.binding.constraint,
      params,
    });
  }
  return first.code === 'bad-value' || first.code === 'missing-parameter'
    ? new BadParameter(first, { ctx })
    : new UsageError(problems, ctx);
}

/** The scanner's tip for `--force=false` is to remove it, which fails if something else turns it on. */
async function dropFalseTips({ states, diagnostics: { problems } }: Resolution): Promise<void> {
  for (const state of states) {
    const [typed, next] = state.inputs;
    if (!next) continue;
    const tip = typed?.origin && state.level.spec.settings.messages.remove([typed.origin]);
    const place = problems.findIndex(
      (each) => each.code === 'unexpected-value' && each.tip === tip,
    );
    if (place >= 0 && (await convert(state, next)).value) {
      problems[place] = { ...(problems[place] as Problem), tip: undefined };
    }
  }
}

/** Makes the last checks, and throws all that is wrong with a line, if anything is. */
export async function judge(
  resolution: Resolution,
  violations: readonly LevelViolation[],
): Promise<void> {
  const { levels } = resolution;
  const { problems, secondaryProblems, programErrors } = resolution.diagnostics;
  problems.push(...actionFlagProblems(levels));
  await runChecks(resolution);
  await dropFalseTips(resolution);
  const failures = [
    ...missingParams(resolution),
    ...distinct(violations.map((each) => brokenRule(each, resolution))),
  ];
  const certain = failures.filter(({ isSecondary }) => !isSecondary);
  const [found, unmet] =
    problems.length + certain.length > 0 ? [problems, certain] : [secondaryProblems, failures];
  if (found.length + unmet.length === 0) return;
  addTips(unmet, levels);
  const all = found.concat(unmet.map(({ problem }) => problem));
  const own = programErrors.find((error) => all.every((each) => error.problems.includes(each)));
  throw own ?? usageError(all, levels, unmet);
}
