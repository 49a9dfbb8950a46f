import { UsageError } from '../model/errors.js';
import type { Line } from '../model/line.js';
import { findBreaches, isMissing } from './checks.js';
import { endsRun } from './conversion.js';
import { within } from './current-context.js';
import { displace } from './displacement.js';
import {
  ownSlots,
  type Level,
  type Outcome,
  type Resolution,
  type Slot,
  type Supplies,
} from './state.js';
import { produce, record, warnAbout } from './settle.js';
import { dropBadVariables, gather } from './sources.js';

/**
 * `full` is a real run.
 * The others ask nothing and refuse nothing, and `peek` calls no callback.
 */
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
    unasked: [],
  };
}

async function gatherPending({ slots, levels, supplies }: Resolution): Promise<void> {
  for (const slot of slots) if (slot.status === 'pending') await gather(slot, supplies);
  if (slots.some(({ sources: [given] }) => given && given.source !== 'argv')) displace(levels);
}

/** Runs a parameter's `load`, which adds a source for the others. */
async function load(slot: Slot, resolution: Resolution): Promise<void> {
  try {
    if (slot.status === 'settled') {
      await slot.param.load?.(
        slot.level.ctx,
        resolution.levels.map(({ ctx }) => ctx),
      );
    }
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    record(slot, { problems: error.problems }, resolution);
  }
  // What could not be read may have held any of the rest.
  if (slot.status === 'failed') {
    for (const { param } of resolution.slots) {
      if (param.configurable && param.kind !== 'argument') resolution.line.excused.add(param);
    }
  }
  await gatherPending(resolution);
}

async function outcomeOf(slot: Slot, resolution: Resolution, mode: Mode): Promise<Outcome> {
  const [given] = slot.sources;
  if (!given && slot.param.prompt !== undefined) {
    const answer =
      mode === 'full'
        ? await (await import('../prompts/param-prompt.js')).promptFor(slot, resolution)
        : 'not now';
    // With no answer, a callback such as that of `confirmationOption` must not see the default.
    if (answer === 'not now') return produce(slot, undefined, false);
    if (answer !== 'excluded') return answer;
  }
  return produce(slot, given, mode !== 'peek');
}

async function settle(slot: Slot, resolution: Resolution, mode: Mode): Promise<void> {
  if (!slot.param.strictEnv) await dropBadVariables(slot);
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
  const { levels, slots } = resolution;
  let next = 0;
  for (const level of levels) {
    await within(level.ctx, async () => {
      while (slots[next]?.level === level) await settle(slots[next++] as Slot, resolution, mode);
    });
  }
}

/** Throws all that is wrong with a line whose values are resolved. */
async function check(resolution: Resolution): Promise<void> {
  const { problems, followers, levels, slots, swallowed } = resolution;
  const breaches = findBreaches(levels);
  const hasMoreChecks = levels.some(
    ({ spec }) =>
      spec.checks.length > 0 ||
      !spec.settings.multipleActionFlags ||
      !spec.settings.actionAfterActionFlags,
  );
  if (
    hasMoreChecks ||
    problems.length + followers.length + breaches.length > 0 ||
    slots.some(isMissing)
  ) {
    await (await import('../report/verdict.js')).judge(resolution, breaches);
  }
  if (swallowed.length > 0) throw swallowed[0];
}

/** Resolves and checks a line, and throws all that is wrong with it. */
export async function resolve(resolution: Resolution): Promise<void> {
  await resolveValues(resolution, 'full');
  await check(resolution);
  if (resolution.unasked.length === 0) return;
  // The line only looked wrong.
  // No handler may run with a question, above all a confirmation, unasked.
  const { ask } = await import('../prompts/param-prompt.js');
  for (const slot of resolution.unasked) {
    record(slot, await within(slot.level.ctx, () => ask(slot, resolution.supplies)), resolution);
  }
  await check(resolution);
}
