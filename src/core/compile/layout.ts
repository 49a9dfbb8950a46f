import {
  type Amendment,
  type AroundItem,
  type Check,
  type CommandSpec,
  type GroupItem,
  type GroupLayout,
  type Item,
  type Layout,
  type Middleware,
  type Scope,
} from '../model/command.js';
import type { AnyConstraint } from '../model/errors.js';
import type { ParamSpec } from '../model/param.js';
import { mapRules, type Binding, type Member, type Rule } from '../model/rule.js';
import { withImpliedForms } from './implied-forms.js';

/** A command's items, made into parameters and bound rules. */
export type Arrangement = Pick<
  CommandSpec,
  'params' | 'layout' | 'bindings' | 'checks' | 'middleware' | 'guards' | 'made'
>;

/** The items of a list, and those of the groups in it. */
const allItems = (items: readonly Item[]): Item[] =>
  items.flatMap((item) => (item.kind === 'group' ? [item, ...allItems(item.items)] : [item]));

const itemsAbove = (parent: CommandSpec | undefined): Item[] =>
  parent ? [...itemsAbove(parent.parent), ...allItems(parent.definition.items)] : [];

/** The members of a group. Directly inside a titled one, a `rule(...)` is flat. */
function membersOf(items: readonly Item[], flatten: boolean): Item[] {
  return items.flatMap((item) => {
    if (item.kind !== 'group') return item.kind === 'param' ? [item] : [];
    return flatten && item.title === undefined ? membersOf(item.items, true) : [item];
  });
}

/** A rule that still forbids what it forbade but requires nothing, for `allowMissing`. */
function withoutLowerBounds(whole: Rule): Rule {
  return mapRules(whole, (rule): Rule => {
    if (rule.kind !== 'allOrNone' && rule.kind !== 'count') return rule;
    if (rule.kind === 'count' && rule.min === 0) return rule;
    const max = rule.kind === 'count' ? rule.max : undefined;
    if (max !== undefined) return { kind: 'count', wording: 'atMost', min: 0, max };
    return {
      kind: 'rephrased',
      rule: { kind: 'count', wording: 'atLeast', min: 0 },
      help: () => '',
    };
  });
}

export function arrange(
  items: readonly Item[],
  scope: Scope,
  parent: CommandSpec | undefined,
  allowMissing: boolean,
): Arrangement {
  const made = new Map([...(parent?.made ?? [])].filter(([, param]) => param.global));
  const inherited = new Set(made.values());
  const inheritedKeys = new Set([...inherited].map(({ key }) => key));
  // Using an item of a group above again only gains its type.
  const above = new Set(itemsAbove(parent));
  const amendments = [...new Set([...above, ...allItems(items)])].filter(
    (item): item is Amendment => item.kind === 'amendment',
  );
  const declared: [Item, ParamSpec][] = [];
  const bindings: Binding[] = [];
  const checks: Check[] = [];
  const middleware: Middleware[] = [];
  const guards = new Map<string, Member>();

  /** A builder of global options that is used again, for their types, adds no middleware either. */
  const isRepeat = ({ beside = [] }: AroundItem): boolean => {
    const own = allItems(beside).filter(({ kind }) => kind === 'param');
    return own.length > 0 && own.every((item) => inherited.has(made.get(item) as ParamSpec));
  };

  const define = (list: readonly Item[], hidden: boolean, inOptionalGroup: boolean): void => {
    for (const item of list) {
      if (item.kind === 'group') {
        define(
          item.items,
          hidden || item.hidden === true,
          inOptionalGroup || item.isOptional === true,
        );
      }
      if (item.kind === 'around' && !isRepeat(item)) middleware.push(item.run);
      if (
        item.kind === 'check' &&
        !(item.check.keys.every((key) => inheritedKeys.has(key)) && above.has(item))
      ) {
        checks.push(item.check);
      }
      if (item.kind !== 'param' || inherited.has(made.get(item) as ParamSpec)) continue;
      const defined = item.define(scope);
      const param =
        hidden || allowMissing || inOptionalGroup
          ? {
              ...defined,
              hidden: hidden || defined.hidden,
              required: defined.required && !allowMissing,
              inOptionalGroup,
            }
          : defined;
      declared.push([item, param]);
    }
  };

  const bind = (
    item: Item,
    constraint: AnyConstraint,
    named: readonly Member[],
    guard: Member | undefined,
  ): Binding | undefined => {
    const members = amendments.reduce((all, each) => each.members(all, [...made.values()]), named);
    if (members.flat().every((key) => inheritedKeys.has(key)) && above.has(item)) {
      return undefined;
    }
    const rule = allowMissing ? withoutLowerBounds(constraint.rule) : constraint.rule;
    const binding = {
      constraint,
      rule,
      members,
      guard,
      missingHint: item.kind === 'group' ? item.missingHint : undefined,
    };
    bindings.push(binding);
    return binding;
  };

  const keysIn = (item: Item): Member =>
    allItems([item]).flatMap((each) => made.get(each)?.key ?? []);

  /**
   * Binds the rules in a list, and gives its layout. Its rules and required options apply only once
   * a key of `guard` is set. `waiting` has the groups that are members of a rule, and so get a guard.
   */
  const lay = (
    list: readonly Item[],
    guard: Member | undefined,
    waiting: ReadonlySet<GroupItem>,
  ): Layout[] =>
    list.flatMap((item): Layout[] => {
      if (item.kind === 'group') return [layGroup(item, guard, waiting)];
      if (item.kind === 'rule') {
        const members = item.keys.map((key) => [key]);
        bind(item, item.constraint, members, guard);
      }
      if (item.kind !== 'param') return [];
      const param = made.get(item) as ParamSpec;
      if (guard) guards.set(param.key, guard);
      return [param];
    });

  const layGroup = (
    item: GroupItem,
    outerGuard: Member | undefined,
    outerWaiting: ReadonlySet<GroupItem>,
  ): GroupLayout => {
    const members = membersOf(item.items, item.title !== undefined);
    const guard = item.isOptional || outerWaiting.has(item) ? keysIn(item) : outerGuard;
    const binding = item.constraint && bind(item, item.constraint, members.map(keysIn), guard);
    const inner = item.constraint ? members.filter((member) => member.kind === 'group') : [];
    // A flat rule is no member itself, but the titled groups inside it are.
    const isFlat = item.title === undefined && !outerWaiting.has(item);
    const waiting = new Set([...inner, ...(isFlat ? outerWaiting : [])]);
    return { kind: 'group', item, binding, children: lay(item.items, guard, waiting) };
  };

  define(items, false, false);
  const params = withImpliedForms(
    amendments.reduce<readonly ParamSpec[]>(
      (own, each) => each.params(own, [...inherited]),
      declared.map(([, param]) => param),
    ),
    [...inherited],
    scope.settings,
  );
  declared.forEach(([item], index) => made.set(item, params[index] as ParamSpec));
  return {
    params,
    layout: lay(items, undefined, new Set()),
    bindings,
    checks,
    middleware,
    guards,
    made,
  };
}
