// Defines each kind of parameter that is typed by name: options, flags, counters and switches.
import type { Scope } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { TypeSpec } from '../model/param-type.js';
import type { Form, ParamSpec } from '../model/param.js';
import { choicesOf, choiceSpec, type Choices } from '../types/choice.js';
import { readCount } from '../types/decimal.js';
import { numberSpec } from '../types/numbers.js';
import { paramType, typeFactoryName } from '../types/param-type.js';
import { booleanSpec } from '../types/scalars.js';
import { specOf } from '../types/type-like.js';
import { checkConfig, type AllowedKeys } from '../support/check-config.js';
import { camelCase } from '../text/case.js';
import { valueText } from '../text/value.js';
import { mistake, parseDeclaration, type Declaration } from './declaration.js';
import { inferType } from './defaults.js';
import {
  CONFIG_KEYS,
  type ArgumentConfig,
  type ChoiceConfig,
  type FlagConfig,
  type NamedConfig,
  type OptionConfig,
  type SwitchConfig,
} from './param-config.js';
import { defineParam, labelOf, type Outline } from './param.js';

/** Checks a builder's config, with advice for the habit of passing help text in its place. */
export function checkParamConfig(decl: string, config: unknown, keys: AllowedKeys): void {
  if (typeof config === 'string') {
    throw mistake(
      decl,
      `the config is an object; write { help: ${JSON.stringify(config)} }, and put every spelling in the declaration`,
    );
  }
  checkConfig(`'${decl}'`, config, keys);
}

function declare(decl: string, config: NamedConfig, { settings }: Scope): Declaration {
  return parseDeclaration(decl, config.optionNameMode ?? settings.optionNameMode);
}

/** The type of an option or argument, and how many words it takes. */
export function typeAndCount(
  decl: string,
  config: ArgumentConfig,
  sample: unknown = config.default,
): Pick<Outline, 'type' | 'nargs' | 'isListOfWords' | 'untyped'> {
  const uncalled = typeFactoryName(config.type);
  if (uncalled) {
    throw mistake(decl, `its type has to be called: types.${uncalled}()`);
  }
  const type = config.type ? specOf(config.type) : inferType(sample);
  const nargs = config.nargs ?? type.nargs ?? 1;
  if (
    typeof nargs === 'number' ? !Number.isInteger(nargs) || nargs < 1 : !['+', '*'].includes(nargs)
  ) {
    throw mistake(decl, "nargs is a count above 0, '+' or '*'");
  }
  if (type.nargs !== undefined && type.nargs !== nargs) {
    throw mistake(decl, `its type takes ${type.nargs} words, so it cannot have another nargs`);
  }
  return {
    type,
    nargs,
    isListOfWords: config.nargs !== undefined && type.nargs === undefined,
    untyped: !config.type,
  };
}

const namesFamily = ({ text }: Form): boolean => text.endsWith('.*');

/** The declaration of a parameter that takes no value. */
function declareBare(decl: string, config: NamedConfig, scope: Scope): Declaration {
  const declared = declare(decl, config, scope);
  if (declared.metavar !== undefined) {
    throw mistake(decl, 'it takes no value, so it has no <METAVAR>; use option');
  }
  return declared;
}

export function defineFlag(decl: string, config: FlagConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, CONFIG_KEYS.flag);
  const { key, on, off } = declareBare(decl, config, scope);
  if (config.offHelp !== undefined && off.length === 0) {
    throw mistake(decl, "offHelp needs an off side, as in '--cache/--no-cache'");
  }
  const forms = [
    ...on.map((form) => ({ ...form, value: true })),
    ...off.map((form) => ({ ...form, value: false })),
  ];
  const empty = config.tristate ? undefined : false;
  return defineParam(
    { kind: 'flag', key, forms, type: booleanSpec, nargs: 0, empty },
    config,
    scope,
  );
}

/** What the type of an option that names none is inferred from. */
function sampleOf({ default: written, offValue }: OptionConfig, isFamily: boolean): unknown {
  if (written === offValue) return '';
  return isFamily && typeof written === 'object' ? Object.values(written ?? {}) : written;
}

