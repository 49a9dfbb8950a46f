export { command, group } from './builders/command.js';
export type { Command, Group, GroupConfig, Placement, VerbConfig } from './builders/command.js';
export { helpCommand } from './builders/help-command.js';
export { nest, type Nested } from './builders/nest.js';
export { lazyCommand, type LazyConfig } from './builders/lazy.js';
export { Section } from './builders/section.js';
export type { SectionConfig } from './core/model/section.js';
export type {
  AnyCommand,
  CommandConfig,
  Example,
  PluginContext,
  PluginEntry,
  Plugins,
} from './core/model/command.js';
export type { ResolvedSettings, Settings } from './core/model/settings.js';
export { defaultMessages, type Messages } from './core/model/messages.js';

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
export type { Builder, GlobalBuilder } from './builders/builder.js';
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
} from './core/compile/param-config.js';
export type { Param, Source } from './core/model/param.js';

export { types } from './builders/types.js';
export type { Candidate, Completer, ParamType } from './core/model/param-type.js';
export type { FileReader, FileWriter } from './system/files/file-handles.js';
export type { TypeLike } from './core/types/type-like.js';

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

export { HelpFormatter } from './core/help/formatter.js';
export {
  countMultilineRows,
  getTotalWidth,
  Hline,
  multilineRowsAreAtLeast,
  RowSepIf,
  type RowSepCondition,
} from './core/help/row-separators.js';
export type { LayoutSettings } from './core/help/layout-settings.js';
export { HelpTheme } from './core/help/theme.js';
export type {
  FormatterSettings,
  HelpPage,
  HelpRow,
  HelpSection,
  RowSep,
  RowTable,
  Style,
  Theme,
} from './core/model/help-page.js';
export { style } from './core/text/style.js';

export { defineState } from './builders/state.js';
export type { Context, ParsedOptions, State } from './core/model/context.js';
export type { Io } from './core/model/io.js';
export { echo } from './core/run/echo.js';
export { currentContext } from './core/resolve/current-context.js';

export {
  Abort,
  BadParameter,
  CliError,
  ConstraintViolated,
  DefinitionError,
  UnsatisfiableConstraint,
  UsageError,
  type AnyConstraint,
} from './core/model/errors.js';
export type { Problem, ProblemCode, Repair } from './core/model/problem.js';
