import { acceptNone, allOrNone, AllSet, AnySet, command, constraint, Equal } from 'clovehitch';
import { definePredicate, flag, group, If, IsSet, mutuallyExclusive, Not } from 'clovehitch';
import { option, optionGroup, requireAll, requireAny, requireOne, types } from 'clovehitch';
import type { Constraint, Predicate, ValuesOf } from 'clovehitch';
import { z } from 'clovehitch/zod';
import { is } from './is.js';

const x = command('x');
const report = x
  .choice('--format', ['text', 'pdf', 'csv'])
  .option('--out')
  .option('--dpi', { type: types.int() })
  .flag('--draft')
  .flag('--sign');
const isPdf = Equal('format', 'pdf');

// Conditions.
const pdf = report.constraint(If(isPdf, requireAll), ['out']);
pdf.action((v) => (v.format === 'pdf' ? is<string>()(v.out) : is<string | undefined>()(v.out)));
pdf.action(({ format, out }) => format === 'pdf' && is<string>()(out));
pdf.action((v) => is<'text' | 'pdf' | 'csv'>()(v.format));
report
  .constraint(If(isPdf, requireAll, acceptNone), ['out', 'dpi'])
  .action((v) => [
    v.format === 'pdf' ? is<number>()(v.dpi) : is<undefined>()(v.dpi),
    v.out !== undefined && is<'pdf'>()(v.format),
  ]);
report
  .constraint(If(Not(isPdf), acceptNone).hidden(), ['dpi'])
  .action((v) => v.format === 'csv' && is<undefined>()(v.dpi));
report
  .constraint(If(isPdf.not().not(), requireAll), ['dpi'])
  .action((v) => v.format === 'pdf' && is<number>()(v.dpi));
report.constraint(If('sign', requireAll), ['out']).action((v) => v.sign && is<string>()(v.out));
report
  .constraint(If(IsSet('out'), requireAll), ['dpi'])
  .action((v) => v.out !== undefined && is<number>()(v.dpi));
report
  .constraint(If(['draft', 'sign'], requireAll), ['out'])
  .action((v) => v.draft && (v.sign ? is<string>()(v.out) : is<string | undefined>()(v.out)));
report
  .constraint(If(Not(AllSet('draft', 'sign')), requireAll), ['out'])
  .action((v) => !v.sign && is<string>()(v.out));
report
  .constraint(If(AnySet('draft', 'dpi'), requireAll, acceptNone), ['out'])
  .action((v) => (v.draft || v.dpi !== undefined ? is<string>()(v.out) : is<undefined>()(v.out)));

// Branches.
report
  .constraint(If('sign', requireOne), ['out', 'dpi'])
  .action((v) => v.sign && v.out === undefined && is<number>()(v.dpi));
report
  .constraint(If('sign', requireAny), ['out', 'dpi'])
  .action((v) => v.sign && v.dpi === undefined && is<string>()(v.out));
report
  .constraint(If('sign', mutuallyExclusive, allOrNone), ['out', 'dpi'])
  .action((v) => v.out !== undefined && (v.sign ? is<undefined>()(v.dpi) : is<number>()(v.dpi)));
report
  .constraint(If('sign', If(isPdf, requireAll)), ['out'])
  .action((v) => v.sign && v.format === 'pdf' && is<string>()(v.out));
report
  .constraint(If(isPdf, requireAll), ['out'])
  .constraint(If(Equal('format', 'csv'), acceptNone), ['out'])
  .action((v) => {
    if (v.format === 'pdf') is<string>()(v.out);
    else if (v.format === 'csv') is<undefined>()(v.out);
    else is<string | undefined>()(v.out);
  });

// Enums, and choices that may be absent.
enum Level {
  Low,
  High,
}
x.choice('--level', Level, { required: false })
  .option('--why')
  .constraint(If(Equal('level', Level.High), requireAll, acceptNone), ['why'])
  .action((v) => (v.level === Level.High ? is<string>()(v.why) : is<undefined>()(v.why)));
x.option('--n', { default: 0 })
  .option('--why')
  .constraint(If(Equal('n', Level.High), requireAll), ['why'])
  .action((v) => is<{ n: number; why: string | undefined }>()(v));

// Every way to bind a rule, and every kind of handler.
report
  .use(If(isPdf, requireAll)(option('--font')))
  .optionGroup('G', [option('--key')], { constraint: If('sign', requireAll) })
  .around((v) => v.sign && is<string>()(v.key))
  .actionFlag('--go', (v) => v.sign && is<string>()(v.key))
  .verbs({ go: (v) => v.format === 'pdf' && is<string>()(v.font) });
pdf((v) => v.format === 'pdf' && is<string>()(v.out));
x(
  flag('--sign')(
    option('--key')(
      constraint(If('sign', requireAll), ['key'])((v) => v.sign && is<string>()(v.key)),
    ),
  ),
);
report
  .use(If('sign', requireOne)(option('--token'), allOrNone(option('--user'), option('--word'))))
  .action((v) => v.sign && v.token === undefined && is<string>()(v.word));
const signing = group('g').flag('--sign', { global: true }).option('--key', { global: true });
signing
  .constraint(If('sign', requireAll), ['key'])
  .group('h')
  .command('s')
  .action((v) => v.sign && is<string>()(v.key));