export function defineOption(decl: string, config: OptionConfig, scope: Scope): ParamSpec {
  const { key, on, off, metavar } = declare(decl, config, scope);
  if (off.length > 0 && config.offValue === undefined) return defineFlag(decl, config, scope);
  checkParamConfig(decl, config, CONFIG_KEYS.option);
  if (off.length === 0 && (config.offValue !== undefined || config.offHelp !== undefined)) {
    throw mistake(decl, "offValue and offHelp need an off side, as in '--timeout/--no-timeout'");
  }
  const forms = [...on, ...off.map((form) => ({ ...form, value: false }))];
  const isFamily = forms.some(namesFamily);
  if (isFamily && (off.length > 0 || !on.every(namesFamily))) {
    throw mistake(decl, 'a family has no off side, and each spelling ends in .*');
  }
  const taken = typeAndCount(decl, config, sampleOf(config, isFamily));
  if (config.optionalValue !== undefined && (taken.nargs !== 1 || taken.isListOfWords)) {
    throw mistake(decl, 'only an option of one word can have an optionalValue');
  }
  // An array schema is the list itself: of the repeats, unless `nargs` says that it is of the
  // words.
  const multiple = taken.type.collect && !taken.isListOfWords ? true : (config.multiple ?? false);
  return defineParam(
    {
      kind: 'option',
      key: isFamily ? key.replace(/\.\*$/, '') : key,
      forms,
      metavar,
      multiple,
      isFamily,
      ...taken,
    },
    config,
    scope,
  );
}

export function defineChoice(
  decl: string,
  values: Choices,
  config: ChoiceConfig,
  scope: Scope,
): ParamSpec {
  checkParamConfig(decl, config, { ...CONFIG_KEYS.option, caseSensitive: 'boolean' });
  if ('type' in config) throw mistake(decl, "a choice's values are its type");
  const { caseSensitive = true, ...rest } = config;
  let spec: TypeSpec;
  try {
    spec = choiceSpec(choicesOf(values), caseSensitive);
  } catch (error) {
    throw error instanceof DefinitionError ? mistake(decl, error.message) : error;
  }
  const takesFirst =
    rest.default === undefined &&
    rest.required === undefined &&
    !rest.multiple &&
    !declare(decl, rest, scope).on.some(namesFamily) &&
    rest.nargs === undefined;
  const typed = { ...rest, type: paramType(spec) };
  if (!takesFirst) return defineOption(decl, typed, scope);
  const first = spec.choices?.[0]?.value as OptionConfig['default'];
  const param = defineOption(decl, { ...typed, default: first }, scope);
  return { ...param, default: param.default && { ...param.default, isImplicit: true } };
}

export function defineCounter(decl: string, config: SwitchConfig, scope: Scope): ParamSpec {
  checkParamConfig(decl, config, CONFIG_KEYS.switch);
  const { key, on, off } = declareBare(decl, config, scope);
  if (off.length > 0) throw mistake(decl, 'a counter has no off side');
  const type = numberSpec('integer', readCount);
  return defineParam({ kind: 'counter', key, forms: on, type, nargs: 0, empty: 0 }, config, scope);
}

/** The second argument of `featureSwitch`: for each declaration, the value that it gives. */
export type Switches = Readonly<
  Record<
    string,
    {
      /** What typing this switch gives. */
      readonly value: unknown;
      /** Its text in help. */
      readonly help?: string;
      /** Variables that, when true, act as this switch. */
      readonly envvar?: string | readonly string[] | undefined;
    }
  >
>;

export function defineSwitch(
  name: string,
  switches: Switches,
  config: SwitchConfig,
  scope: Scope,
): ParamSpec {
  checkParamConfig(name, config, CONFIG_KEYS.switch);
  const forms = Object.entries(switches).flatMap(([decl, each]) => {
    checkConfig(`'${decl}'`, each, { value: 'any', help: 'string', envvar: 'string or array' });
    const { on, off } = declareBare(decl, config, scope);
    if (each.value === undefined || off.length > 0) {
      throw mistake(decl, 'a switch has a value, and no off side');
    }
    const { envvar, ...meaning } = each;
    // The first spelling alone has the variables, so that each is read once.
    return on.map((form, index) => ({
      ...form,
      ...meaning,
      ...(envvar !== undefined && index === 0 && { envvars: [envvar].flat() }),
    }));
  });
  if (forms.length === 0) {
    throw mistake(name, 'a featureSwitch needs at least one switch');
  }
  const byText = new Map(forms.map(({ value }) => [valueText(value), value]));
  const type = choiceSpec(
    [...byText].map(([text, value]) => ({ text, value })),
    true,
  );
  const label = [
    ...new Set(forms.map(({ value }) => labelOf(forms.filter((form) => form.value === value)))),
  ].join('/');
  return defineParam(
    { kind: 'switch', key: camelCase(name), forms, type, nargs: 0, label },
    { ...config, strictDefault: true },
    scope,
  );
}
