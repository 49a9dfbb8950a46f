// The flag that `returns` adds, and what it says of a command's result.
import { defineFlag } from '../../core/compile/kinds.js';
import { paramsIn, type CommandSpec, type Scope } from '../../core/model/command.js';
import type { Context } from '../../core/model/context.js';
import { DefinitionError } from '../../core/model/errors.js';
import { extension, type Extension, type ParamSpec } from '../../core/model/param.js';
import { checkConfig } from '../../core/support/check-config.js';

/** What `returns` says of a handler's result. */
export interface ResultSpec {
  /** A Standard Schema of the result, or of each item if it is a stream. */
  readonly schema: object | undefined;
  readonly text: ((result: never, ctx: Context) => unknown) | undefined;
}

/** Kept on the flag that `returns` adds. */
export const resultSpec: Extension<ResultSpec> = /* @__PURE__ */ extension('result');

/** A command's own `returns`. */
export function ownResultOf({ layout }: CommandSpec): ResultSpec | undefined {
  return paramsIn(layout)
    .map((param) => resultSpec.of(param))
    .find(Boolean);
}

export function isBare({ schema, text }: ResultSpec): boolean {
  return !schema && !text;
}

/**
 * The `returns` that describes a command's result: its own, or else that of the nearest group.
 * A group that has a result of its own keeps its schema and text for that.
 */
export function resultSpecOf(spec: CommandSpec): ResultSpec | undefined {
  for (let at: CommandSpec | undefined = spec; at; at = at.parent) {
    const found = ownResultOf(at);
    const { chain, invokeWithoutCommand } = at.definition.config;
    if (found && (at === spec || isBare(found) || !(chain || invokeWithoutCommand))) return found;
  }
  return undefined;
}

const KEYS = { schema: 'object or function', text: 'function', decl: 'string' };

export function defineReturns(
  config: Partial<ResultSpec> & { readonly decl?: string | undefined },
  scope: Scope,
): ParamSpec {
  checkConfig('returns', config, KEYS);
  const { schema, text, decl = '--json' } = config;
  if (schema && !('~standard' in schema)) {
    throw new DefinitionError("returns: 'schema' must be a zod schema, or another Standard Schema");
  }
  const help = scope.settings.messages.jsonHelp;
  const flag = defineFlag(decl, { help, global: scope.isGroup === true }, scope);
  return {
    ...resultSpec.on(flag, { schema, text }),
    builtIn: 'json',
    isOverridable: true,
    async onEarlyValue(_, { session }) {
      // A tool call takes the result itself.
      if (session.caller) return;
      session.presenter ??= new (await import('./presenter.js')).ResultPresenter(session);
    },
  };
}
