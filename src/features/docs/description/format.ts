// The format that users save. Within a version, fields may be added but none removed or changed.
// The parts that hold themselves have their types written out, since those cannot be inferred.
import {
  anyObject,
  array,
  boolean,
  either,
  lazy,
  number,
  object,
  oneOf,
  optional,
  record,
  string,
  where,
  type Field,
  type ObjectOf,
  type TypeOf,
} from './fields.js';

export const FORMAT_VERSION = 1;

/**
 * Goes up when the library reads the same definition in another way, so that a comparison can tell
 * such a change from one in the program. 0.1 and 0.2 wrote none.
 */
export const REVISION = 1;

const strings = array(string);
const count = where<number>('a count', (data) => Number.isInteger(data) && Number(data) >= 0);
const pair = where<readonly [string, string]>(
  'two strings',
  (data) =>
    Array.isArray(data) && data.length === 2 && data.every((each) => typeof each === 'string'),
);
const choices = where<readonly string[]>(
  'one string or more',
  (data) =>
    Array.isArray(data) && data.length > 0 && data.every((each) => typeof each === 'string'),
);
const deprecation = either(boolean, string);
const value = optional(either(string, number, boolean, strings));

/** A value as text that would give it; a flag's as a boolean and a counter's as a number. */
export type ValueDescription = NonNullable<TypeOf<typeof value>>;

const bounds = object({
  min: optional(number),
  max: optional(number),
  minOpen: optional(boolean),
  maxOpen: optional(boolean),
  step: optional(where<number>('a number above 0', (data) => typeof data === 'number' && data > 0)),
  clamp: optional(boolean),
});

const typeFields = {
  /** What help calls it. Only where the type is not `custom` does this say what it is. */
  name: string,
  /** The built-in type that reads its text, for those whose values rules and comparisons know. */
  kind: optional(string),
  /** Its own code decides what it accepts, beyond what is said here. */
  custom: optional(boolean),
  /** It is a schema. Since 0.2. */
  fromSchema: optional(boolean),
  /** Text that it accepts. */
  example: optional(string),
  choices: optional(choices),
  caseSensitive: optional(boolean),
  /** Its text is JSON, so a config file may give it a table or a list. */
  takesJson: optional(boolean),
  bounds: optional(bounds),
  traits: optional(record(either(string, number, boolean))),
  /** For a schema that takes JSON, the types, values, bounds and fields of its JSON Schema. */
  input: optional(anyObject),
};

export interface TypeDescription extends ObjectOf<typeof typeFields> {
  readonly members?: readonly TypeDescription[] | undefined;
  readonly item?: TypeDescription | undefined;
  /** For a union, the types that it tries in turn. */
  readonly either?: readonly TypeDescription[] | undefined;
}

const type: Field<TypeDescription> = lazy(() =>
  object({
    ...typeFields,
    members: optional(array(type)),
    item: optional(type),
    either: optional(array(type)),
  }),
);

/** Which built-in type reads the text. A type of the author's own is none, whatever its name. */
export function kindOf({ kind, custom, name }: TypeDescription): string | undefined {
  return kind ?? (custom ? undefined : name);
}

const spelling = object({
  text: string,
  /** What a flag or a switch gives. `false` for a spelling that turns an option off. */
  value,
  /** It was not declared, but comes from `negatableFlags` or from `camelCaseOptions`. */
  implied: optional(oneOf('negation', 'case')),
  /** Variables that, when true, act as this switch. */
  envvars: optional(strings),
});

