import {
  AcceptAtMost,
  allOrNone,
  And,
  AnySet,
  argument,
  command,
  constraint,
  counter,
  Equal,
  featureSwitch,
  flag,
  group,
  If,
  mutuallyExclusive,
  option,
  optionGroup,
  requireAll,
  requireAny,
  RequireAtLeast,
  RequireExactly,
  requireOne,
  types,
  type Constraint,
} from 'clovehitch';
import { is } from './is.js';

const x = command('x');
const fetch = x.option('--file').option('--url').flag('--json').flag('--yaml');

fetch
  .constraint(requireOne, ['file', 'url'])
  .constraint(mutuallyExclusive.hidden(), ['json', 'yaml'])
  .action((v) => {
    if (v.file === undefined) is<string>()(v.url);
    else is<undefined>()(v.url);
    if (v.json) is<false>()(v.yaml);
  });
fetch
  .constraint(RequireExactly(1), ['file', 'url'])
  .action(({ file, url }) => file === undefined && is<string>()(url));
fetch
  .constraint(AcceptAtMost(1), ['file', 'url'])
  .action((v) => (v.file === undefined ? is<string | undefined>()(v.url) : is<undefined>()(v.url)));
fetch
  .constraint(requireAll, ['file', 'json'])
  .action((v) => [is<string>()(v.file), is<true>()(v.json)]);
fetch.constraint(requireAny, ['file', 'url']).action((v) => {
  if (v.file === undefined) is<string>()(v.url);
  else is<string | undefined>()(v.url);
  if (v.url === undefined) is<string>()(v.file);
});
x.use(requireOne(argument('path', { required: false }), flag('--stdin'))).action(
  (v) => !v.stdin && is<string>()(v.path),
);

// A rule that the compiler cannot see through does not narrow.
declare const some: Constraint;
declare const names: 'file'[] | ('file' | 'url')[];
fetch
  .constraint(some, ['file', 'url'])
  .action((v) => v.file === undefined && is<string | undefined>()(v.url));
fetch.constraint(requireAll, names).action((v) => is<string | undefined>()(v.file));
fetch.constraint(If('json', requireAll), ['file']).action((v) => is<string | undefined>()(v.file));

// Members whose value does not tell whether they are set.
x.use(requireOne(option('--out', { default: 'dist' }), option('--to'))).action((v) => [
  is<string>()(v.out),
  is<string | undefined>()(v.to),
]);
x.use(mutuallyExclusive(flag('--color', { default: true }), flag('--plain'))).action(
  (v) => v.plain && is<boolean>()(v.color),
);
x.use(mutuallyExclusive(option('--tag', { multiple: true }), counter('-v'), flag('--all'))).action(
  (v) => v.all && [is<string[]>()(v.tag), is<number>()(v.v)],
);
x.use(
  requireOne(option('--a', { callback: (): string | undefined => undefined }), option('--b')),
).action((v) => v.b === undefined && is<string | undefined>()(v.a));
x.use(requireOne(option('--a', { exposeValue: false }), option('--b'))).action((v) =>
  is<string | undefined>()(v.b),
);
x.use(mutuallyExclusive(option('--a', { type: types.list(types.int()) }), flag('--b'))).action(
  (v) => v.b && is<number[] | undefined>()(v.a),
);
x.use(requireOne(option('--a', { type: types.boolean() }), option('--b'))).action(
  (v) => v.b === undefined && is<boolean>()(v.a),
);
x.use(mutuallyExclusive(featureSwitch('k', { '--none': { value: [] } }), option('--x'))).action(
  (v) => v.k !== undefined && is<string | undefined>()(v.x),
);
x.use(mutuallyExclusive(featureSwitch('k', { '--one': { value: 1 } }), option('--x'))).action(
  (v) => v.k !== undefined && is<undefined>()(v.x),
);

// A group's rule on global options holds in its subcommands, unless the group waives it.
const source = requireOne(option('--file', { global: true }), option('--url', { global: true }));
group('g')
  .use(source)
  .group('h')
  .command('s')
  .action((v) => v.file === undefined && is<string>()(v.url));
