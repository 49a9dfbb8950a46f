import { escapeControls } from '../text/escape.js';
import { blame, nameAsGiven } from './convert.js';
import { findBreach, wordBreach } from '../constraints/check.js';
import { metavarOf } from '../definition/metavar.js';
import type { GroupLayout, Layout } from '../model/command.js';
import { isPositional, type ParamSpec } from '../model/param.js';
import type { Problem } from '../model/problem.js';
import { keysOf, rulesIn, testsIn, type Binding } from '../model/rule.js';
import { evidenceOf, spansOf } from './evidence.js';
import { ownSlots, slotOf, type Level, type Resolution, type Slot } from './level.js';
import { isSet } from './sources.js';

/** A broken rule, or with no `binding` a missing parameter, and its problem. */
export interface Broken {
  readonly level: Level;
  readonly binding?: Binding;
  readonly culprits: readonly string[];
  /** The author's own tip, which no other replaces. */
  readonly hint: string | undefined;
  problem: Problem;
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

function hintFor({ param, level }: Slot): string | undefined {
  return param.missingHint ?? groupHint(level.spec.layout, param);
}

export function missing(slot: Slot): Problem {
  const { param } = slot;
  const { spec } = slot.level;
  const m = spec.settings.messages;
  const { label, kind, nargs, envvars, type } = param;
  const example =
    kind === 'passThrough'
      ? `-- ${label}...`
      : kind === 'argument' || nargs === 0
        ? label
        : `${label} ${metavarOf(param, spec.settings)}`;
  const choices = kind === 'argument' ? type.choices?.map(({ text }) => text) : undefined;
  const [envvar] = envvars;
  return {
    code: 'missing-parameter',
    message: isPositional(param) ? m.missingArgument(label) : m.missingOption(label),
    params: [param.key],
    tip:
      hintFor(slot) ??
      (choices
        ? m.chooseFrom(choices)
        : envvar === undefined
          ? m.add([example])
          : m.addOrSet(example, envvar)),
  };
}

export function isMissing(slot: Slot): boolean {
  const {
    param,
    level,
    sources: [given],
  } = slot;
  const isGiven =
    given !== undefined &&
    (given.occurrences.length > 0 ||
      isSet(slot) ||
      given.written === false ||
      given.misshapen !== undefined);
  const guard = level.spec.guards.get(param.key);
  return param.required && !isGiven && (guard?.some((key) => isSet(slotOf(level, key))) ?? true);
}

/** Returns the missing parameters that are worth reporting. */
export function checkRequired({ slots, line, followers }: Resolution): Broken[] {
  const broken: Broken[] = [];
  for (const slot of slots.filter(isMissing)) {
    if (line.excused.has(slot.param)) followers.push(missing(slot));
    else
      broken.push({ level: slot.level, culprits: [], hint: hintFor(slot), problem: missing(slot) });
  }
  return broken;
}

/** Whether a rule reads a value that the run could not produce, so that it cannot be judged. */
function isBlind({ rule }: Binding, level: Level): boolean {
  const tests = testsIn(rule);
  const isCustom = [...rulesIn(rule), ...tests].some(({ kind }) => kind === 'custom');
  const hasNoValue = (slot: Slot): boolean => slot.status === 'failed' || isMissing(slot);
  if (isCustom) return [...level.slots.values()].some(hasNoValue);
  return tests.some((test) => test.kind === 'equal' && hasNoValue(slotOf(level, test.key)));
}

/** Checks every rule, and returns those broken that are worth reporting. */
export function checkRules({ levels, line, followers }: Resolution): Broken[] {
  const broken: Broken[] = [];
  for (const level of levels) {
    if (level.spec.bindings.length === 0) continue;
    const evidence = evidenceOf(level);
    const isExcused = (key: string): boolean =>
      line.excused.has(slotOf(level, key).param) && !evidence.isSet(key);
    for (const binding of level.spec.bindings) {
      const breach = isBlind(binding, level) ? undefined : findBreach(binding, evidence);
      if (!breach) continue;
      const { culprits, excess = false } = breach;
      const problem: Problem = {
        code: 'constraint',
        message: wordBreach(breach, evidence),
        params: binding.members.flat(),
        at: spansOf(level, culprits),
      };
      if (!excess && keysOf(binding).some(isExcused)) followers.push(problem);
      else
        broken.push({
          level,
          binding,
          culprits,
          problem,
          hint: excess ? undefined : binding.missingHint,
        });
    }
  }
  return broken;
}

/** Runs each check whose values are all there. */
export async function runChecks({ levels, line, problems }: Resolution): Promise<void> {
  for (const level of levels) {
    for (const check of level.spec.checks) {
      const slots = check.keys.map((key) => slotOf(level, key));
      const lacks = (slot: Slot): boolean =>
        slot.sources.length === 0 && (slot.param.required || line.excused.has(slot.param));
      if (
        slots.some(
          (slot) =>
            slot.status === 'failed' ||
            lacks(slot) ||
            (level.spec.definition.config.allowMissing && slot.value === undefined),
        )
      )
        continue;
      for (const { message, key } of await check.run(
        Object.fromEntries(slots.map(({ param, value }) => [param.key, value])),
      )) {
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
  const clashing = !multipleActionFlags && slots.length > 1 ? slots : withVerb ? before : [];
  if (clashing.length === 0) return;
  const names = clashing.map((slot) => nameAsGiven(slot, slot.sources[0]));
  problems.push({
    code: 'constraint',
    message: messages.usedTogether(clashing === before && verb ? [...names, verb.name] : names),
    params: clashing.map(({ param }) => param.key),
    tip: messages.keepOne,
    at: clashing.flatMap(({ level, param }) => spansOf(level, [param.key])),
  });
}
