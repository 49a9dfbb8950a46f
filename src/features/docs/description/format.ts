// The format that users save. Within a version, fields may be added but none removed or changed.
// A field marked "Unknown if absent" tells of something that 0.1 could do but did not record.
import type { JsonSchema } from './output-schema.js';

export const FORMAT_VERSION = 1;

/** A value as text that would give it; a flag's as a boolean and a counter's as a number. */
export type ValueDescription = string | number | boolean | readonly string[];

export interface TypeDescription {
  /** What help calls it. Only where the type is not `custom` does this say what it is. */
  readonly name: string;
  /** The built-in type that reads its text, for those whose values rules and comparisons know. */
  readonly kind?: string | undefined;
  /** Its own code decides what it accepts, beyond what is said here. */
  readonly custom?: boolean | undefined;
  /** It is a schema. Unknown if absent. */
  readonly fromSchema?: boolean | undefined;
  /** Text that it accepts. */
  readonly example?: string | undefined;
  readonly choices?: readonly string[] | undefined;
  readonly caseSensitive?: boolean | undefined;
  /** Its text is JSON, so a config file may give it a table or a list. */
  readonly takesJson?: boolean | undefined;
  readonly bounds?:
    | {
        readonly min?: number | undefined;
        readonly max?: number | undefined;
        readonly minOpen?: boolean | undefined;
        readonly maxOpen?: boolean | undefined;
        readonly step?: number | undefined;
        readonly clamp?: boolean | undefined;
      }
    | undefined;
  readonly traits?: Readonly<Record<string, string | number | boolean>> | undefined;
  readonly members?: readonly TypeDescription[] | undefined;
  readonly item?: TypeDescription | undefined;
  /** For a union, the types that it tries in turn. */
  readonly either?: readonly TypeDescription[] | undefined;
  /** For a schema that takes JSON, the types, values, bounds and fields of its JSON Schema. */
  readonly input?: Readonly<Record<string, unknown>> | undefined;
}

/** An option or argument in a {@link Description}. */
export interface ParamDescription {
  readonly key: string;
  readonly kind: 'option' | 'flag' | 'counter' | 'switch' | 'argument' | 'passThrough';
  readonly label: string;
  readonly spellings: readonly {
    readonly text: string;
    /** A flag's side or a switch's value. `false` for the off side of an option. */
    readonly value?: ValueDescription | undefined;
    /** It was not declared, but comes from `negatableFlags` or from `camelCaseOptions`. */
    readonly implied?: 'negation' | 'case' | undefined;
    /** Variables that, when true, act as this switch. */
    readonly envvars?: readonly string[] | undefined;
  }[];
  readonly help?: string | undefined;
  readonly type: TypeDescription;
  readonly nargs: number | '+' | '*';
  /** Each use gives an array, even of one word. Unknown if absent. */
  readonly isArrayPerOccurrence?: boolean | undefined;
  readonly multiple: boolean;
  /** It is declared as `--env.*`. */
  readonly family?: boolean | undefined;
  /** The lists of all sources are joined. */
  readonly accumulate?: boolean | undefined;
  readonly required: boolean;
  /** `required` applies only once one of these is set. */
  readonly guard?: readonly string[] | undefined;
  /** With no `value`, it is computed or secret. */
  readonly default?: { readonly value?: ValueDescription | undefined } | undefined;
  /** Its default is from `defaultMap`, and so counts as set. Unknown if absent. */
  readonly mapped?: boolean | undefined;
  /** What its off side gives. With no `value`, it is secret. */
  readonly offValue?: { readonly value?: ValueDescription | undefined } | undefined;
  readonly optionalValue?:
    { readonly value?: ValueDescription | undefined; readonly takeNext: boolean } | undefined;
  readonly allowLeadingDash: 'numeric' | 'always' | 'never';
  readonly envvars: readonly string[];
  /** A bad variable is an error. Unknown if absent. */
  readonly strictEnv?: boolean | undefined;
  /** Config files may set it. Unknown if absent. */
  readonly configurable?: boolean | undefined;
  readonly prompt: boolean;
  /** Its prompt is put twice. Unknown if absent. */
  readonly confirmationPrompt?: boolean | undefined;
  /** It is settled, and asked for, before the others. Unknown if absent. */
  readonly eager?: boolean | undefined;
  /** Its value cannot be told from its text. */
  readonly opaque: boolean;
  /** Like `--help`, it is answered in place of the command. */
  readonly answers: boolean;
  /** When it runs, if it is an action flag, or else `false`. Unknown if absent. */
  readonly action?: { readonly when: string; readonly order: number } | false | undefined;
  /** Which of the library's own options it is: `json`, `noInput`, `color` and so on. */
  readonly builtIn?: string | undefined;
  /** On the flag that `returns` adds: the JSON Schema of the result, if there is one. */
  readonly returns?: { readonly schema?: JsonSchema | undefined } | undefined;
  /** It names a config file. */
  readonly loadsConfig: boolean;
  /** The files that it looks for by itself. */
  readonly reads?: readonly string[] | undefined;
  /** How it finds and judges config files. By default it warns of unknown keys, and no more. */
  readonly configFiles?:
    | {
        readonly unknownKeys: 'warn' | 'ignore' | 'error';
        readonly searchUp: boolean;
        readonly allowCode: boolean;
      }
    | undefined;
  readonly global: boolean;
  readonly hidden: boolean;
  readonly secret: boolean;
  readonly deprecated: boolean | string;
}

