import type { Scope } from '../model/command.js';
import { DefinitionError } from '../model/errors.js';
import type { TypeSpec } from '../model/param-type.js';
import { formOf, isPositional, isVariadic, type Form, type ParamSpec } from '../model/param.js';
import { emptyValue, shapeOf } from '../shape/shape-of.js';
import { camelCase, delimited, shoutCase } from '../text/case.js';
import { defineDefault, schemaDefault } from './defaults.js';
import type { FlagConfig, OptionConfig } from './param-config.js';

/** What sets one kind of parameter apart from another. */
export interface Outline extends Partial<
  Pick<ParamSpec, 'multiple' | 'required' | 'untyped' | 'metavar' | 'label'>
> {
  readonly kind: ParamSpec['kind'];
  readonly key: string;
  readonly forms: readonly Form[];
  readonly type: TypeSpec;
  readonly nargs: ParamSpec['nargs'];
  /** Each use gives a list with a value for each word, even if there is one. */
  readonly isListOfWords?: boolean;
  /** It is declared as `--env.*`. */
  readonly isFamily?: boolean;
  /** The value when there is neither input nor a default: false, 0 or an empty list. */
  readonly empty?: unknown;
}

/** The first long spelling that help shows, else the first. */
export function labelOf(forms: readonly Form[]): string {
  return formOf(forms)?.text ?? '';
}

function question(asked: boolean | string | undefined, standard: () => string): string | undefined {
  if (typeof asked === 'string') return asked;
  return asked ? standard() : undefined;
}

/** The spelling that a key was made from keeps words apart that the key does not: `--level-2`. */
function variableFor(key: string, label: string): string {
  return shoutCase(label.startsWith('--') && camelCase(label) === key ? label.slice(2) : key);
}

/** Fills in a parameter from its config and the command's settings. */
export function defineParam(
  outline: Outline,
  config: OptionConfig & FlagConfig,
  { settings, envPrefix }: Scope,
): ParamSpec {
  const {
    kind,
    forms,
    type,
    nargs,
    isListOfWords = false,
    multiple = false,
    untyped = false,
    isFamily = false,
  } = outline;
  const key = config.name ?? outline.key;
  const label = outline.label ?? labelOf(forms);
  if (key === '' || key === '__proto__') {
    throw new DefinitionError(`${label}: '${key}' cannot be a key; give it a name`);
  }

  const isList = kind === 'argument' ? isVariadic(outline) : multiple && !isFamily;
  if (config.accumulate && !isList) {
    throw new DefinitionError(
      `${label}: accumulate is for a multiple option or a variadic argument`,
    );
  }

  const required = outline.required ?? config.required ?? false;
  const shape = shapeOf({
    ...config,
    type,
    isCounter: kind === 'counter',
    words: isListOfWords ? nargs : undefined,
    multiple,
    isFamily,
  });
  const empty = outline.empty ?? emptyValue(shape);
  // A default may be what the off side gives, which the type need not accept.
  const isStrict = Boolean(config.strictDefault) || config.default === config.offValue;
  const ownDefault =
    config.default === undefined
      ? undefined
      : defineDefault({ label, type, shape, required }, config.default, isStrict, untyped);
  const automatic =
    envPrefix === undefined || isPositional(outline)
      ? []
      : [`${envPrefix}_${variableFor(key, label)}`];
  return {
    kind,
    key,
    label,
    type,
    shape,
    multiple,
    nargs,
    required,
    forms,
    untyped,
    spellings: forms.map(({ text }) => text),
    help: config.help ?? type.description,
    hidden: config.hidden ?? false,
    secret: Boolean(config.secret) || Boolean(config.hideInput),
    metavar: config.metavar ?? outline.metavar,
    default:
      ownDefault ??
      (required || isFamily || (!type.collect && (multiple || isListOfWords))
        ? undefined
        : schemaDefault(type)) ??
      (empty === undefined ? undefined : { value: empty, strict: true }),
    takeNext: config.takeNext ?? false,
    accumulate: config.accumulate ?? false,
    allowLeadingDash:
      config.allowLeadingDash ?? (isPositional(outline) ? 'numeric' : settings.allowLeadingDash),
    envvars: [...new Set([config.envvar ?? [], automatic].flat())],
    strictEnv: config.strictEnv ?? true,
    configurable: true,
    prompt: question(config.prompt, () =>
      delimited(key, ' ').replace(/^./, (letter) => letter.toUpperCase()),
    ),
    hideInput: config.hideInput ?? (Boolean(config.secret) && nargs !== 0),
    confirmationPrompt: question(config.confirmationPrompt, () => settings.messages.repeatPrompt),
    callback: config.callback,
    eager: config.eager ?? false,
    exposeValue: config.exposeValue ?? true,
    global: config.global ?? false,
    deprecated: config.deprecated ?? false,
    missingHint: config.missingHint,
    offHelp: config.offHelp,
    showDefault: config.showDefault,
    showChoices: config.showChoices ?? true,
    showEnvvar: config.showEnvvar ?? settings.showEnvvars,
    complete: config.complete ?? type.complete,
    action: undefined,
    load: undefined,
  };
}