group('g', { allowMissing: true })
  .use(source)
  .command('s')
  .argument('own')
  .action((v) => v.file === undefined && [is<string | undefined>()(v.url), is<string>()(v.own)]);
group('g')
  .use(requireOne(option('--file', { global: true }), option('--local')))
  .command('s')
  .option('--local')
  .action((v) => v.file === undefined && is<string | undefined>()(v.local));

// Nesting.
x.use(requireOne(option('--token'), allOrNone(option('--user'), option('--password')))).action(
  (v) => {
    if (v.token === undefined) [is<string>()(v.user), is<string>()(v.password)].join();
    else is<undefined>()(v.user);
  },
);
const remote = optionGroup('Remote', [option('--host', { required: true }), option('--port')]);
x.use(remote).action((v) => is<string>()(v.host));
x.optionGroup('Source', [flag('--stdin'), remote], { constraint: mutuallyExclusive }).action((v) =>
  is<string | undefined>()(v.host),
);
x.optionGroup('Source', [flag('--stdin'), remote], { constraint: requireOne }).action(
  (v) => !v.stdin && is<string>()(v.host),
);
x.optionGroup('Source', [flag('--stdin'), remote], { constraint: RequireAtLeast(0) }).action((v) =>
  is<string | undefined>()(v.host),
);
x.optionGroup('Source', [flag('--stdin'), remote]).action((v) => is<string>()(v.host));
x.use(mutuallyExclusive(flag('--all'), requireOne(option('--a'), option('--b')))).action(
  (v) => v.a === undefined && is<string | undefined>()(v.b),
);
x.use(
  requireOne(
    option('--token'),
    optionGroup('Remote', [
      option('--host', { required: true }),
      option('--port', { default: 22 }),
    ]),
  ),
).action((v) => v.token === undefined && is<string | undefined>()(v.host));
x.optionGroup('Flat', [requireOne(option('--a'), option('--b'))]).action(
  (v) => v.a === undefined && is<string>()(v.b),
);

// Past the budget, later rules stop narrowing and earlier ones go on.
const three = <const A extends string>(a: A) =>
  requireOne(option(`--${a}1`), option(`--${a}2`), option(`--${a}3`));
x.use(three('a'))
  .use(three('b'))
  .use(three('c'))
  .use(three('d'))
  .use(three('e'))
  .use(three('f'))
  .use(three('g'))
  .use(three('h'))
  .use(three('i'))
  .use(three('j'))
  .use(three('k'))
  .use(three('l'))
  .action((v) => {
    if (v.e1 === undefined && v.e2 === undefined) is<string>()(v.e3);
    if (v.f1 === undefined && v.f2 === undefined) is<string | undefined>()(v.f3);
  });

// @ts-expect-error `ulr` is no parameter
fetch.constraint(requireOne, ['file', 'ulr']);
// @ts-expect-error nor in a condition
fetch.constraint(If('jsn', requireAll), ['file']);
// @ts-expect-error nor deep in one
fetch.constraint(And(requireAny, If(AnySet('json', 'yaml').or(Equal('ulr', 'x')), requireAll)), [
  'file',
]);
// @ts-expect-error nor in a group's rule
fetch.optionGroup('More', [option('--a')], { constraint: If('jsn', requireAll) });
// @ts-expect-error nor in a builder that a command uses
fetch.use(constraint(requireOne, ['file', 'ulr']));
// @ts-expect-error nor in its condition
fetch.use(If('jsn', requireAll)(option('--a')));
fetch
  .optionGroup('More', [option('--a')], { constraint: If(['json', 'a'], requireAll) })
  .use(If('b', requireAll)(option('--b')));

// A rule that may be absent narrows nothing.
declare const maybe: typeof requireAll | undefined;
x.optionGroup('G', [option('--a')], { constraint: maybe }).action((v) =>
  is<string | undefined>()(v.a),
);
// @ts-expect-error not a config key
x.optionGroup('G', [option('--a')], { constrant: requireAll });