export type ConditionDescription =
  | { readonly kind: 'isSet' | 'allSet' | 'anySet'; readonly keys: readonly string[] }
  | { readonly kind: 'equal'; readonly key: string; readonly value?: ValueDescription | undefined }
  | { readonly kind: 'not'; readonly condition: ConditionDescription }
  | { readonly kind: 'and' | 'or'; readonly conditions: readonly ConditionDescription[] }
  | { readonly kind: 'custom'; readonly help: string };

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

export interface BindingDescription {
  readonly rule: RuleDescription;
  /** The keys of each member. */
  readonly members: readonly (readonly string[])[];
  /** The rule applies only once one of these is set. */
  readonly guard?: readonly string[] | undefined;
  readonly help: string;
}

/** A section of a command's reference, already in words. */
export interface SectionDescription {
  readonly heading: string;
  readonly help?: string | undefined;
  readonly constraint?: string | undefined;
  readonly rows: readonly (readonly [term: string, text: string])[];
  readonly sections: readonly SectionDescription[];
}

/** One command in a {@link Description}. */
export interface CommandDescription {
  readonly name: string;
  readonly aliases: readonly string[];
  /** The aliases that have a help of their own, each with that help. */
  readonly aliasHelp?: readonly (readonly [alias: string, help: string])[] | undefined;
  readonly summary: string;
  readonly help: string;
  readonly epilog: string;
  readonly examples: readonly { readonly command: string; readonly help?: string | undefined }[];
  readonly hidden: boolean;
  readonly deprecated: boolean | string;
  /** Its path with the arguments of the groups above, if they have any: `app HOST go`. */
  readonly typedPath?: string | undefined;
  /** The usage line, after the command's path. */
  readonly usage: string;
  /** With an unnamed default command, every usage line: that command's, and then the group's. */
  readonly usages?: readonly string[] | undefined;
  readonly sections: readonly SectionDescription[];
  /**
   * Its own parameters, the help flag included.
   * Global ones are with the group that declares them.
   */
  readonly params: readonly ParamDescription[];
  readonly rules: readonly BindingDescription[];
  readonly commands: readonly CommandDescription[];
  /** Verbs and local choices. */
  readonly verbs: readonly string[];
  readonly isGroup: boolean;
  /** The subcommand or verb that runs when none is named. */
  readonly defaultCommand?: string | undefined;
  /** A `defaultCommand` that was given as a command. It is not among `commands`. */
  readonly unnamedDefault?: CommandDescription | undefined;
  /** A line that names no subcommand or verb is refused. */
  readonly needsCommand: boolean;
  readonly chain: boolean;
  /** Another parser reads its words, so nothing is known of them. */
  readonly foreign: boolean;
  /** It is `foreign` by its author's `raw: true`. */
  readonly raw?: boolean | undefined;
  /** Like `help`, it runs without the handlers, prompts and requirements of the groups above. */
  readonly standalone?: boolean | undefined;
  readonly allowExtraArgs: boolean;
  readonly ignoreUnknown: boolean;
  readonly allowInterspersed: boolean;
  readonly noArgsIsHelp?: boolean | undefined;
  /** It has `normalizeToken`. */
  readonly normalizes?: boolean | undefined;
  readonly flagValues?: boolean | undefined;
  readonly camelCaseOptions?: boolean | undefined;
  /** 2 if absent. */
  readonly usageExitCode?: number | undefined;
  /** Unknown if absent, as are the four settings after it. */
  readonly allowBacktrack?: boolean | undefined;
  readonly ambiguousShortCombos?: string | undefined;
  readonly multipleActionFlags?: boolean | undefined;
  readonly actionAfterActionFlags?: boolean | undefined;
  readonly alwaysRunAfterMain?: boolean | undefined;
}

/** A command that agents can call. */
export interface ToolDescription {
  readonly name: string;
  /** Its command's path: `git remote add`. */
  readonly command: string;
  readonly effect: 'read' | 'write' | 'destructive';
  /** The keys of its input, each with the label of the parameter that it gives. */
  readonly inputs: readonly { readonly key: string; readonly label: string }[];
}

/**
 * A whole program as JSON: what `describeCommand` gives, and the other functions of this entry
 * take.
 */
export interface Description {
  readonly format: 'clovehitch';
  readonly version: typeof FORMAT_VERSION;
  /** The headings of a manual, in the program's language. */
  readonly headings: Readonly<
    Record<
      'name' | 'synopsis' | 'description' | 'aliases' | 'environment' | 'examples' | 'notes',
      string
    >
  >;
  readonly command: CommandDescription;
  readonly tools?: readonly ToolDescription[] | undefined;
}