// Only a handler's parameter narrows.
type Report = ValuesOf<typeof pdf>;
export interface Extended extends Report {
  more: true;
}
is<Promise<ValuesOf<typeof report>>>()(pdf.parse([]));
x.action((_, ctx) => ctx.call(pdf, { format: 'pdf' }));
pdf.action((v: Report) => v.out);

// What the values do not show is not narrowed.
x.flag('--color', { callback: (on) => !on })
  .option('--theme')
  .constraint(If('color', requireAll), ['theme'])
  .action((v) => v.color && is<string | undefined>()(v.theme));
report
  .option('--to', { default: 'dist' })
  .constraint(If('sign', acceptNone), ['to'])
  .action((v) => v.sign && is<string>()(v.to));
report.constraint(If('format', requireAll), ['out']).action((v) => is<string | undefined>()(v.out));
declare const exposeValue: boolean;
x.choice('--format', ['text', 'pdf'], { exposeValue })
  .option('--out')
  .constraint(If(Not(isPdf), requireAll), ['out'])
  .action((v) => v.format === undefined && is<string | undefined>()(v.out));
command('x', { allowMissing: true })
  .flag('--sign')
  .option('--key')
  .constraint(If('sign', requireAll), ['key'])
  .action((v) => v.sign && is<string | undefined>()(v.key));
report
  .use(mutuallyExclusive(flag('--all'), If('sign', requireAll)(option('--key'))))
  .action((v) => v.sign && is<string | undefined>()(v.key));
signing
  .flag('--own')
  .constraint(If('own', requireAll), ['key'])
  .command('s')
  .flag('--own')
  .action((v) => v.own && is<string | undefined>()(v.key));

// Nor is a rule of which the compiler is not sure.
declare const either: boolean;
declare const some: Predicate<'sign'>;
const inCi = definePredicate({ description: 'in CI', test: () => true });
report
  .constraint(If(Equal('format', either ? 'pdf' : 'csv'), requireAll), ['out'])
  .constraint(If(either ? 'sign' : 'draft', requireAll), ['out'])
  .constraint(If(either ? IsSet('sign') : Not('sign'), requireAll), ['out'])
  .constraint(If('sign', either ? requireAll : acceptNone), ['out'])
  .constraint(If('sign', acceptNone.or(requireAll), either ? requireAll : undefined), ['out'])
  .constraint(either ? If('sign', requireAll) : If('sign', acceptNone), ['out'])
  .constraint(If(isPdf.and(inCi), requireAll), ['out'])
  .constraint(If(some, requireAll), ['out'])
  .optionGroup('G', [], { constraint: either ? If('sign', requireAll) : undefined })
  .action((v) => is<ValuesOf<typeof report>>()(v));
export const rules: Constraint<'other', 'sign'>[] = [If('sign', requireAll), acceptNone];
export const anyFormat = ['pdf', 'csv'].map((f) => Equal('format', f)).reduce((a, b) => a.or(b));
export function generic<Format extends string>(format: Format, rule: Constraint): void {
  report.constraint(rule, ['out']).action((v) => v.out?.length);
  report.constraint(If(Equal('format', format), requireAll), ['out']).action((v) => v.out?.length);
}

// An `If` takes only the budget that other rules leave, wherever it is bound.
const two = <const A extends string>(a: A) => requireOne(option(`--${a}1`), option(`--${a}2`));
const seven = pdf
  .use(two('a'))
  .use(two('b'))
  .use(two('c'))
  .use(two('d'))
  .use(two('e'))
  .use(two('f'))
  .use(two('g'));
seven.action((v) => v.format === 'pdf' && is<string>()(v.out));
seven.use(two('h')).action((v) => {
  if (v.h1 === undefined) is<string>()(v.h2);
  if (v.format === 'pdf') is<string | undefined>()(v.out);
});
x.use(optionGroup('G', [flag('--a'), If('a', requireAll)(option('--b'))])).action(
  (v) => v.a && is<string>()(v.b),
);

// A default behind a preprocess gives a value that was not set.
x.option('--level', { type: z.preprocess((text) => text, z.string().default('a')) })
  .option('--out')
  .constraint(If('level', requireAll), ['out'])
  .action((v) => v.level !== undefined && is<string | undefined>()(v.out));

// A flag is set when it is true, also by default.
const secure = x.flag('--tls/--no-tls', { default: true }).option('--cert');
secure
  .constraint(If('tls', requireAll, acceptNone), ['cert'])
  .action((v) => (v.tls ? is<string>()(v.cert) : is<undefined>()(v.cert)));
secure
  .constraint(mutuallyExclusive, ['tls', 'cert'])
  .action((v) => v.cert !== undefined && is<boolean>()(v.tls));

// A constructor is the built-in type of its name.
x.option('--a', { type: Boolean, required: true })
  .option('--b', { type: Number, default: 1 })
  .option('--c', { type: Date })
  .option('--d', { type: BigInt, multiple: true })
  .option('--e', { type: Date, default: '2024-03-31' })
  .action((v) => [
    is<boolean>()(v.a),
    is<number>()(v.b),
    is<Date | undefined>()(v.c),
    is<bigint[]>()(v.d),
    is<Date>()(v.e),
  ]);
