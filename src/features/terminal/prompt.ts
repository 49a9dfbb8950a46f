import { makeCommand } from '../../builders/command-object.js';
import type { ConfigOf } from '../../builders/inference/config-check.js';
import type { None } from '../../builders/inference/gathered.js';
import type { Item } from '../../builders/inference/values.js';
import { compile } from '../../core/compile/compile.js';
import { defineFlag, defineOption } from '../../core/compile/kinds.js';
import type { OptionConfig } from '../../core/compile/param-config.js';
import type { Context } from '../../core/model/context.js';
import { Abort, CliError, UsageError } from '../../core/model/errors.js';
import { currentContext } from '../../core/resolve/current-context.js';
import { defaultOf } from '../../core/resolve/defaults.js';
import { newState } from '../../core/resolve/state.js';
import { idleLevel } from '../../core/run/context.js';
import { currentSession } from '../../core/run/session.js';
import { checkConfig } from '../../core/support/check-config.js';
import { quote, stripStyles } from '../../core/text/escape.js';
import { mask } from '../../core/text/mask.js';
import { resultOf } from '../../system/process/entry.js';
import { keyboardFor } from '../prompts/keyboard.js';
import { ask } from '../prompts/question.js';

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

/** Asks in the current run, or outside any in a run of its own on the process's streams. */
export async function inContext<T>(ask: (ctx: Context) => Promise<T>): Promise<T> {
  const ctx = currentContext({ silent: true });
  if (ctx) return ask(ctx);
  const session = currentSession();
  const level = idleLevel(compile(makeCommand('prompt', {}, false)), undefined, session);
  return resultOf(await session.lifetime.end(ask(level.ctx)), session) as T;
}

export function nobodyToAsk(question: string, { settings }: Context): CliError {
  return new CliError(settings.messages.cannotAsk(quote(stripStyles(question))));
}

/** Asks on stderr until the answer fits the type. End of input throws `Abort`. */
export async function prompt<const Options = None>(
  question: string,
  options?: ConfigOf<Options, PromptOptions>,
): Promise<Item<Options>> {
  checkConfig('prompt', options ?? {}, PROMPT_KEYS);
  const config = { ...(options as PromptOptions | undefined), prompt: question };
  return inContext(async (ctx) => {
    const state = newState(defineOption('--answer', config, ctx.level.spec), ctx.level);
    const keyboard = keyboardFor(ctx.session);
    const { value, problems } = await (keyboard ? ask(state, keyboard) : defaultOf(state));
    if (problems) throw new UsageError(problems, ctx);
    if (!keyboard && value === undefined) throw nobodyToAsk(question, ctx);
    return value as Item<Options>;
  });
}

/** Asks a yes-or-no question on stderr. End of input throws `Abort`. */
export async function confirm(question: string, options: ConfirmOptions = {}): Promise<boolean> {
  checkConfig('confirm', options, { default: 'boolean or null', abort: 'boolean' });
  const config = options.default === null ? { tristate: true } : { default: options.default };
  const { value } = await inContext(async (ctx) => {
    const { session, level } = ctx;
    const flag = defineFlag('--answer', { ...config, prompt: mask(question, session) }, level.spec);
    const keyboard = keyboardFor(session);
    if (!keyboard) throw nobodyToAsk(question, ctx);
    return ask(newState(flag, level), keyboard);
  });
  if (!value && options.abort) throw new Abort();
  return value === true;
}
