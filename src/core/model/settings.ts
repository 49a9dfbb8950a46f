import type { Context } from './context.js';
import type { FormatterSettings, HelpPage, HelpRow } from './help-page.js';
import { defaultMessages, type Messages } from './messages.js';
import type { Awaitable } from './param-type.js';
import type { LeadingDash, Param } from './param.js';

/** Which long spellings a bare word such as `dryRun` gains. */
export type OptionNameMode =
  'dash' | 'underscore' | 'both' | 'both-dash' | 'both-underscore' | 'none';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a handler may end without `return`
type ErrorHandler = (error: unknown, ctx: Context) => Awaitable<number | undefined | void>;

/** Every setting, with the defaults filled in: what `ctx.settings` holds. */
export interface ResolvedSettings {
  /** `[]` for none. One that a command declares itself is dropped. */
  readonly helpFlags: readonly string[];
  /** Gives every option a variable: `PREFIX_SUBCOMMAND_OPTION`. */
  readonly autoEnvvarPrefix: string | undefined;
  /** Values by key, nested by subcommand. Weaker than a config file, stronger than a default. */
  readonly defaultMap: Readonly<Record<string, unknown>> | undefined;
  /** Applied to option names, commands and choices before they are compared. */
  readonly normalizeToken: ((token: string) => string) | undefined;
  /** Sees each error in `main` first. Returns an exit code, or nothing for the usual report. */
  readonly errorHandler: ErrorHandler | undefined;
  /** Replaces built-in text. */
  readonly messages: Messages;
  /** Unknown options go to `ctx.args`, or to a variadic argument. Implies `allowExtraArgs`. */
  readonly ignoreUnknown: boolean;
  /** Words that no argument takes go to `ctx.args`. */
  readonly allowExtraArgs: boolean;
  /** With no words at all, print the help on stderr and exit 2. */
  readonly noArgsIsHelp: boolean;
  /** Run `'after'` action flags even when the handler throws. */
  readonly alwaysRunAfterMain: boolean;
  /** Refuse optional arguments, and names of several words, that compete for a word. */
  readonly rejectAmbiguousPositionals: boolean;
  /** Let `main` turn SIGINT and SIGTERM into `ctx.signal`. */
  readonly handleSignals: boolean;
  /** How long `main` waits for the handler after a signal, in milliseconds. */
  readonly shutdownTimeout: number;
  /** Read options after the first argument. */
  readonly allowInterspersed: boolean;
  /** Let a variadic option hand its last words to required arguments. */
  readonly allowBacktrack: boolean;
  /** Refuse a rule that no input could satisfy, before the first parse. */
  readonly checkConsistency: boolean;
  /** Accept several action flags on one line. */
  readonly multipleActionFlags: boolean;
  /** Still run the handler after a `'before'` action flag. */
  readonly actionAfterActionFlags: boolean;
  readonly optionNameMode: OptionNameMode;
  /** What to do when `-ab` could also be `-a -b`. */
  readonly ambiguousShortCombos: 'ignore' | 'permissive' | 'strict';
  /** Accept `--watch=false` for a flag, and `--verbose=3` for a counter. */
  readonly flagValues: boolean;
  /** Give `--no-NAME` to each flag that has a long spelling and no off side. */
  readonly negatableFlags: boolean;
  /** Take `--check-leaks` and `--checkLeaks` for one option. */
  readonly camelCaseOptions: boolean;
  /** Which separate words that start with `-` count as a value, for options that do not say. */
  readonly allowLeadingDash: LeadingDash;
  /** The exit code of a usage error. */
  readonly usageExitCode: number;

  /** `sentences` says on each parameter's row what governs it. `classic` is cloup's style. */
  readonly helpStyle: 'classic' | 'sentences';
  readonly showDefaults: 'never' | 'truthy' | 'non-empty' | 'any';
  /** How help lists aliases. A template may hold `{choice}`, `{alias}` and `{help}`. */
  readonly aliasMode: 'combine' | 'repeat' | 'alias' | 'hide' | (string & Record<never, never>);
  /** `full` spells out each option and draws the rules. */
  readonly usage: 'short' | 'full';
  /** `false` keeps the usage on one line; a number wraps it at that width. */
  readonly wrapUsage: boolean | number;
  readonly showEnvvars: boolean;
  readonly constraintsInHeadings: boolean;
  readonly alignOptionGroups: boolean;
  readonly alignSections: boolean;
  /** Show `--user TEXT` rather than `--user USER`. */
  readonly typeMetavar: boolean;
  /** Add a section for the rules that no heading shows. */
  readonly showConstraints: boolean;
  /** Draw a line down the side of each option group. */
  readonly showGroupTree: boolean;
  readonly sortChoices: boolean;
  /** End help with the version, bug tracker and home page from the program's package.json. */
  readonly extendedEpilog: boolean;
  readonly groupTreeSpacers: readonly [exclusive: string, allOrNone: string, other: string];
  readonly choiceDelimiter: string;
  /** Settings for the `HelpFormatter`, or a function that makes one. */
  readonly formatter:
    | FormatterSettings
    | ((settings: FormatterSettings) => { render(page: HelpPage): Promise<string> })
    | undefined;
  /** Rewrites a parameter's row in help. */
  readonly formatParam: ((param: Param, row: HelpRow, ctx: Context) => HelpRow) | undefined;
}

/** How a command parses, runs and shows help. Subcommands inherit it, and the nearest wins. */
export type Settings = {
  readonly [K in keyof ResolvedSettings]?:
    (K extends 'messages' ? Partial<Messages> : ResolvedSettings[K]) | undefined;
};

export const defaultSettings: ResolvedSettings = {
  helpFlags: ['-h', '--help'],
  autoEnvvarPrefix: undefined,
  defaultMap: undefined,
  normalizeToken: undefined,
  errorHandler: undefined,
  messages: defaultMessages,
  ignoreUnknown: false,
  allowExtraArgs: false,
  noArgsIsHelp: false,
  alwaysRunAfterMain: false,
  rejectAmbiguousPositionals: false,
  handleSignals: true,
  shutdownTimeout: 2000,
  allowInterspersed: true,
  allowBacktrack: true,
  checkConsistency: true,
  multipleActionFlags: true,
  actionAfterActionFlags: true,
  optionNameMode: 'dash',
  ambiguousShortCombos: 'permissive',
  flagValues: false,
  negatableFlags: false,
  camelCaseOptions: false,
  allowLeadingDash: 'numeric',
  usageExitCode: 2,
  helpStyle: 'classic',
  showDefaults: 'non-empty',
  aliasMode: 'combine',
  usage: 'short',
  wrapUsage: true,
  showEnvvars: true,
  constraintsInHeadings: true,
  alignOptionGroups: true,
  alignSections: true,
  typeMetavar: true,
  showConstraints: true,
  showGroupTree: false,
  sortChoices: false,
  extendedEpilog: false,
  groupTreeSpacers: ['¦', '║', '│'],
  choiceDelimiter: '|',
  formatter: undefined,
  formatParam: undefined,
};
