import type { Context } from './context.js';
import type { Param } from './param.js';
import type { Problem } from './problem.js';
import type { Rule } from './rule.js';

/**
 * Names an error class and makes `instanceof` hold across copies of the library: one process may
 * load both the ESM and the CommonJS build.
 */
function brand(kind: abstract new (...args: never[]) => Error, name: string): void {
  const mark = Symbol.for(`clovehitch.${name}`);
  Object.defineProperties(kind.prototype, {
    name: { value: name, writable: true, configurable: true },
    [mark]: { value: true },
  });
  // A bundler may rename the class itself.
  Object.defineProperty(kind, 'name', { value: name });
  Object.defineProperty(kind, Symbol.hasInstance, {
    value(this: { prototype: object }, value: unknown): boolean {
      if (typeof value !== 'object' || value === null) return false;
      return this === kind
        ? mark in value
        : Object.prototype.isPrototypeOf.call(this.prototype, value);
    },
  });
}

/** Adds fields that printing an error leaves out: they are large, and may hold a secret. */
function defineUnlisted(error: Error, fields: object): void {
  for (const [name, value] of Object.entries(fields) as [string, unknown][]) {
    Object.defineProperty(error, name, { value, writable: true, configurable: true });
  }
}

/** The command line is wrong. `main` prints every problem and the usage line, and exits 2. */
export class UsageError extends Error {
  static {
    brand(this, 'UsageError');
  }
  /** 2, unless the `usageExitCode` setting says otherwise. */
  readonly exitCode: number;
  readonly problems: readonly Problem[];
  /** The context of the command whose line was wrong. */
  declare ctx: Context | undefined;

  constructor(problems: string | readonly Problem[], ctx?: Context) {
    const list: readonly Problem[] =
      typeof problems === 'string'
        ? [{ code: 'bad-value', message: problems, params: [] }]
        : problems;
    super(list.map(({ message }) => message).join('\n'));
    this.exitCode = ctx?.settings.usageExitCode ?? 2;
    this.problems = list;
    defineUnlisted(this, { ctx });
  }
}

/**
 * One parameter's value is wrong. Thrown from a type or a callback, its message is the reason
 * shown. From a handler, `param` says which parameter to blame.
 */
export class BadParameter extends UsageError {
  static {
    brand(this, 'BadParameter');
  }
  /** @internal The key that the report still has to put in front of the message. */
  readonly blames: string | undefined;

  constructor(
    reason: string | Problem,
    { param, ctx }: { param?: string | undefined; ctx?: Context | undefined } = {},
  ) {
    const params = param === undefined ? [] : [param];
    super(
      [typeof reason === 'string' ? { code: 'bad-value', message: reason, params } : reason],
      ctx,
    );
    this.blames = param;
  }
}

/** What every constraint offers, whatever it tells the compiler. */
export interface AnyConstraint {
  /** The rule as help words it. */
  help(ctx?: Context): string;
  /** @internal */
  readonly rule: Rule;
}

/** A rule between parameters does not hold. */
export class ConstraintViolated extends UsageError {
  static {
    brand(this, 'ConstraintViolated');
  }
  declare ctx: Context;
  declare readonly constraint: AnyConstraint;
  /** Every parameter that the rule binds. */
  declare readonly params: readonly Param[];

  constructor(
    reason: string | Problem,
    {
      ctx,
      constraint,
      params,
    }: { ctx: Context; constraint: AnyConstraint; params: readonly Param[] },
  ) {
    const keys = params.map(({ key }) => key);
    super(
      [typeof reason === 'string' ? { code: 'constraint', message: reason, params: keys } : reason],
      ctx,
    );
    defineUnlisted(this, { constraint, params });
  }
}

/** An expected failure. `main` prints its message, with no stack, and exits 1 or `exitCode`. */
export class CliError extends Error {
  static {
    brand(this, 'CliError');
  }
  readonly exitCode: number;

  constructor(message: string, options: { exitCode?: number; cause?: unknown } = {}) {
    super(message, options);
    this.exitCode = options.exitCode ?? 1;
  }
}

/** Ends a run with nothing more to say: what `ctx.exit` throws. */
export class Exit extends CliError {
  static {
    brand(this, 'Exit');
  }

  constructor(exitCode: number) {
    super(`exit code ${exitCode}`, { exitCode });
  }
}

/** The reader of stdout has gone, as `head` does. The exit code is that of a death by SIGPIPE. */
export class OutputClosed extends CliError {
  static {
    brand(this, 'OutputClosed');
  }

  constructor() {
    super('standard output was closed', { exitCode: 141 });
  }
}

/** The user backed out: a refused confirmation or end of input (exit 1), or a signal (129, 130, 143). */
export class Abort extends Error {
  static {
    brand(this, 'Abort');
  }
  readonly exitCode: number;

  constructor(message = '', { exitCode = 1 }: { exitCode?: number } = {}) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The program's definition is wrong: a mistake of its author, not of its user. */
export class DefinitionError extends Error {
  static {
    brand(this, 'DefinitionError');
  }
}

/** No input could satisfy a rule. */
export class UnsatisfiableConstraint extends DefinitionError {
  static {
    brand(this, 'UnsatisfiableConstraint');
  }
  declare readonly constraint: AnyConstraint;
  declare readonly params: readonly Param[];
  readonly reason: string;

  constructor(constraint: AnyConstraint, params: readonly Param[], reason: string) {
    super(`the rule on ${params.map(({ label }) => label).join(', ')} can never hold: ${reason}`);
    defineUnlisted(this, { constraint, params });
    this.reason = reason;
  }
}
