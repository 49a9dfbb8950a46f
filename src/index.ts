export { command, group } from './builders/command.js';
export type { Command, Group, GroupConfig, Placement, VerbConfig } from './builders/command.js';
export { helpCommand } from './builders/help-command.js';
export { nest, type Nested } from './builders/nest.js';
export { lazyCommand, type LazyConfig } from './builders/lazy.js';
export { Section } from './builders/section.js';
export type { SectionConfig } from './model/section.js';
export type {
  AnyCommand,
  CommandConfig,
  Example,
  PluginContext,
  PluginEntry,
  Plugins,
} from './model/command.js';
export type { ResolvedSettings, Settings } from './model/settings.js';
export { defaultMessages, type Messages } from './model/messages.js';

export {
  actionFlag,
  argument,
  around,
  choice,
  completionOption,
  confirmationOption,
  constraint,
  counter,
  featureSwitch,
  flag,
  option,
  optionGroup,
  passThrough,
  passwordOption,
  versionOption,
} from './builders/functions.js';
export { returns, type ReturnsConfig } from './builders/returns.js';
export { colorOption, noInputOption } from './builders/run-options.js';
export type { Builder } from './builders/builder.js';
export type { OptionGroupConfig } from './builders/chain.js';
export type { ValuesOf } from './builders/inference/gathered.js';
export type { OptionValues } from './builders/inference/values.js';
export type { Handler, Wrapped } from './builders/inference/wrapping.js';
export type {
  ActionFlagConfig,
  ArgumentConfig,
  ChoiceConfig,
  FlagConfig,
  OptionConfig,
} from './compile/param-config.js';
export type { Param, Source } from './model/param.js';

export { types } from './param-types/namespace.js';
export type { Candidate, Completer, ParamType } from './model/param-type.js';
export type { FileReader, FileWriter } from './param-types/file-handles.js';
export type { TypeLike } from './param-types/type-like.js';

export { ErrorFmt, type Constraint } from './builders/constraint.js';
export {
  AllSet,
  AnySet,
  definePredicate,
  Equal,
  IsSet,
  Not,
  type Predicate,
} from './builders/predicates.js';
export {
  AcceptAtMost,
  AcceptBetween,
  acceptNone,
  acceptNone as accept_none,
  allOrNone,
  allOrNone as all_or_none,
  And,
  defineConstraint,
  If,
  mutuallyExclusive,
  mutuallyExclusive as mutually_exclusive,
  Or,
  requireAll,
  requireAll as require_all,
  requireAny,
  requireAny as require_any,
  RequireAtLeast,
  RequireExactly,
  requireOne,
  requireOne as require_one,
} from './builders/rules.js';

export { HelpFormatter } from './help/formatter.js';
export {
  countMultilineRows,
  getTotalWidth,
  Hline,
  multilineRowsAreAtLeast,
  RowSepIf,
  type RowSepCondition,
} from './help/row-separators.js';
export type { LayoutSettings } from './help/layout-settings.js';
export { HelpTheme } from './help/theme.js';
export type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  RowSep,
  RowTable,
  Style,
  Theme,
} from './model/help-page.js';
export { style } from './text/style.js';

export { defineState } from './builders/state.js';
export type { Context, ParsedOptions, State } from './model/context.js';
export type { Io } from './model/io.js';
export { echo } from './run/echo.js';
export { currentContext } from './resolve/current-context.js';

export {
  Abort,
  BadParameter,
  CliError,
  ConstraintViolated,
  DefinitionError,
  UnsatisfiableConstraint,
  UsageError,
  type AnyConstraint,
} from './model/errors.js';
export type { Problem, ProblemCode, Repair } from './model/problem.js';
