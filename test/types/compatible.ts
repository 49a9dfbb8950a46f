// Less common ways to write a definition, which have to keep compiling as the types change.
import { argument, choice, command, constraint, Equal, flag, If, IsSet, Not } from 'clovehitch';
import { option, optionGroup, Or, requireAll, requireAny, requireOne, types } from 'clovehitch';
import type { ArgumentConfig, Builder, Command, Constraint, FlagConfig, Group } from 'clovehitch';
import type { Handler, OptionConfig, OptionGroupConfig, ParamType, Predicate } from 'clovehitch';
import type { ValuesOf, VerbConfig, Wrapped } from 'clovehitch';
import { is } from './is.js';

const x = command('x');
declare const either: boolean;
declare const text: string;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as from an untyped module
declare const untyped: any;

// Configs that are not literals.
declare const someOption: OptionConfig;
declare const someFlag: FlagConfig<boolean>;
declare const someArgument: ArgumentConfig;
declare const someGroup: OptionGroupConfig;
declare const maybe: { help: string } | undefined;
const shared = { help: 'Shared.', envvar: ['A', 'B'] };
x.option('--a', someOption).flag('--b', someFlag).argument('c', someArgument);
x.optionGroup('G', [flag('--a')], someGroup);
x.option('--a', maybe)
  .option('--b', undefined)
  .option('--c', shared)
  .option('--d', { ...shared, default: 1 })
  .option('--e', { ...(either && { hidden: true }) })
  .option('--f', either ? { help: 'a' } : { help: 'b' })
  .option('--g', either ? shared : undefined)
  .action((v) => [is<string | undefined>()(v.a), is<string | undefined>()(v.b), is<number>()(v.d)]);
x.option('--a', untyped).flag('--b', untyped).option('--c', { type: untyped, default: untyped });
x.option(text, { default: 1 }).option(untyped).use(untyped);
x.option('--a', { complete: (prefix, ctx) => [is<string>()(prefix), ctx.cwd].map(String) });
x.choice('--a', ['p'], { default: (ctx) => (ctx.cwd ? 'p' : undefined) });
x.flag('--a', { default: (ctx) => ctx.cwd === '' }).counter('-v', { default: (c) => c.cwd.length });
x.option('--a', { type: Number });
x.option('--a', { type: types.choice({ min: Math.min }), default: Math.min });

// Builders and rules that are one of several, or are made in a loop.
x.use(either ? option('--a') : flag('--b')).action(() => undefined);
x.optionGroup('G', either ? [flag('--a')] : [flag('--b')]);
x.optionGroup(
  'G',
  ['--a', '--b'].map((decl) => flag(decl)),
  { constraint: either ? requireOne : requireAny },
);
const two = x.flag('--a').flag('--b').option('--c');
two.constraint(either ? If('a', requireAll) : If('b', requireAny), ['c']);
two.constraint(Or(...[If('a', requireAll), If(Not('b'), requireAny)]), ['c']);
two.use((either ? If('a', requireAll) : If('a', requireAny))(option('--d'))).action((v) => v.d);
two.constraint(untyped, ['c']).constraint(If(untyped, untyped), ['c']);
two.constraint(If(Equal('c', untyped), requireAll), ['a']).action((v) => is<boolean>()(v.a));
two.constraint(If(Equal('c', ['p']), requireAll), ['a']).action((v) => is<boolean>()(v.a));
export const predicates: Predicate<'a'>[] = [IsSet('a'), Not('a'), Equal('a', true).not()];
export const rules: Record<string, Constraint> = { a: If('a', requireAll, requireAny) };

// Generic helpers.
export function typed<T>(type: ParamType<T>, fallback: NoInfer<T>): void {
  option('--a', { type, help: String(fallback) });
  argument('a', { type, required: false });
}
export function named<const Decl extends string>(decl: Decl): void {
  option(decl, { default: 1 });
  flag(decl, { default: true });
  choice(decl, ['p', 'q'], { default: 'q' });
}
export function relayed<Config extends FlagConfig<boolean>>(config: Config): void {
  flag('--a', config);
}
export function ruled<Rule extends Constraint>(rule: Rule): void {
  two.constraint(rule, ['a', 'b']).action((v) => v.c?.length);
  constraint(If('a', rule), ['b']);
  optionGroup('G', [flag('--a')], { constraint: requireOne });
}
export function anyOf(base: Command, parent: Group, builder: Builder): void {
  base.use(builder).action((v) => v.anything);
  parent
    .use(builder)
    .command('s')
    .action(builder((v) => v.anything));
}

// Handlers that were typed beforehand.
declare const handler: Handler<ValuesOf<typeof two>>;
declare const verb: VerbConfig<ValuesOf<typeof two>>;
two.constraint(If('a', requireAll), ['c']).action(handler).verbs({ handler, verb });
two.action(untyped).verbs({ untyped }).flag('--more');
two.action(either ? handler : () => undefined).flag('--more');
two.action(either ? handler : flag('--d')(() => undefined));
declare const wrapped: Wrapped<never, unknown>;
two.action(wrapped);
