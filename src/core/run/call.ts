// `ctx.call`: one command runs another.
import { compile, loaded } from '../compile/compile.js';
import { unnamedDefaultOf, type AnyCommand } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import { emptySegment } from '../model/line.js';
import type { CommandRun } from '../model/run-state.js';
import { findViolations } from '../resolve/checks.js';
import { beginResolution, resolve } from '../resolve/resolve.js';
import { openLevel } from './context.js';
import { runHandlers } from './handlers.js';
import { NO_LINE } from './pipeline.js';

/** A value given for a global option must meet its group's rules: the handler's type says so. */
async function checkRulesAbove(level: CommandRun): Promise<void> {
  const given = [...level.states].filter(
    ([, state]) => state.level === level && level.spec.globals.includes(state.param),
  );
  if (given.length === 0) return;
  for (let above = level.parent; above; above = above.parent) {
    const states = new Map(above.states);
    for (const [key, state] of given) {
      if (states.get(key)?.param === state.param) states.set(key, state);
    }
    const violations = findViolations([{ ...above, states }]);
    if (violations.length === 0) continue;
    const { judge } = await import('../report/verdict.js');
    await judge(beginResolution(NO_LINE, [level], level.ctx.session), violations);
  }
}

/** `ctx.call`: runs a command as if its values had been typed and converted. */
export async function call(
  caller: CommandRun,
  target: AnyCommand,
  values: Record<string, unknown>,
): Promise<unknown> {
  const { session } = caller.ctx;
  const command = await loaded(target);
  const entryIn = ({ spec }: CommandRun): AnyCommand | undefined =>
    [...spec.definition.children.map((child) => child.command), unnamedDefaultOf(spec) ?? []]
      .flat()
      .find((entry) => {
        const { original = entry, load } = entry.definition;
        return original === target || (load !== undefined && original.name === command.name);
      });
  let group: CommandRun | undefined = caller;
  while (group && !entryIn(group)) group = group.parent;

  // Under its own group it has that group's global options. Any other command stands alone.
  const spec = group
    ? compile(await loaded(entryIn(group) ?? target), group.spec)
    : compile(command, undefined, session.io.settings);
  const unknown = Object.keys(values).find((key) => !spec.byKey.has(key));
  if (unknown !== undefined) {
    throw new DefinitionError(`ctx.call: '${unknown}' is not a parameter of '${command.name}'`);
  }

  const parent = group ?? caller;
  const segment = { ...emptySegment(spec, parent.segment), verb: spec.routes?.fallback?.verb };
  const level = openLevel(segment, parent, session, values);
  for (const source of session.sources) await source.beforeCall?.(level);
  await resolve(beginResolution(NO_LINE, [level], session));
  await checkRulesAbove(level);
  return runHandlers([level]);
}
