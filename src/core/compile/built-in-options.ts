import type { AnyHandler, Scope } from '../model/command.js';
import { rootOf, type Context } from '../model/context.js';
import { Abort, DefinitionError } from '../model/errors.js';
import type { Action, ParamSpec } from '../model/param.js';
import { escapeControls, escapeProse } from '../text/escape.js';
import { checkParamConfig, defineChoice, defineFlag, defineOption } from './kinds.js';
import {
  CONFIG_KEYS,
  type ActionFlagConfig,
  type ConfirmationConfig,
  type OptionConfig,
  type VersionConfig,
} from './param-config.js';

/** Defines an option that adds nothing to `values`, and reads only argv and its own `envvar`. */
export function valueless(scope: Scope, define: (scope: Scope) => ParamSpec): ParamSpec {
  const param = define({ ...scope, envPrefix: undefined });
  // The parameter is new, and every run defines `--help`, so it is changed in place and not copied.
  return Object.assign(param, { exposeValue: false, configurable: false });
}

/**
 * An action that answers by itself.
 * Its key is its spelling, which leaves `version` free for a parameter.
 */
function answering(
  builtIn: string,
  param: ParamSpec,
  action: Pick<Action, 'run' | 'halts'>,
): ParamSpec {
  return Object.assign(param, {
    builtIn,
    key: param.label,
    action: { ...action, when: 'first', order: 1, skipsResolution: true },
  } satisfies Partial<ParamSpec>);
}

export function defineActionFlag(
  decl: string,
  run: AnyHandler,
  config: ActionFlagConfig,
  scope: Scope,
): ParamSpec {
  checkParamConfig(decl, config, CONFIG_KEYS.actionFlag);
  if (typeof run !== 'function') {
    throw new DefinitionError(`'${decl}': an actionFlag needs a function to run`);
  }
  const { when = 'before', order = 1, ...rest } = config;
  return {
    ...valueless(scope, (inner) => defineFlag(decl, rest, inner)),
    action: { when, order, run },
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

export function defineVersion(version: string, config: VersionConfig, scope: Scope): ParamSpec {
  checkParamConfig('--version', config, CONFIG_KEYS.version);
  if (typeof version !== 'string') {
    throw new DefinitionError('versionOption needs the version, as a string');
  }
  const run = (_: never, ctx: Context): void => {
    const name = escapeControls(rootOf(ctx).commandPath);
    ctx.session.stdout.write(`${name} ${escapeProse(version)}\n`);
  };
  const { decl = '--version', ...rest } = config;
  const help = scope.settings.messages.versionHelp;
  const flag = valueless(scope, (inner) => defineFlag(decl, { help, ...rest }, inner));
  return answering('version', { ...flag, version }, { run });
}

/** Only the names, so that an ordinary run loads no script. Each has a record in `completion`. */
const SHELL_NAMES = ['bash', 'zsh', 'fish', 'powershell', 'nushell'] as const;

export type ShellName = (typeof SHELL_NAMES)[number];

export function defineCompletion(run: AnyHandler, scope: Scope): ParamSpec {
  const config = { help: scope.settings.messages.completionHelp, required: false };
  return answering(
    'completion',
    valueless(scope, (inner) => defineChoice('--completion', SHELL_NAMES, config, inner)),
    { run, halts: true },
  );
}

export function definePassword(decl: string, config: OptionConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, CONFIG_KEYS.option);
  const prompt = decl === '--password' ? scope.settings.messages.passwordPrompt : true;
  return defineOption(
    decl,
    { prompt, hideInput: true, confirmationPrompt: true, secret: true, ...config },
    scope,
  );
}

export function defineConfirmation(
  decl: string,
  config: ConfirmationConfig,
  scope: Scope,
): ParamSpec {
  checkParamConfig(decl, config, CONFIG_KEYS.confirmation);
  const { confirmationHelp: help, confirmationPrompt } = scope.settings.messages;
  const callback = (yes: boolean, ctx: Context): void => {
    if (!yes && !ctx.resilient) throw new Abort();
  };
  const question = typeof config.prompt === 'function' ? config.prompt : undefined;
  const prompt = typeof config.prompt === 'string' ? config.prompt : confirmationPrompt;
  const flag = valueless(scope, (inner) =>
    defineFlag(decl, { help, ...config, prompt, callback }, inner),
  );
  return { ...flag, builtIn: 'confirmation', confirmation: { question } };
}
