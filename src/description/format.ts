// The format that users save. Within a version, fields may be added but none removed or changed.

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
  /** Text that it accepts. */
  readonly example?: string | undefined;
  readonly choices?: readonly string[] | undefined;
  readonly caseSensitive?: boolean | undefined;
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
}

/** An option or argument in a {@link Description}. */
export interface ParamDescription {
  readonly key: string;
  readonly kind: 'option' | 'flag' | 'counter' | 'switch' | 'argument' | 'passThrough';
  readonly label: string;
  /** `value` is a flag's side or a switch's value. */
  readonly spellings: readonly {
    readonly text: string;
    readonly value?: ValueDescription | undefined;
  }[];
  readonly help?: string | undefined;
  readonly type: TypeDescription;
  readonly nargs: number | '+' | '*';
  readonly multiple: boolean;
  readonly required: boolean;
  /** `required` applies only once one of these is set. */
  readonly guard?: readonly string[] | undefined;
  /** With no `value`, it is computed or secret. */
  readonly default?: { readonly value?: ValueDescription | undefined } | undefined;
  readonly optionalValue?:
    { readonly value?: ValueDescription | undefined; readonly takeNext: boolean } | undefined;
  readonly allowLeadingDash: 'numeric' | 'always' | 'never';
  readonly envvars: readonly string[];
  readonly prompt: boolean;
  /** Its value cannot be told from its text. */
  readonly opaque: boolean;
  /** Like `--help`, it is answered in place of the command. */
  readonly answers: boolean;
  /** It names a config file. */
  readonly loadsConfig: boolean;
  /** The files that it looks for by itself. */
  readonly reads?: readonly string[] | undefined;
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
  readonly summary: string;
  readonly help: string;
  readonly epilog: string;
  readonly examples: readonly { readonly command: string; readonly help?: string | undefined }[];
  readonly hidden: boolean;
  readonly deprecated: boolean | string;
  /** The usage line, after the command's path. */
  readonly usage: string;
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
  /** A line that names no subcommand or verb is refused. */
  readonly needsCommand: boolean;
  readonly chain: boolean;
  /** Another parser reads its words, so nothing is known of them. */
  readonly foreign: boolean;
  readonly allowExtraArgs: boolean;
  readonly ignoreUnknown: boolean;
  readonly allowInterspersed: boolean;
  readonly noArgsIsHelp?: boolean | undefined;
  /** It has `normalizeToken`. */
  readonly normalizes?: boolean | undefined;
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
}
