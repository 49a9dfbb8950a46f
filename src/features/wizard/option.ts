import { makeBuilder, type Builder } from '../../builders/builder.js';
import type { Facts } from '../../builders/inference/facts.js';
import type { None } from '../../builders/inference/gathered.js';
import type { KeyOf } from '../../builders/inference/keys.js';
import { param } from '../../builders/items.js';
import { valueless } from '../../core/compile/built-in-options.js';
import { defineFlag } from '../../core/compile/kinds.js';
import type { Context } from '../../core/model/context.js';

/** A global flag that asks for the rest of the line, shows it, and runs it. It adds no value. */
export function wizardOption<const Decl extends string = '--interactive'>(
  decl?: Decl,
): Builder<None, Facts<KeyOf<Decl, None>, 'loose' | 'global'>, [], [KeyOf<Decl, None>]> {
  return makeBuilder(
    param(undefined, (_, scope) => {
      const config = { help: scope.settings.messages.wizardHelp, global: true };
      const flag = valueless(scope, (inner) => defineFlag(decl ?? '--interactive', config, inner));
      const run = async (_values: never, ctx: Context): Promise<string[]> =>
        (await import('./wizard.js')).runWizard(flag, ctx);
      return {
        ...flag,
        builtIn: 'wizard',
        action: { when: 'first', order: 1, run, restarts: true, skipsResolution: true },
      };
    }),
  );
}
