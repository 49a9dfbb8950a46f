// What an `If` tells the compiler has no say in which rules, conditions and builders are assignable.
import { AcceptBetween, acceptNone, AllSet, And, AnySet, command, constraint } from 'clovehitch';
import { defineConstraint, Equal, group, If, IsSet, Not, option, optionGroup } from 'clovehitch';
import { requireAll, requireAny } from 'clovehitch';
import type { Builder, Constraint, Predicate } from 'clovehitch';
import { is } from './is.js';

declare const either: boolean;
declare const index: 0 | 1;
/** Compiles only if a variable that starts as either of the two can be given the other. */
declare function swap<A, B>(a: A, b: B, ...proof: [A, B] extends [B, A] ? [] : [never]): void;
declare function first<T>(a: T, b: T): T;

const base = command('x').flag('-a').flag('-b').option('--out');
const needed = If('a', requireAll);
const refused = If('a', acceptNone);
const joined = needed.and(refused);

// Variables.
export let rule = If('a', requireAll);
rule = If('a', acceptNone);
rule = If(Not('a'), requireAny, acceptNone).hidden();
rule = rule.and(requireAny);
rule = And(rule, requireAny);
rule = If(['a'], If(Equal('a', true), joined), either ? acceptNone : undefined);
rule = If('a', AcceptBetween(0, 1));
rule = acceptNone;
export let format = Equal('format', 'pdf');
format = format.or(Equal('format', 'csv'));
format = Equal('format', 'csv');
format = format.not();
format = IsSet('format');
export let none = acceptNone;
none = AcceptBetween(0, 2);
none = defineConstraint({ help: '', check: () => undefined });
swap(needed, refused);
swap(needed, joined);
swap(needed.rephrased({ help: 'Needed.' }), refused.hidden());
swap(AllSet('a', 'b'), AnySet('b', 'a'));
swap(Not('a'), IsSet('a').not().not());

// Collections, parameters and annotations.
[needed].push(refused);
new Map([['a', needed]]).set('b', refused);
new Map([
  ['a', needed],
  ['b', refused],
]).set('c', joined);
new Set([IsSet('a')]).add(Not('a'));
[Equal('a', 1), Equal('a', 2)].reduce((all, each) => all.or(each));
[refused].reduce((all, each) => all.and(each), needed);
first(needed, refused);
first(IsSet('a'), Not('a'));
const withDefault = (given = needed, test = IsSet('a')) => If(test, given);
withDefault(refused, Not('a'));
export const copied: (typeof needed)[] = [refused, joined];
export const made: typeof withDefault = () => refused;
declare const written: [Constraint<'other', 'a'>, Predicate<'a'>];
withDefault(...written);
export function generic<Key extends string>(key: Key, value: unknown): Predicate<Key> {
  let test = Equal(key, 1);
  if (either) test = Equal(key, value).not();
  let own = If(test, requireAll);
  if (either) own = If(test, acceptNone);
  own.hidden();
  return test;
}

// Builders and commands that hold such a rule.
const out = option('--out');
swap(needed(out), refused(out));
swap(needed(out), joined(out));
swap(acceptNone(out), AcceptBetween(0, 1)(out));
swap(constraint(needed, ['out']), constraint(refused, ['out']));
swap(base.constraint(needed, ['out']), base.constraint(refused, ['out']));
swap(base.constraint(needed, ['out']), base.constraint(joined, ['out']));
swap(base.constraint(needed, ['out']).parse, base.constraint(joined, ['out']).parse);
swap(
  optionGroup('G', [out], { constraint: needed }),
  optionGroup('G', [out], { constraint: joined }),
);
const root = group('g').flag('-a', { global: true }).option('--out', { global: true });
const [strict, loose] = [root.constraint(needed, ['out']), root.constraint(joined, ['out'])];
swap(strict, loose);
swap(strict.command('s'), root.constraint(refused, ['out']).command('s'));
swap(
  needed(out)(() => 0),
  refused(out)(() => 0),
);

// One of several rules can be called. Those that name the same keys keep the types of the members.
(either ? needed : refused)(out)((v) => is<string | undefined>()(v.out));
[needed, refused].map((each) => each(out).flag('-c')((v) => v.out?.length));
(either ? needed : If('b', acceptNone))(out).flag('-c');
base.use((either ? requireAll : requireAny)(out)).action((v) => v.anything);
declare function passed<Result>(bind: (member: typeof out) => Result): Result;
base
  .use(passed(needed))
  .use(needed.call(undefined, out))
  .use(needed.apply(undefined, [out]));
export const binder: (member: typeof out) => Builder = needed;
// @ts-expect-error: a key is no builder
(either ? needed : refused)('out');

// The keys that a condition names still count.
// @ts-expect-error: b is not a
swap(needed, If('b', requireAll));
// @ts-expect-error: b is not a
swap(IsSet('a'), IsSet('b'));

// A rule or condition that may be one of several does not narrow, whichever comes first.
type Unsure = string | undefined;
base
  .constraint(either ? needed : refused, ['out'])
  .constraint(either ? refused : needed, ['out'])
  .constraint(either ? needed : joined, ['out'])
  .constraint(either ? joined : needed, ['out'])
  .constraint((either ? needed : refused).hidden(), ['out'])
  .constraint(([needed, refused] as const)[index], ['out'])
  .constraint([needed, refused][index], ['out'])
  .constraint([joined, needed][index], ['out'])
  .constraint(If([IsSet('a'), Not('a')][index], requireAll), ['out'])
  .constraint(If((either ? IsSet('a') : Not('a')).not(), requireAll), ['out'])
  .constraint(If(either ? IsSet('a') : IsSet('a').or('a'), requireAll), ['out'])
  .constraint(If('a', [acceptNone, AcceptBetween(0, 1)][index]), ['out'])
  .constraint(either ? refused : If('a', AcceptBetween(0, 1)), ['out'])
  .constraint(either ? needed : If(IsSet('a').not(), requireAll), ['out'])
  .constraint(If('b', either ? needed : refused), ['out'])
  .action((v) => v.a && v.b && is<Unsure>()(v.out));
const bare = command('x').flag('-a');
bare.use((either ? needed : refused)(out)).action((v) => v.a && is<Unsure>()(v.out));
bare.use(either ? needed(out) : refused(out)).action((v) => v.a && is<Unsure>()(v.out));
bare.use([needed(out), joined(out)][index]).action((v) => v.a && is<Unsure>()(v.out));
bare
  .optionGroup('G', [out], { constraint: either ? needed : refused })
  .action((v) => v.a && is<Unsure>()(v.out));

// A variable narrows by its first value, unless its type is written.
base.constraint(rule, ['out']).action((v) => v.a && is<string>()(v.out));
const annotated: Constraint = needed;
base.constraint(annotated, ['out']).action((v) => v.a && is<Unsure>()(v.out));
base.constraint(If(written[1], requireAll), ['out']).action((v) => v.a && is<Unsure>()(v.out));

// Two rules whose builders are assignable to each other both narrow a wrapped handler.
base(
  constraint(needed, ['out'])(
    constraint(If(Not('a'), acceptNone), ['out'])((v) =>
      v.a ? is<string>()(v.out) : is<undefined>()(v.out),
    ),
  ),
);
