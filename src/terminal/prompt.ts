import { makeCommand } from '../builders/command-object.js';
import type { Checked } from '../builders/inference/config-check.js';
import type { None } from '../builders/inference/gathered.js';
import type { Item } from '../builders/inference/values.js';
import { compile } from '../compile/compile.js';
import { defineFlag, defineOption } from '../compile/kinds.js';
import type { OptionConfig } from '../compile/param-config.js';
import type { Scope } from '../model/command.js';
import { Abort } from '../model/errors.js';
import type { ParamSpec } from '../model/param.js';
import type { CommandRun } from '../model/run-state.js';
import { ask } from '../prompts/param-prompt.js';
import { currentContext } from '../resolve/current-context.js';
import { newState } from '../resolve/state.js';
import { idleLevel } from '../run/context.js';
import { resultOf } from '../run/entry.js';
import { currentSession } from '../run/session.js';
import { checkConfig } from '../support/check-config.js';

/** The second argument of `prompt`. Each key means what it does for an option. */
export type PromptOptions = Pick<
  OptionConfig,
  'type' | 'default' | 'hideInput' | 'confirmationPrompt' | 'showDefault' | 'showChoices'
>;

/** The second argument of `confirm`. */
export interface ConfirmOptions {
  /** What an empty answer means. Default false; `null` insists on an answer. */
  readonly default?: boolean | null | undefined;
  /** Throw `Abort` on no. */
  readonly abort?: boolean | undefined;
}

const PROMPT_KEYS = {
  type: 'any',
  default: 'any',
  hideInput: 'any',
  confirmationPrompt: 'any',
  showDefault: 'any',
  showChoices: 'any',
};

/**
 * Asks as an option's prompt would, in the current run, or outside any on the process's streams.
 */
async function askFor(define: (scope: Scope) => ParamSpec): Promise<unknown> {
  const ctx = currentContext({ silent: true });
  const askIn = async (level: CommandRun): Promise<unknown> =>
    (await ask(newState(define(level.spec), level))).value;
  if (ctx) return askIn(ctx.level);
  const session = currentSession();
  const level = idleLevel(compile(makeCommand('prompt', {}, false)), undefined, session);
  return resultOf(await session.lifetime.end(askIn(level)), session);
}

/** Asks on stderr until the answer fits the type. End of input throws `Abort`. */
export async function prompt<const Options extends PromptOptions = None>(
  question: string,
  options?: Options & Checked<Options, PromptOptions>,
): Promise<Item<Options>> {
  checkConfig('prompt', options ?? {}, PROMPT_KEYS);
  return (await askFor((scope) =>
    defineOption('--answer', { ...options, prompt: question }, scope),
  )) as Item<Options>;
}

/** Asks a yes-or-no question on stderr. End of input throws `Abort`. */
export async function confirm(question: string, options: ConfirmOptions = {}): Promise<boolean> {
  checkConfig('confirm', options, { default: 'boolean or null', abort: 'boolean' });
  const config = options.default === null ? { tristate: true } : { default: options.default };
  const yes = await askFor((scope) =>
    defineFlag('--answer', { ...config, prompt: question }, scope),
  );
  if (!yes && options.abort) throw new Abort();
  return yes === true;
}
