import { defineFlag } from '../../core/compile/kinds.js';
import type { Scope } from '../../core/model/command.js';
import { DefinitionError } from '../../core/model/errors.js';
import type { ParamSpec, ResultSpec } from '../../core/model/param.js';
import { checkConfig } from '../../core/support/check-config.js';

/** What `returns` takes, as far as a run is concerned. */
export interface ReturnsSettings extends Partial<ResultSpec> {
  readonly decl?: string | undefined;
}

const KEYS = { schema: 'object or function', text: 'function', decl: 'string' };

/** The flag that `returns` adds. It carries the schema and the wording of the result. */
export function defineReturns(config: ReturnsSettings, scope: Scope): ParamSpec {
  checkConfig('returns', config, KEYS);
  const { schema, text, decl = '--json' } = config;
  if (schema && !('~standard' in schema)) {
    throw new DefinitionError("returns: 'schema' must be a zod schema, or another Standard Schema");
  }
  return {
    ...defineFlag(decl, { help: scope.settings.messages.jsonHelp }, scope),
    builtIn: 'json',
    returns: { schema, text },
    async applies(_, { session }) {
      // A tool call takes the result itself.
      if (session.caller) return;
      session.presenter ??= new (await import('./presenter.js')).ResultPresenter(session);
    },
  };
}
