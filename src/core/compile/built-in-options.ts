// Options that do something rather than hold something, and the one that every command has.
import type { Scope } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { Action, ParamSpec } from '../model/param.js';
import { defineFlag } from './kinds.js';

/** Defines an option that adds nothing to `values`, and reads only argv and its own `envvar`. */
export function valueless(scope: Scope, define: (scope: Scope) => ParamSpec): ParamSpec {
  return { ...define({ ...scope, envPrefix: undefined }), exposeValue: false, configurable: false };
}

/**
 * An action that answers by itself.
 * Its key is its spelling, which leaves `version` free for a parameter.
 */
export function answering(
  builtIn: string,
  param: ParamSpec,
  action: Pick<Action, 'run' | 'halts'>,
): ParamSpec {
  return {
    ...param,
    builtIn,
    key: param.label,
    action: { ...action, when: 'first', order: 1, skipsResolution: true },
  };
}

export function defineHelp(flags: readonly string[], scope: Scope): ParamSpec {
  const help = scope.settings.messages.helpHelp;
  const run = async (_: never, ctx: Context): Promise<void> => {
    ctx.session.stdout.write(await ctx.getHelp());
  };
  return answering(
    'help',
    valueless(scope, (inner) => defineFlag(flags.join(), { help }, inner)),
    { run, halts: true },
  );
}
