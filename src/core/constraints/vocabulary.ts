import { DefinitionError } from '../model/errors.js';
import { delimited } from '../text/case.js';
import { defaultMessages } from '../model/messages.js';
import type { CommandSpec } from '../model/command.js';
import type { Context } from '../model/context.js';
import type { ParamSpec } from '../model/param.js';
import { sameValue } from '../model/rule.js';
import { excerpt, MASK } from '../text/escape.js';
import { valueText } from '../text/value.js';
import type { Vocabulary } from './wording.js';

/** The text that gives a value: for a choice, its key. */
export function textFor(param: ParamSpec, value: unknown): string {
  const choice = param.type.choices?.find((each) => sameValue(each.value, value));
  if (choice) return choice.text;
  if (!Array.isArray(value)) return valueText(value);
  const isPair =
    param.type.kind === 'keyValue' && typeof value[0] === 'string' && !value[0].includes('=');
  return value.map((item) => textFor(param, item)).join(isPair ? '=' : ', ');
}

/** What messages call a parameter. */
export function nameOf(param: ParamSpec, { session }: Context): string {
  return session.caller?.nameOf(param) ?? param.label;
}

export function vocabularyOf(spec: CommandSpec, ctx: Context): Vocabulary {
  return {
    ctx,
    messages: spec.settings.messages,
    label(key) {
      const param = spec.byKey.get(key);
      return param ? nameOf(param, ctx) : key;
    },
    value(key, value) {
      const param = spec.byKey.get(key);
      return param?.secret ? MASK : excerpt(param ? textFor(param, value) : valueText(value));
    },
  };
}

/** For wording a rule outside any command, where a key's usual spelling has to do. */
export const bareVocabulary: Vocabulary = {
  messages: defaultMessages,
  label: (key) => `--${delimited(key, '-')}`,
  value: (_, value) => excerpt(valueText(value)),
  // Custom wording seldom reads the context, so its absence is an error only for wording that does.
  ctx: new Proxy({} as Context, {
    get() {
      throw new DefinitionError('the wording of this rule needs a context');
    },
  }),
};