const param = object({
  key: string,
  kind: oneOf('option', 'flag', 'counter', 'switch', 'argument', 'passThrough'),
  label: string,
  spellings: array(spelling),
  help: optional(string),
  type: type,
  nargs: either(count, oneOf('+', '*')),
  /** Each use gives an array, even of one word. Since 0.2. */
  isArrayPerOccurrence: optional(boolean),
  multiple: boolean,
  /** It is declared as `--env.*`. */
  family: optional(boolean),
  /** The lists of all sources are joined. */
  accumulate: optional(boolean),
  required: boolean,
  /** `required` applies only once one of these is set. */
  guard: optional(strings),
  /** With no `value`, it is computed or secret. */
  default: optional(object({ value })),
  /** Its default is from `defaultMap`, and so counts as set. Since 0.2. */
  mapped: optional(boolean),
  /** What its off side gives. With no `value`, it is secret. */
  offValue: optional(object({ value })),
  optionalValue: optional(object({ value, takeNext: boolean })),
  allowLeadingDash: oneOf('numeric', 'always', 'never'),
  envvars: strings,
  /** A bad variable is an error. Since 0.2. */
  strictEnv: optional(boolean),
  /** Config files may set it. Since 0.2. */
  configurable: optional(boolean),
  prompt: boolean,
  /** Its prompt is put twice. Since 0.2. */
  confirmationPrompt: optional(boolean),
  /** It is resolved, and asked for, before the others. Since 0.2. */
  eager: optional(boolean),
  /** Its value cannot be told from its text. */
  opaque: boolean,
  /** Like `--help`, it is answered in place of the command. */
  answers: boolean,
  /** When it runs, if it is an action flag, or else `false`. Since 0.2. */
  action: optional(either(object({ when: string, order: number }), oneOf(false))),
  /** Which of the library's own options it is: `json`, `noInput`, `color` and so on. */
  builtIn: optional(string),
  /** On the flag that `returns` adds: the JSON Schema of the result, if there is one. */
  returns: optional(object({ schema: optional(anyObject) })),
  /** It names a config file. */
  loadsConfig: boolean,
  /** The files that it looks for by itself. */
  reads: optional(strings),
  /** How it finds and judges config files. Since 0.2. */
  configFiles: optional(
    object({
      unknownKeys: oneOf('warn', 'ignore', 'error'),
      searchUp: boolean,
      allowCode: boolean,
      /** The program's part of a file that the user names. Since 0.3, as are the next two. */
      key: optional(string),
      merge: optional(boolean),
      extends: optional(boolean),
    }),
  ),
  /** The JSON Schema of its value in a config file, with its default. Since 0.3. */
  configSchema: optional(anyObject),
  global: boolean,
  hidden: boolean,
  secret: boolean,
  deprecated: deprecation,
});

/** An option or argument in a {@link Description}. */
export type ParamDescription = TypeOf<typeof param>;

export type ConditionDescription =
  | { readonly kind: 'isSet' | 'allSet' | 'anySet'; readonly keys: readonly string[] }
  | { readonly kind: 'equal'; readonly key: string; readonly value?: ValueDescription | undefined }
  | { readonly kind: 'not'; readonly condition: ConditionDescription }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly ConditionDescription[] }
  | { readonly kind: 'custom'; readonly help: string };

const custom = object({ kind: oneOf('custom'), help: string });

const condition: Field<ConditionDescription> = lazy(() =>
  either(
    object({ kind: oneOf('isSet', 'allSet', 'anySet'), keys: strings }),
    object({ kind: oneOf('equal'), key: string, value }),
    object({ kind: oneOf('not'), condition }),
    object({ kind: oneOf('and', 'or'), conditions: array(condition) }),
    custom,
  ),
);

export type RuleDescription =
  | { readonly kind: 'count'; readonly min: number | 'all'; readonly max?: number | undefined }
  | { readonly kind: 'allOrNone' }
  | { readonly kind: 'and' | 'or'; readonly rules: readonly RuleDescription[] }
  | {
      readonly kind: 'if';
      readonly condition: ConditionDescription;
      readonly then: RuleDescription;
      readonly otherwise?: RuleDescription | undefined;
    }
  | { readonly kind: 'custom'; readonly help: string };

const rule: Field<RuleDescription> = lazy(() =>
  either(
    object({ kind: oneOf('count'), min: either(count, oneOf('all')), max: optional(count) }),
    object({ kind: oneOf('allOrNone') }),
    object({ kind: oneOf('and', 'or'), rules: array(rule) }),
    object({ kind: oneOf('if'), condition, then: rule, otherwise: optional(rule) }),
    custom,
  ),
);

