// Defines the options that many programs want, and that builders have a method for.
import { answering, valueless } from '../core/compile/built-in-options.js';
import { checkParamConfig, defineChoice, defineFlag, defineOption } from '../core/compile/kinds.js';
import {
  CONFIG_KEYS,
  type ActionFlagConfig,
  type ConfirmationConfig,
  type OptionConfig,
  type VersionConfig,
} from '../core/compile/param-config.js';
import type { AnyHandler, Scope } from '../core/model/command.js';
import { rootOf, type Context } from '../core/model/context.js';
import { Abort, DefinitionError } from '../core/model/errors.js';
import { extension, type Extension, type ParamSpec } from '../core/model/param.js';
import { within } from '../core/resolve/current-context.js';
import { escapeControls, escapeProse } from '../core/text/escape.js';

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

/** On `versionOption`: what it prints. */
export const programVersion: Extension<string> = extension('version');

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
  return answering('version', programVersion.on(flag, version), { run });
}

/** Only the names, so that an ordinary run loads no script. Each has a record in `completion`. */
const SHELL_NAMES = ['bash', 'zsh', 'fish', 'powershell', 'nushell'] as const;

export type ShellName = (typeof SHELL_NAMES)[number];

export function defineCompletion(scope: Scope): ParamSpec {
  const run = async (_: never, ctx: Context): Promise<unknown> => {
    const { answer } = await import('../features/completion/answer.js');
    return within(ctx, () => answer(ctx));
  };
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
