import { emptyLine } from '../model/line.js';
import { compile, loaded } from '../compile/compile.js';
import type { AnyCommand } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import { findBreaches } from '../resolve/checks.js';
import type { Level } from '../resolve/state.js';
import { beginResolution, resolve } from '../resolve/resolve.js';
import { idleLevel } from './context.js';
import { runHandlers } from './handlers.js';
import { sessionOf } from './session.js';

/** A value given for a global option must meet its group's rules: the handler's type says so. */
async function checkRulesAbove(level: Level): Promise<void> {
  const given = [...level.slots].filter(
    ([, slot]) => slot.level === level && level.spec.globals.includes(slot.param),
  );
  if (given.length === 0) return;
  for (let above = level.parent; above; above = above.parent) {
    const slots = new Map(above.slots);
    for (const [key, slot] of given) if (slots.get(key)?.param === slot.param) slots.set(key, slot);
    const breaches = findBreaches([{ ...above, slots }]);
    if (breaches.length === 0) continue;
    const { judge } = await import('../report/verdict.js');
    await judge(beginResolution(emptyLine([]), [level], sessionOf(level.ctx)), breaches);
  }
}

/** `ctx.call`: runs a command as if its values had been typed and converted. */
export async function call(
  caller: Level,
  target: AnyCommand,
  values: Record<string, unknown>,
): Promise<unknown> {
  const session = sessionOf(caller.ctx);
  const command = await loaded(target);
  let group: Level | undefined = caller;
  const holds = ({ spec }: Level): boolean =>
    spec.definition.children.some(
      (child) =>
        child.command === target ||
        (child.command.name === command.name && child.command.definition.load),
    );
  while (group && !holds(group)) group = group.parent;

  // Under its own group it has that group's global options. Any other command stands alone.
  const spec = group
    ? compile(command, group.spec)
    : compile(command, undefined, session.io.settings);
  const unknown = Object.keys(values).find((key) => !spec.byKey.has(key));
  if (unknown !== undefined) {
    throw new DefinitionError(`ctx.call: '${unknown}' is not a parameter of '${command.name}'`);
  }

  const level = idleLevel(spec, group ?? caller, session, values);
  level.segment.verb = spec.routes?.fallback?.verb;
  await resolve(beginResolution(emptyLine([]), [level], session));
  await checkRulesAbove(level);
  return runHandlers([level]);
}
