// Types a callback's parameter. The keys that it depends on are inferred one by one, because the
// config as a whole cannot be inferred until the callback has been typed.
import type { ChoiceConfig } from '../../core/compile/param-config.js';
import type { Context } from '../../core/model/context.js';
import type { FormOf, Get, Present } from './values.js';

export type Nargs = number | '+' | '*' | undefined;

/** The keys of `Known`, with their comments, leaving the functions to be typed by others. */
export type Offered<Known> = {
  [K in keyof Known]: K extends 'type' | 'default' | 'callback' ? unknown : Known[K];
};

/** `Seen` is the config, as far as its keys have been inferred. */
interface Calling<Decl extends string, Seen> {
  callback?(
    value: NoInfer<
      // Only a config that is a type parameter has every kind of `nargs`, and its callback is not
      // ours to type.
      [number | '+'] extends [Get<Seen, 'nargs'>]
        ? never
        : Exclude<Present<FormOf<Decl, Seen>, Seen>, undefined>
    >,
    ctx: Context,
  ): unknown;
}

interface Converting<Type, Default, Strict> {
  readonly type?: Type | ((text: string, ctx: Context) => unknown) | undefined;
  readonly default?: Default | ((ctx: Context) => unknown) | undefined;
  readonly strictDefault?: Strict | undefined;
}

interface Counting<N> {
  readonly nargs?: N | undefined;
}

interface Spelling<Multiple, Bare, Off> {
  readonly multiple?: Multiple | undefined;
  readonly optionalValue?: Bare | undefined;
  readonly offValue?: Off | undefined;
}

export interface ArgumentHints<Type, Default, Strict, N>
  extends
    Converting<Type, Default, Strict>,
    Counting<N>,
    Calling<'', { type: Type; default: Default; strictDefault: Strict; nargs: N }> {}

export interface OptionHints<Decl extends string, Type, Default, Strict, N, Multiple, Bare, Off>
  extends
    Converting<Type, Default, Strict>,
    Counting<N>,
    Spelling<Multiple, Bare, Off>,
    Calling<
      Decl,
      {
        type: Type;
        default: Default;
        strictDefault: Strict;
        nargs: N;
        multiple: Multiple;
        optionalValue: Bare;
        offValue: Off;
      }
    > {}

export interface ChoiceHints<Decl extends string, Type, N, Multiple, Bare, Off>
  extends
    Counting<N>,
    Spelling<Multiple, Bare, Off>,
    Calling<
      Decl,
      { type: Type; nargs: N; multiple: Multiple; optionalValue: Bare; offValue: Off }
    > {
  readonly default?: ChoiceConfig['default'];
}
