import type { ConfigOf } from '../../builders/inference/config-check.js';
import type { None } from '../../builders/inference/gathered.js';
import type { Item } from '../../builders/inference/values.js';
import { defineFlag, defineOption } from '../../core/compile/kinds.js';
import type { OptionConfig } from '../../core/compile/param-config.js';
import type { Scope } from '../../core/model/command.js';
import { Abort, UsageError } from '../../core/model/errors.js';
import type { ParamSpec } from '../../core/model/param.js';
import { keyboardFor } from '../prompts/keyboard.js';
import { ask } from '../prompts/param-prompt.js';
import { defaultOf } from '../../core/resolve/defaults.js';
import { newState } from '../../core/resolve/state.js';
import { checkConfig } from '../../core/support/check-config.js';
import { inContext, nobodyToAsk } from './asking.js';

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

/** Asks as an option's prompt would. Where nobody can be asked, gives the default if it `mayAssume`. */
function askFor(define: (scope: Scope) => ParamSpec, mayAssume: boolean): Promise<unknown> {
  return inContext(async (ctx) => {
    const state = newState(define(ctx.level.spec), ctx.level);
    const { prompt: question = '' } = state.param;
    const keyboard = keyboardFor(ctx.session);
    if (keyboard) return (await ask(state, keyboard)).value;
    const { value, problems } = await defaultOf(state);
    if (mayAssume && problems) throw new UsageError(problems, ctx);
    if (!mayAssume || value === undefined) throw nobodyToAsk(question, ctx);
    return value;
  });
}

/** Asks on stderr until the answer fits the type. End of input throws `Abort`. */
export async function prompt<const Options = None>(
  question: string,
  options?: ConfigOf<Options, PromptOptions>,
): Promise<Item<Options>> {
  checkConfig('prompt', options ?? {}, PROMPT_KEYS);
  return (await askFor(
    (scope) =>
      defineOption(
        '--answer',
        { ...(options as PromptOptions | undefined), prompt: question },
        scope,
      ),
    true,
  )) as Item<Options>;
}

/** Asks a yes-or-no question on stderr. End of input throws `Abort`. */
export async function confirm(question: string, options: ConfirmOptions = {}): Promise<boolean> {
  checkConfig('confirm', options, { default: 'boolean or null', abort: 'boolean' });
  const config = options.default === null ? { tristate: true } : { default: options.default };
  const yes = await askFor(
    (scope) => defineFlag('--answer', { ...config, prompt: question }, scope),
    false,
  );
  if (!yes && options.abort) throw new Abort();
  return yes === true;
}
