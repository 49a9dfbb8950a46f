import type { Context } from '../core/model/context.js';
import type { Constraint } from './constraint.js';
import type { ArmsOver, Narrowing } from './inference/arms.js';
import type { CasesOver } from './inference/conditions.js';
import type { ConfigOf } from './inference/config-check.js';
import type { Extended, WithBuilder } from './inference/extended.js';
import type {
  AnyBuilder,
  Declared,
  MissingIn,
  Names,
  None,
  ReceivedBy,
} from './inference/gathered.js';
import type { Grouped, GroupNeeds, GroupShape, GroupTree } from './inference/groups.js';
import type { Literal } from './inference/literals.js';
import type { ParamMethods } from './param-methods.js';

/** The third argument of `optionGroup`. */
export interface OptionGroupConfig {
  /** Text shown under the group's heading. */
  readonly help?: string | undefined;
  /** A rule over the group's members, such as `requireOne`. */
  readonly constraint?: Constraint | undefined;
  /** Hides the group and all that is in it. */
  readonly hidden?: boolean | undefined;
  /** The tip shown when the group lacks something. */
  readonly missingHint?: string | undefined;
}

/** The methods that builders and commands share. Each is also a free function. */
export interface Chain extends ParamMethods {
  /** Puts parameters under a heading in help, and may bind a rule to them. Groups nest. */
  optionGroup<Self, const Builders extends readonly AnyBuilder[], Config = None>(
    this: Self,
    title: string,
    builders: Declared<Builders, MissingIn<Self, Grouped<Builders, never, never, true>>>,
    config?: Declared<
      ConfigOf<Config, OptionGroupConfig>,
      MissingIn<Self, Grouped<Builders, 'other', GroupNeeds<Config>, true>>
    >,
  ): WithBuilder<
    Self,
    Grouped<Builders, GroupShape<Config>, GroupNeeds<Config>, true, GroupTree<Config>>
  >;

  /** Binds a rule to parameters by their keys. */
  constraint<
    Self,
    S extends Narrowing,
    Needs extends string,
    const Keys extends readonly string[],
    Rule = unknown,
  >(
    this: Self,
    rule: Declared<Rule & Constraint<S, Needs>, Exclude<Literal<Needs>, Names<Self>>>,
    keys: [Literal<Keys[number]>] extends [Names<Self>] ? Keys : readonly NoInfer<Names<Self>>[],
  ): Extended<
    Self,
    None,
    never,
    [[ArmsOver<S, Keys>, Literal<Needs> | Literal<Keys[number]>, ...CasesOver<S, Rule, Keys>]],
    []
  >;

  /**
   * Middleware. `next()` runs the handlers of this command and all below it, and gives their result.
   * What the middleware returns is the result. `values` is typed with what comes before it.
   */
  around<Self>(
    this: Self,
    middleware: (
      values: NoInfer<ReceivedBy<Self>>,
      ctx: Context,
      next: () => Promise<unknown>,
    ) => unknown,
  ): Extended<Self, None, never, [], []>;

  /** Appends the parameters and rules of a builder. */
  use<Self, B extends AnyBuilder>(
    this: Self,
    builder: Declared<B, MissingIn<Self, B>>,
  ): WithBuilder<Self, B>;
}
