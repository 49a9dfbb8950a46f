import { checkRules } from '../constraints/mistakes.js';
import { isCommand, type CommandSpec, type Definition } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import { isPositional, isVariadic, type ParamSpec } from '../model/param.js';
import type { TypeSpec } from '../model/param-type.js';
import { checkConfig } from '../support/check-config.js';
import { quote } from '../text/escape.js';
import { isNumeric } from '../types/decimal.js';
import { arrange } from './layout.js';
import { defineRoutes } from './routes.js';

const COMMAND_KEYS = {
  help: 'string',
  shortHelp: 'string',
  epilog: 'string',
  synopsis: 'string',
  examples: 'array',
  aliases: 'array or object',
  hidden: 'boolean',
  deprecated: 'boolean or string',
  settings: 'object',
  allowMissing: 'boolean',
  effect: ['read', 'write', 'destructive'],
};
const GROUP_KEYS = {
  ...COMMAND_KEYS,
  commands: 'array',
  sections: 'array',
  sectionTitle: 'string',
  defaultCommand: 'string or function',
  plugins: 'object',
  invokeWithoutCommand: 'boolean or string',
  localChoices: 'array or object',
  chain: 'boolean',
};

export function checkCommandConfig({ config, isGroup, aliasHelp }: Definition): void {
  checkConfig('its config', config, isGroup ? GROUP_KEYS : { ...COMMAND_KEYS, raw: 'boolean' });
  const { defaultCommand, plugins } = config;
  if (typeof defaultCommand === 'function' && !isCommand(defaultCommand)) {
    throw new DefinitionError('defaultCommand is a command, or the name of a subcommand');
  }
  if (
    plugins &&
    (typeof plugins.find !== 'function' || !['function', 'undefined'].includes(typeof plugins.list))
  ) {
    throw new DefinitionError('plugins has a function `find`, and may have a function `list`');
  }
  for (const [alias, help] of aliasHelp) {
    checkConfig(`the alias '${alias}'`, { help }, { help: 'string' });
  }
  for (const example of config.examples ?? []) {
    checkConfig('an example', example, { command: 'string', help: 'string' });
  }
}

/** Two choices of a type, or of a part of it, that `normalizeToken` makes the same. */
function twinChoices(type: TypeSpec, normalize: (token: string) => string): string[] | undefined {
  const seen = new Map<string, string>();
  for (const { text } of type.choices ?? []) {
    const normal = type.caseSensitive === false ? normalize(text).toLowerCase() : normalize(text);
    const twin = seen.get(normal);
    if (twin !== undefined) return [twin, text];
    seen.set(normal, text);
  }
  const parts = type.members ?? (type.item ? [type.item] : []);
  return parts.map((part) => twinChoices(part, normalize)).find(Boolean);
}

/** What is wrong with a parameter that could not be used as its author meant. */
function faultOf(
  param: ParamSpec,
  { settings, definition, parent }: CommandSpec,
): string | undefined {
  const { spellings, type, kind } = param;
  if (type.acceptsNothing) return 'no input can satisfy its schema';
  if (spellings.some((text) => text.startsWith('/-'))) {
    return "an off side needs an on side before the slash, as in '--color/--no-color'";
  }
  for (const twin of definition.isUnnamed ? (parent?.params ?? []) : []) {
    const shared = spellings.find((text) => twin.spellings.includes(text));
    if (shared) {
      return `its group also has ${shared}, so which is meant would depend on its place; rename one`;
    }
  }
  const { normalizeToken } = settings;
  const twins = normalizeToken && kind !== 'switch' ? twinChoices(type, normalizeToken) : undefined;
  return (
    twins &&
    `normalizeToken makes the choices ${twins.map((text) => quote(text)).join(' and ')} the same`
  );
}