const binding = object({
  rule,
  /** The keys of each member. */
  members: array(strings),
  /** The rule applies only once one of these is set. */
  guard: optional(strings),
  help: string,
});

export type BindingDescription = TypeOf<typeof binding>;

const sectionFields = {
  heading: string,
  help: optional(string),
  constraint: optional(string),
  rows: array(pair),
};

/** A section of a command's reference, already in words. */
export interface SectionDescription extends ObjectOf<typeof sectionFields> {
  readonly sections: readonly SectionDescription[];
}

const section: Field<SectionDescription> = lazy(() =>
  object({ ...sectionFields, sections: array(section) }),
);

/** A command without its subcommands, which are read a level at a time to limit their depth. */
export const commandFields = {
  name: where<string>('a name', (data) => typeof data === 'string' && data !== ''),
  aliases: strings,
  /** The aliases that have a help of their own, each with that help. */
  aliasHelp: optional(array(pair)),
  summary: string,
  help: string,
  epilog: string,
  examples: array(object({ command: string, help: optional(string) })),
  hidden: boolean,
  deprecated: deprecation,
  /** Its path with the arguments of the groups above, if they have any: `app HOST go`. */
  typedPath: optional(string),
  /** The usage line, after the command's path. */
  usage: string,
  /** With an unnamed default command, every usage line: that command's, and then the group's. */
  usages: optional(strings),
  sections: array(section),
  /**
   * Its own parameters, the help flag included.
   * Global ones are with the group that declares them.
   */
  params: array(param),
  rules: array(binding),
  /** Verbs and local choices. */
  verbs: strings,
  isGroup: boolean,
  /** The subcommand or verb that runs when none is named. */
  defaultCommand: optional(string),
  /** A line that names no subcommand or verb is refused. */
  needsCommand: boolean,
  chain: boolean,
  /** Another parser reads its words, so nothing is known of them. */
  foreign: boolean,
  /** It is `foreign` by its author's `raw: true`. */
  raw: optional(boolean),
  /** Like `help`, it runs without the handlers, prompts and requirements of the groups above. */
  standalone: optional(boolean),
  allowExtraArgs: boolean,
  ignoreUnknown: boolean,
  allowInterspersed: boolean,
  noArgsIsHelp: optional(boolean),
  /** It has `normalizeToken`. */
  normalizes: optional(boolean),
  flagValues: optional(boolean),
  camelCaseOptions: optional(boolean),
  /** 2 if absent. */
  usageExitCode: optional(number),
  /** Since 0.2, as are the four settings after it. */
  allowBacktrack: optional(boolean),
  ambiguousShortCombos: optional(string),
  multipleActionFlags: optional(boolean),
  actionAfterActionFlags: optional(boolean),
  alwaysRunAfterMain: optional(boolean),
};

/** One command in a {@link Description}. */
export interface CommandDescription extends ObjectOf<typeof commandFields> {
  readonly commands: readonly CommandDescription[];
  /** A `defaultCommand` that was given as a command. It is not among `commands`. */
  readonly unnamedDefault?: CommandDescription | undefined;
}

const tool = object({
  name: string,
  /** Its command's path: `git remote add`. */
  command: string,
  effect: oneOf('read', 'write', 'destructive'),
  /** The keys of its input, each with the label of the parameter that it gives. */
  inputs: array(object({ key: string, label: string })),
});

/** A command that agents can call. */
export type ToolDescription = TypeOf<typeof tool>;

export const descriptionFields = {
  format: oneOf('clovehitch'),
  version: oneOf(FORMAT_VERSION),
  /** See {@link REVISION}. */
  revision: optional(count),
  /** The headings of a manual, in the program's language. */
  headings: object({
    name: string,
    synopsis: string,
    description: string,
    aliases: string,
    environment: string,
    examples: string,
    notes: string,
  }),
  tools: optional(array(tool)),
};

/** A whole program as JSON: what `describeCommand` gives, and the other functions here take. */
export interface Description extends ObjectOf<typeof descriptionFields> {
  readonly command: CommandDescription;
}
