import { BadParameter, ConstraintViolated, UsageError } from '../model/errors.js';
import { paramOf } from '../model/command.js';
import { placeOf, type Problem } from '../model/problem.js';
import type { Line } from '../parsing/line.js';
import {
  checkActionFlags,
  checkRequired,
  checkRules,
  isMissing,
  runChecks,
  type Broken,
} from './checks.js';
import { endsRun, textsIn } from './convert.js';
import { within } from './current.js';
import { displace } from './displace.js';
import {
  ownSlots,
  type Level,
  type Outcome,
  type Resolution,
  type Slot,
  type Supplies,
} from './level.js';
import { produce, record, warnAbout } from './settle.js';
import { gather } from './sources.js';

/** `full` is a real run. The others ask nothing and refuse nothing, and `peek` calls no callback. */
export type Mode = 'full' | 'completing' | 'peek';

export function beginResolution(
  line: Line,
  levels: readonly Level[],
  supplies: Supplies,
): Resolution {
  const slots = levels.flatMap((level) =>
    ownSlots(level).sort((a, b) => Number(b.param.eager) - Number(a.param.eager)),
  );
  return {
    line,
    levels,
    supplies,
    slots,
    problems: [...line.problems],
    followers: [],
    swallowed: [],
  };
}

async function gatherPending({ slots, levels, supplies }: Resolution): Promise<void> {
  for (const slot of slots) {
    if (slot.status !== 'pending') continue;
    await gather(slot, supplies);
    if (slot.param.secret)
      for (const text of slot.sources.flatMap(textsIn)) supplies.secrets.add(text);
  }
  displace(levels);
}

/** Runs a parameter's `load`, which adds a source for the others. */
async function load(slot: Slot, resolution: Resolution): Promise<void> {
  try {
    if (slot.status === 'settled')
      await slot.param.load?.(
        slot.level.ctx,
        resolution.levels.map(({ ctx }) => ctx),
      );
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    record(slot, { problems: error.problems }, resolution);
  }
  // What could not be read may have held any of the rest.
  if (slot.status === 'failed') {
    for (const { param } of resolution.slots)
      if (param.configurable && param.kind !== 'argument') resolution.line.excused.add(param);
  }
  await gatherPending(resolution);
}

async function outcomeOf(slot: Slot, resolution: Resolution, mode: Mode): Promise<Outcome> {
  const [given] = slot.sources;
  if (!given && slot.param.prompt !== undefined) {
    const answer =
      mode === 'full'
        ? await (await import('./prompting.js')).promptFor(slot, resolution)
        : 'not now';
    // With no answer, a callback such as that of `confirmationOption` must not see the default.
    if (answer === 'not now') return produce(slot, undefined, false);
    if (answer !== 'excluded') return answer;
  }
  return produce(slot, given, mode !== 'peek');
}

async function settle(slot: Slot, resolution: Resolution, mode: Mode): Promise<void> {
  if (mode === 'full') warnAbout(slot, resolution);
  try {
    record(slot, await outcomeOf(slot, resolution, mode), resolution);
  } catch (error) {
    // Code that trips over a value which is already known to be bad or missing has nothing to add.
    const isFollower =
      resolution.problems.length + resolution.followers.length > 0 ||
      resolution.slots.some(isMissing);
    if (mode === 'full' && (endsRun(error) || !isFollower)) throw error;
    record(slot, { problems: [] }, resolution);
    resolution.swallowed.push(error);
  }
  if (slot.param.load) await load(slot, resolution);
}

/** Gives every parameter its value: root first, eager first, then in definition order. */
export async function resolveValues(resolution: Resolution, mode: Mode): Promise<void> {
  await gatherPending(resolution);
  for (const level of resolution.levels) {
    await within(level.ctx, async () => {
      for (const slot of resolution.slots)
        if (slot.level === level) await settle(slot, resolution, mode);
    });
  }
}

/** One problem throws its own subclass; several, a plain `UsageError`. */
export function usageError(
  found: readonly Problem[],
  levels: readonly Level[],
  broken: readonly Broken[] = [],
): UsageError {
  const problems = found.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [first] = problems;
  const { ctx } =
    levels.findLast(({ segment, spec }) => {
      if (first?.params[0] !== undefined) return spec.byKey.has(first.params[0]);
      return segment.start <= (first?.at?.[0]?.index ?? Infinity);
    }) ?? (levels.at(-1) as Level);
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

/** Resolves and checks a line, and throws all that is wrong with it. */
export async function resolve(resolution: Resolution): Promise<void> {
  const { problems, followers, levels, swallowed } = resolution;
  await resolveValues(resolution, 'full');
  checkActionFlags(resolution);
  await runChecks(resolution);
  const broken = [...checkRequired(resolution), ...checkRules(resolution)];
  if (broken.some(({ level }) => level.spec.bindings.length > 0))
    (await import('./repair.js')).addTips(broken);
  const found = problems.concat(broken.map(({ problem }) => problem));
  if (found.length > 0 || followers.length > 0)
    throw usageError(found.length > 0 ? found : followers, levels, broken);
  if (swallowed.length > 0) throw swallowed[0];
}
