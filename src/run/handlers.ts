import type { AnyHandler } from '../model/command.js';
import { UsageError } from '../model/errors.js';
import type { Action } from '../model/param.js';
import type { CommandRun, ParamState } from '../model/run-state.js';
import { within } from '../resolve/current-context.js';
import { isSet, ownStates } from '../resolve/state.js';

async function callIn({ ctx, values }: CommandRun, handler: AnyHandler): Promise<unknown> {
  try {
    return await within(ctx, () => handler(values as never, ctx));
  } catch (error) {
    if (error instanceof UsageError) error.ctx ??= ctx;
    throw error;
  }
}

/** The action flags of one phase that were given, in the order in which they run. */
export function actionsIn(levels: readonly CommandRun[], when: Action['when']): ParamState[] {
  return levels
    .flatMap(ownStates)
    .filter((state) => state.param.action?.when === when && isSet(state))
    .sort((a, b) => (a.param.action?.order ?? 0) - (b.param.action?.order ?? 0));
}

export async function runActions(states: readonly ParamState[]): Promise<void> {
  for (const { param, level } of states) {
    if (param.action?.skipsResolution) await param.action.run(level.values as never, level.ctx);
    else if (param.action) await callIn(level, param.action.run);
  }
}

/**
 * Runs each level's handler, root first, between the action flags.
 * Returns the last one's result.
 */
async function runLevels(levels: readonly CommandRun[]): Promise<unknown> {
  const results = new Map<CommandRun, unknown>();
  for (const level of levels) {
    const before = actionsIn([level], 'before');
    await runActions(before);
    if (before.length > 0 && !level.spec.settings.actionAfterActionFlags) return undefined;
    for (const handler of [level.spec.definition.handler, level.segment.verb?.run]) {
      if (handler) results.set(level, await callIn(level, handler));
    }
  }
  if (!levels.some(({ segment }) => segment.next === '*')) {
    return results.get(levels.at(-1) as CommandRun);
  }
  return levels
    .filter(({ segment }) => segment.next === undefined || segment.verb)
    .map((level) => results.get(level));
}

export async function runHandlers(levels: readonly CommandRun[]): Promise<unknown> {
  const after = actionsIn(levels, 'after');
  let result: unknown;
  try {
    result = await runLevels(levels);
  } catch (error) {
    const ctx = levels.at(-1)?.ctx;
    if (ctx?.settings.alwaysRunAfterMain) {
      await runActions(after).catch((other: unknown) =>
        ctx.session.lifetime.closeLast(() => {
          throw other;
        }),
      );
    }
    throw error;
  }
  await runActions(after);
  return result;
}
