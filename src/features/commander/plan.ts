// A definition as plain data: the calls of this library that make it. The reader writes a plan,
// `commandFrom` makes those calls and `sourceOf` prints them, so the two cannot disagree.
import { command, group } from '../../builders/command.js';
import {
  choice,
  counter,
  featureSwitch,
  flag,
  option,
  optionGroup,
} from '../../builders/functions.js';
import { helpCommand } from '../../builders/help-command.js';
import { mutuallyExclusive } from '../../builders/rules.js';
import { Section } from '../../builders/section.js';
import type { AnyCommand } from '../../core/model/command.js';
import { types } from '../../builders/types.js';
import { withoutUndefined } from '../../core/support/without-undefined.js';

/** What a plan may name, beside its own constants. */
export const LIBRARY = {
  choice,
  command,
  counter,
  featureSwitch,
  flag,
  group,
  helpCommand,
  mutuallyExclusive,
  option,
  optionGroup,
  Section,
  types,
};

export interface Call {
  readonly name: string;
  /** Plain data, in which a `Chain` or `Code` may stand for any value. */
  readonly args: readonly unknown[];
  /** What is left for a person to do at this place. */
  readonly todos: readonly string[];
}

/** `start.a().b()`, or with no `start`, `a().b()`. With no calls, it is just a name. */
export interface Chain {
  readonly $: 'chain';
  readonly start: string | undefined;
  readonly calls: readonly Call[];
}

/** An arrow function. Its body is an expression, or a list of statements. */
export interface Code {
  readonly $: 'code';
  readonly parameters: string;
  readonly body: string | readonly string[];
}

export interface Plan {
  /** Each may be kept in a constant. The one called `program` is the root command. */
  readonly statements: readonly { readonly name: string | undefined; readonly chain: Chain }[];
}

/** A call whose last argument is `config`, unless nothing in that is set. */
export function call(
  name: string,
  args: readonly unknown[],
  config: Record<string, unknown> = {},
  todos: readonly string[] = [],
): Call {
  const set = withoutUndefined(config);
  return { name, args: Object.keys(set).length > 0 ? [...args, set] : args, todos };
}

export function chain(start: string | undefined, ...calls: Call[]): Chain {
  return { $: 'chain', start, calls };
}

export function code(parameters: string, body: Code['body']): Code {
  return { $: 'code', parameters, body };
}

/** `undefined` for false, which leaves it out of a config. */
export const when = <T>(condition: unknown, value: T): T | undefined =>
  condition ? value : undefined;

export const todoIf = (condition: unknown, todo: string): string[] => (condition ? [todo] : []);

export function isNode(value: object): value is Chain | Code {
  return '$' in value;
}

/** Whether a value of the user's can stand in a plan as it is. */
export function isData(value: unknown, within: readonly unknown[] = []): boolean {
  if (typeof value === 'function' || typeof value === 'symbol') return false;
  if (typeof value !== 'object' || value === null) return true;
  const isPlain =
    Array.isArray(value) ||
    (value.constructor as unknown as object | undefined) === undefined ||
    value.constructor.name === 'Object';
  return (
    isPlain &&
    !isNode(value) &&
    !within.includes(value) &&
    Object.values(value).every((each) => isData(each, [...within, value]))
  );
}

/** The command that a plan defines, to be described or completed. Its functions do nothing. */
export function commandFrom({ statements }: Plan): AnyCommand {
  const scope: Record<string, unknown> = { ...LIBRARY };
  const evaluate = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(evaluate);
    if (!isNode(value)) {
      return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, evaluate(each)]));
    }
    if (value.$ === 'code') return () => undefined;
    return value.calls.reduce<unknown>(
      (target, { name, args }) =>
        Reflect.apply(
          Reflect.get(target as object, name) as () => unknown,
          target,
          args.map(evaluate),
        ),
      value.start === undefined ? scope : scope[value.start],
    );
  };
  for (const statement of statements) {
    const value = evaluate(statement.chain);
    if (statement.name !== undefined) scope[statement.name] = value;
  }
  return scope.program as AnyCommand;
}