function checkSubcommands({ definition, routes }: CommandSpec): void {
  const { config, verbs, hasVerbTable, verbsTitle, sections } = definition;
  if (hasVerbTable && verbs.every(({ run }) => !run)) {
    throw new DefinitionError('verbs() was given no verbs');
  }
  const titles = [...sections.map(({ title }) => title), config.sectionTitle, verbsTitle];
  if (titles.some((title) => title?.trim() === '')) {
    throw new DefinitionError('a section needs a title');
  }
  for (const [name, { verb }] of routes?.byName ?? []) {
    if (name.length > 1 && name.startsWith('-') && !isNumeric(name)) {
      throw new DefinitionError(
        `the ${verb ? 'verb' : 'command'} ${quote(name)} would be read as an option; drop its dashes, or make it an action flag`,
      );
    }
  }
}

function checkShortCombos({ spellings, combos, helpFlag }: CommandSpec): void {
  for (const text of combos) {
    const letter = Array.from(text.slice(1)).find(
      (each) => (spellings.get(`-${each}`)?.param ?? helpFlag) !== helpFlag,
    );
    if (letter) {
      throw new DefinitionError(
        `${text} overlaps with -${letter}, and ambiguousShortCombos is 'strict'`,
      );
    }
  }
}

/** Whether a word could be the first argument of a command with these parameters. */
function couldTake(params: readonly ParamSpec[], word: string): boolean {
  const first = params.find(({ kind }) => kind === 'argument');
  return first !== undefined && (first.type.choices?.some(({ text }) => text === word) ?? true);
}

function checkPositionals(spec: CommandSpec): void {
  const loose = spec.arguments.find((param, index) => {
    const next = spec.arguments[index + 1];
    return !param.required && !isVariadic(param) && next?.required;
  });
  if (loose) {
    throw new DefinitionError(`the optional ${loose.label} comes before a required argument`);
  }

  const variadic = spec.arguments.find(isVariadic);
  const trailing =
    variadic &&
    spec.arguments.slice(spec.arguments.indexOf(variadic) + 1).find(({ required }) => !required);
  if (trailing) {
    throw new DefinitionError(`the optional ${trailing.label} comes after a variadic argument`);
  }

  for (const name of spec.routes?.byName.keys() ?? []) {
    const words = name.split(' ');
    for (let length = 1; length < words.length; length++) {
      const shorter = spec.routes?.byName.get(words.slice(0, length).join(' '));
      if (!shorter) continue;
      const word = words[length] ?? '';
      const definition = shorter.command?.definition;
      const params = definition
        ? arrange(definition.items, spec, spec, false).params
        : spec.arguments;
      const subcommands = definition && defineRoutes(definition, spec.settings).byName;
      if (couldTake(params, word) || subcommands?.has(words.slice(length).join(' '))) {
        throw new DefinitionError(
          `'${name}' could also be '${shorter.name}' followed by '${word}'`,
        );
      }
    }
  }
}

/** Refuses a command whose parts are each well formed but do not go together. */
export function validate(spec: CommandSpec): void {
  if (spec.definition.config.raw && (spec.params.length > 0 || spec.routes)) {
    throw new DefinitionError('it is raw, so it can have no parameters or verbs of its own');
  }
  const variadic = spec.arguments.filter(isVariadic);
  if (variadic.length > 1) {
    throw new DefinitionError(
      `only one argument can be variadic, not ${variadic.map(({ label }) => label).join(' and ')}`,
    );
  }
  if (spec.params.filter((param) => isPositional(param)).length > spec.arguments.length + 1) {
    throw new DefinitionError('only one parameter can be a passThrough');
  }
  if (spec.definition.config.settings?.autoEnvvarPrefix?.trim() === '') {
    throw new DefinitionError("autoEnvvarPrefix is empty; leave it out, or give one such as 'APP'");
  }
  for (const param of spec.params) {
    const fault = faultOf(param, spec);
    if (fault) throw new DefinitionError(`${param.label}: ${fault}`);
  }
  checkSubcommands(spec);
  checkRules(spec);
  if (spec.settings.ambiguousShortCombos === 'strict') checkShortCombos(spec);
  if (spec.settings.rejectAmbiguousPositionals) checkPositionals(spec);
}
