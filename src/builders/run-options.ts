// The global flags that change how a whole run asks and prints. Neither adds to `values`.
import { valueless } from '../core/compile/built-in-options.js';
import { defineFlag } from '../core/compile/kinds.js';
import type { FlagConfig } from '../core/compile/param-config.js';
import type { Scope } from '../core/model/command.js';
import type { ParamSpec } from '../core/model/param.js';
import { checkConfig } from '../core/support/check-config.js';
import { makeBuilder, type Builder } from './builder.js';
import type { Facts } from './inference/facts.js';
import type { None } from './inference/gathered.js';
import type { KeyOf } from './inference/keys.js';
import { param } from './items.js';

/** A global flag that adds a key for rules to name, and no value. */
type RunOption<Decl extends string> = Builder<
  None,
  Facts<KeyOf<Decl, None>, 'loose' | 'global'>,
  [],
  [KeyOf<Decl, None>]
>;

function runOption(decl: string, config: FlagConfig, scope: Scope): ParamSpec {
  return valueless(scope, (inner) => defineFlag(decl, { ...config, global: true }, inner));
}

/** A global flag under which nothing is asked. `ctx.interactive` is then false. */
export function noInputOption<const Decl extends string = '--no-input'>(
  decl?: Decl,
  config?: {
    /** Variables that, when true, do the same. */
    readonly envvar?: string | readonly string[] | undefined;
  },
): RunOption<Decl> {
  return makeBuilder(
    param(config, (own, scope) => {
      checkConfig('noInputOption', own, { envvar: 'string or array' });
      const help = scope.settings.messages.noInputHelp;
      return {
        ...runOption(decl ?? '--no-input', { ...own, help }, scope),
        builtIn: 'noInput',
        onEarlyValue(isOn, { session }) {
          if (isOn) session.surroundings.interactive = false;
        },
      };
    }),
  );
}

/** A global flag that turns colour on or off for `echo`, help and errors, whatever the variables say. */
export function colorOption<const Decl extends string = '--color/--no-color'>(
  decl?: Decl,
): RunOption<Decl> {
  return makeBuilder(
    param(undefined, (_, scope) => {
      const help = scope.settings.messages.colorHelp;
      const flag = runOption(decl ?? '--color/--no-color', { help, tristate: true }, scope);
      // Declared alone, `--no-color` is the flag's on side, and still has to turn colour off.
      const isNegative = /^--no[-_]/.test(flag.label);
      return {
        ...flag,
        builtIn: 'color',
        onEarlyValue(isOn, { session }) {
          if (isOn === undefined) return;
          session.stdout.chosenColor = session.stderr.chosenColor = isOn !== isNegative;
        },
      };
    }),
  );
}
