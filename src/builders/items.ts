import { defineArgument, definePassThrough } from '../core/compile/arguments.js';
import {
  defineChoice,
  defineCounter,
  defineFlag,
  defineOption,
  defineSwitch,
  type Switches,
} from '../core/compile/kinds.js';
import type { AnyHandler, Item, Middleware, Scope } from '../core/model/command.js';
import { DefinitionError, type AnyConstraint } from '../core/model/errors.js';
import type { ParamSpec } from '../core/model/param.js';
import type { Choices } from '../core/types/choice.js';
import { checkConfig } from '../core/support/check-config.js';
import type { Chain, OptionGroupConfig } from './chain.js';
import {
  defineActionFlag,
  defineCompletion,
  defineConfirmation,
  definePassword,
  defineVersion,
} from './standard-options.js';

/** The items of a builder. It is known by its shape, since it may come from the other build. */
export function itemsOf(builder: unknown): readonly Item[] {
  const items =
    typeof builder === 'function' ? (builder as { items?: readonly Item[] }).items : undefined;
  if (!items) {
    throw new DefinitionError(
      "expected a builder, such as option('--name'); to bind a rule by key, use constraint(rule, keys)",
    );
  }
  return items;
}

export function checkedConstraint<C extends AnyConstraint>(constraint: C): C {
  if (!(constraint as Partial<AnyConstraint> | undefined)?.rule) {
    throw new DefinitionError('expected a constraint, such as requireOne or RequireAtLeast(2)');
  }
  return constraint;
}

type Definer = (decl: string, config: object, scope: Scope) => ParamSpec;

interface ParamItem extends Extract<Item, { kind: 'param' }> {
  readonly definer: Definer;
  readonly decl: string;
  readonly config: object;
}

function defineItem(this: ParamItem, scope: Scope): ParamSpec {
  return this.definer(this.decl, this.config, scope);
}

/**
 * A parameter that is defined later, from a copy of its config as it is now. A large program keeps
 * thousands of these, so each is one object and no closure.
 */
function paramItem(definer: Definer, decl: string, config: unknown): ParamItem {
  const copy = typeof config === 'object' || config === undefined ? { ...config } : config;
  return { kind: 'param', define: defineItem, definer, decl, config: copy };
}

/** The item of a parameter that needs more than a declaration and a config. */
export function param(
  config: unknown,
  define: (config: object, scope: Scope) => ParamSpec,
): readonly Item[] {
  return [paramItem((_, copy, scope) => define(copy, scope), '', config)];
}

function declared(define: Definer, standard?: string) {
  return (decl = standard, config?: unknown): readonly Item[] => [
    paramItem(define, decl as string, config),
  ];
}

/** For each method of a builder, the items that it adds. */
export const ITEMS: Readonly<Record<keyof Chain, (...args: never[]) => readonly Item[]>> = {
  option: declared(defineOption),
  flag: declared(defineFlag),
  counter: declared(defineCounter),
  argument: declared(defineArgument),
  passThrough: declared(definePassThrough),
  passwordOption: declared(definePassword, '--password'),
  confirmationOption: declared(defineConfirmation, '--yes'),
  versionOption: declared(defineVersion),
  choice: (decl: string, values: Choices, config: unknown) =>
    param(config, (copy, scope) => defineChoice(decl, values, copy, scope)),
  featureSwitch: (name: string, switches: Switches, config: unknown) =>
    param(config, (copy, scope) => defineSwitch(name, switches, copy, scope)),
  actionFlag: (decl: string, run: AnyHandler, config: unknown) =>
    param(config, (copy, scope) => defineActionFlag(decl, run, copy, scope)),
  completionOption: () => param(undefined, (_, scope) => defineCompletion(scope)),
  around(run: Middleware) {
    checkConfig('around', { middleware: run }, { middleware: 'function' }, ['middleware']);
    return [{ kind: 'around', run }];
  },
  use(builder: unknown) {
    const beside = itemsOf(builder);
    return beside.map((item) => (item.kind === 'around' ? { beside, ...item } : item));
  },
  optionGroup(title: string, builders: readonly unknown[], config: OptionGroupConfig = {}) {
    const shape = {
      title: 'string',
      builders: 'array',
      help: 'string',
      constraint: 'function',
      hidden: 'boolean',
      missingHint: 'string',
    };
    checkConfig(`optionGroup '${title}'`, { ...config, title, builders }, shape, [
      'title',
      'builders',
    ]);
    const constraint = config.constraint && checkedConstraint(config.constraint);
    return [{ ...config, kind: 'group', title, constraint, items: builders.flatMap(itemsOf) }];
  },
  constraint(constraint: AnyConstraint, keys: readonly string[]) {
    checkConfig('constraint', { keys }, { keys: 'array' }, ['keys']);
    return [{ kind: 'rule', constraint: checkedConstraint(constraint), keys: [...keys] }];
  },
};

/** A prototype for callable objects, with a method for each of {@link ITEMS}. */
export function chainPrototype(add: (self: never, items: readonly Item[]) => unknown): object {
  const prototype = Object.create(Function.prototype) as Record<string, unknown>;
  for (const [name, make] of Object.entries(ITEMS)) {
    prototype[name] = function (this: never, a: never, b: never, c: never) {
      return add(this, make(a, b, c));
    };
  }
  return prototype;
}
