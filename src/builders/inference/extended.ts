// What a method returns: the builder, command or group that it was called on, with more in it.
import type { AnyCommand } from '../../core/model/command.js';
import type { Builder } from '../builder.js';
import type { Command, Group } from '../command.js';
import type { Facts } from './facts.js';
import type { Gathered, Joined, KnownMembers, KnownRules } from './gathered.js';

/** `Self` with more in it. A free function has no `Self`, and starts a builder. */
export type Extended<Self, V, F, R extends readonly unknown[], M extends readonly unknown[]> =
  Self extends Gathered<infer V0, infer F0, infer R0, infer M0>
    ? Self extends AnyCommand
      ? Self extends { readonly '~group': true }
        ? Group<Joined<V0 & V>, F0 | F, [...KnownRules<R0>, ...R]>
        : Command<Joined<V0 & V>, F0 | F, [...KnownRules<R0>, ...R]>
      : Builder<Joined<V0 & V>, F0 | F, [...KnownRules<R0>, ...R], [...KnownMembers<M0, V0>, ...M]>
    : Builder<V, F, R, M>;

export type WithParam<Self, Key extends string, V, Tags> = Extended<
  Self,
  V,
  Facts<Key, Tags>,
  [],
  [string extends Key ? '' : Key]
>;

export type WithBuilder<Self, B> =
  B extends Gathered<infer V, infer F, infer R, infer M>
    ? Extended<Self, V, F, KnownRules<R>, KnownMembers<M, V>>
    : never;
