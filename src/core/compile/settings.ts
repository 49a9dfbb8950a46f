import { checkConfig, type AllowedKeys } from '../support/check-config.js';
import { DefinitionError } from '../model/errors.js';
import { defaultMessages } from '../model/messages.js';
import { defaultSettings, type ResolvedSettings, type Settings } from '../model/settings.js';
import { withoutUndefined } from '../support/without-undefined.js';
import { NAME_MODES } from './param-config.js';

/** Each key takes the kind of value that it has in `model`. */
function shapeLike(model: object): AllowedKeys {
  return Object.fromEntries(
    Object.entries(model).map(([key, value]) => [
      key,
      Array.isArray(value) ? 'array' : typeof value,
    ]),
  );
}

const settingsShape = (): AllowedKeys => ({
  ...shapeLike(defaultSettings),
  autoEnvvarPrefix: 'string',
  defaultMap: 'object',
  normalizeToken: 'function',
  errorHandler: 'function',
  optionNameMode: NAME_MODES,
  ambiguousShortCombos: ['ignore', 'permissive', 'strict'],
  showDefaults: ['never', 'truthy', 'non-empty', 'any'],
  allowLeadingDash: ['numeric', 'always', 'never'],
  helpStyle: ['classic', 'sentences'],
  usage: ['short', 'full'],
  wrapUsage: 'boolean or number',
  formatter: 'object or function',
  formatParam: 'function',
});

/** Lays one command's settings over those that it inherits. */
export function applySettings(
  owner: string,
  inherited: ResolvedSettings,
  own: Settings,
): ResolvedSettings {
  checkConfig(`the settings of ${owner}`, own, settingsShape());
  const { messages, formatter, aliasMode } = own;
  if (messages) checkConfig(`the messages of ${owner}`, messages, shapeLike(defaultMessages));
  if (
    aliasMode !== undefined &&
    !/^(combine|repeat|alias|hide)$|\{(choice|alias|help)\}/.test(aliasMode)
  ) {
    throw new DefinitionError(
      `the settings of ${owner}: aliasMode is combine, repeat, alias, hide or a template`,
    );
  }
  return {
    ...inherited,
    ...(withoutUndefined(own) as Partial<ResolvedSettings>),
    messages: messages
      ? { ...inherited.messages, ...withoutUndefined(messages) }
      : inherited.messages,
    formatter:
      typeof formatter === 'object' && typeof inherited.formatter === 'object'
        ? { ...inherited.formatter, ...formatter }
        : (formatter ?? inherited.formatter),
  };
}
