import { wordBreach } from '../constraints/check.js';
import { paramOf } from '../model/command.js';
import { BadParameter, ConstraintViolated, UsageError } from '../model/errors.js';
import { placeOf, type Problem } from '../model/problem.js';
import { keysOf } from '../model/rule.js';
import { escapeControls } from '../text/escape.js';
import { isMissing, type Breached } from './checks.js';
import { nameAsGiven } from './convert.js';
import { within } from './current.js';
import { evidenceOf, spansOf } from './evidence.js';
import { ownSlots, slotOf, type Level, type Resolution, type Slot } from './level.js';
import { blame, hintFor, missing } from './problems.js';
import { addTips, type Broken } from './repair.js';
import { isSet } from './sources.js';

/** Returns the missing parameters that are worth reporting. */
function checkRequired({ slots, line, followers }: Resolution): Broken[] {
  const broken: Broken[] = [];
  for (const slot of slots.filter(isMissing)) {
    if (line.excused.has(slot.param)) followers.push(missing(slot));
    else {
      broken.push({ level: slot.level, culprits: [], hint: hintFor(slot), problem: missing(slot) });
    }
  }
  return broken;
}

/** Returns the broken rules that are worth reporting. */
function checkRules({ line, followers }: Resolution, breaches: readonly Breached[]): Broken[] {
  return breaches.flatMap(({ level, binding, breach }) => {
    const { culprits, excess } = breach;
    const message = wordBreach(breach, evidenceOf(level));
    const problem: Problem = {
      code: 'constraint',
      message,
      params: binding.members.flat(),
      at: spansOf(level, culprits),
    };
    const isExcused = (slot: Slot): boolean => line.excused.has(slot.param) && !isSet(slot);
    if (excess || !keysOf(binding).some((key) => isExcused(slotOf(level, key)))) {
      return { level, binding, culprits, problem, hint: excess ? undefined : binding.missingHint };
    }
    followers.push(problem);
    return [];
  });
}

/** Runs each check whose values are all there. */
async function runChecks({ levels, line, problems }: Resolution): Promise<void> {
  for (const level of levels) {
    const lacks = ({ status, sources, param, value }: Slot): boolean =>
      status === 'failed' ||
      (sources.length === 0 && (param.required || line.excused.has(param))) ||
      (value === undefined && level.spec.definition.config.allowMissing === true);
    for (const check of level.spec.checks) {
      const slots = check.keys.map((key) => slotOf(level, key));
      if (slots.some(lacks)) continue;
      const values = Object.fromEntries(slots.map(({ param, value }) => [param.key, value]));
      for (const { message, key } of await within(level.ctx, () => check.run(values))) {
        const slot = slots.find(({ param }) => param.key === key);
        problems.push(
          slot
            ? blame(slot, new Error(message))
            : { code: 'constraint', message: escapeControls(message), params: check.keys },
        );
      }
    }
  }
}

/** Refuses action flags in a combination that the settings forbid. */
export function checkActionFlags({ levels, problems }: Resolution): void {
  const last = levels.at(-1);
  const slots = levels.flatMap(ownSlots).filter((slot) => slot.param.action && isSet(slot));
  if (!last || slots.length === 0) return;
  const { multipleActionFlags, actionAfterActionFlags, messages } = last.spec.settings;
  const { verb } = last.segment;
  const before = slots.filter(({ param }) => param.action?.when === 'before');
  const withVerb = !actionAfterActionFlags && verb && !verb.default && before.length > 0;
  const areTooMany = !multipleActionFlags && slots.length > 1;
  if (!areTooMany && !withVerb) return;
  const clashing = areTooMany ? slots : before;
  const names = clashing.map((slot) => nameAsGiven(slot, slot.sources[0]));
  problems.push({
    code: 'constraint',
    message: messages.usedTogether(!areTooMany && verb ? [...names, verb.name] : names),
    params: clashing.map(({ param }) => param.key),
    tip: messages.keepOne,
    at: clashing.flatMap(({ level, param }) => spansOf(level, [param.key])),
  });
}

/** One problem throws its own subclass; several, a plain `UsageError`. */
export function usageError(
  found: readonly Problem[],
  levels: readonly Level[],
  broken: readonly Broken[] = [],
): UsageError {
  const problems = found.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [first] = problems;
  const isAtFault = ({ segment, spec }: Level): boolean =>
    first?.params[0] === undefined
      ? segment.start <= (first?.at?.[0]?.index ?? Infinity)
      : spec.byKey.has(first.params[0]);
  const ctx = (levels.findLast(isAtFault) ?? levels.at(-1))?.ctx;
  if (!first || problems.length > 1) return new UsageError(problems, ctx);
  const rule = broken.find(({ problem }) => problem === first);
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

/** Makes the last checks, and throws all that is wrong with a line, if anything is. */
export async function judge(resolution: Resolution, breaches: readonly Breached[]): Promise<void> {
  const { problems, followers, levels } = resolution;
  checkActionFlags(resolution);
  await runChecks(resolution);
  const broken = [...checkRequired(resolution), ...checkRules(resolution, breaches)];
  addTips(broken.filter(({ level }) => level.spec.bindings.length > 0));
  const found = problems.concat(broken.map(({ problem }) => problem));
  if (found.length + followers.length > 0) {
    throw usageError(found.length > 0 ? found : followers, levels, broken);
  }
}
