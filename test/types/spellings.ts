import {
  allOrNone,
  argument,
  choice,
  command,
  constraint,
  flag,
  group,
  option,
  requireOne,
  types,
} from 'clovehitch';
import type { Builder, Command, Constraint, Group, ValuesOf } from 'clovehitch';
import { is } from './is.js';

// Chaining.
const hello = command('hello')
  .option('-c, --count', { default: 1 })
  .flag('--dry-run/--no-dry-run')
  .argument('user-name');
hello.action((values) => is<{ count: number; dryRun: boolean; userName: string }>()(values));
is<Promise<{ count: number; dryRun: boolean; userName: string }>>()(hello.parse([]));
declare const helloValues: ValuesOf<typeof hello>;
is<number>()(helloValues.count);
hello(({ count }) => is<number>()(count));

// Wrapping.
const wrapped = command('hello')(
  option('--count', { default: 1 })(
    option('-t', { name: 'tag' })(
      choice('--sort', ['quick', 'merge'])(
        argument('name')(({ count, tag, name, sort }, ctx) => {
          is<number>()(count);
          is<string | undefined>()(tag);
          is<string>()(name);
          is<'quick' | 'merge'>()(sort);
          is<string>()(ctx.commandPath);
        }),
      ),
    ),
  ),
);
void wrapped.parse([]).then(({ count, name }) => [is<number>()(count), is<string>()(name)]);

// Wrapping away from any command, and around a handler that was typed first.
const loose = option('--port', { type: types.int(), required: true })(
  flag('-q, --quiet')(({ port, quiet }) => [is<number>()(port), is<boolean>()(quiet)]),
);
command('connect')(loose);
command('connect').action(loose);
declare function serve(values: { port: number; host: string }): void;
command('serve')(option('--port', { default: 80 })(argument('host')(serve)));
command('serve').option('--port', { default: 80 })(argument('host')(serve));
command('serve')
  .option('--port', { default: 80 })
  .action(argument('host')(({ port }) => is<number>()(port)));
// @ts-expect-error nothing provides `port`
command('serve')(argument('host')(serve));
// @ts-expect-error `port` may be undefined
command('serve').option('--port', { type: types.int() }).argument('host').action(serve);

// Rules narrow when wrapping too.
command('fetch')(
  option('--file')(
    option('--url')(
      constraint(requireOne, ['file', 'url'])((v) => v.file === undefined && is<string>()(v.url)),
    ),
  ),
);
command('fetch')(
  requireOne(
    option('--file'),
    option('--url'),
  )(flag('-v')(({ file, url }) => file === undefined && is<string>()(url))),
);

// Reuse.
const login = allOrNone(option('--user'), option('--password'));
const verbose = flag('-v').counter('-q');
command('fetch')
  .use(login)
  .use(verbose)
  .action((v) => [
    is<boolean>()(v.v),
    is<number>()(v.q),
    v.user !== undefined && is<string>()(v.password),
  ]);

// Global options reach subcommands; others do not.
const app = group('app').flag('--verbose', { global: true }).option('--db');
app
  .command('push')
  .flag('-f')
  .action((v) => is<{ verbose: boolean; f: boolean }>()(v));
app
  .group('remote')
  .option('--name', { global: true, default: 'origin' })
  .command('add')
  .action((v) => is<{ verbose: boolean; name: string }>()(v));
group('app')(flag('--verbose', { global: true })(() => undefined))
  .command('push')
  .action((v) => is<boolean>()(v.verbose));
group('app')
  .option('--db')
  .action(() => undefined)
  .addCommand(hello)
  .section('More', [wrapped]);

// Every value is optional under allowMissing.
command('x', { allowMissing: true })
  .argument('a')
  .option('--b', { required: true })
  .action((v) => is<{ a: string | undefined; b: string | undefined }>()(v));

command('x')
  .flag('-q')
  .verbs({ start: (v) => is<boolean>()(v.q), stop: { run: (v) => is<boolean>()(v.q) } });
command('x')
  .option('--n', { default: 1 })
  .actionFlag('-a', (v) => is<number>()(v.n))
  .actionFlag('-b', (v) => is<number | undefined>()(v.n), { when: 'first' });
command('x').action((_, ctx) => ctx.call(hello, { count: 2 }));
// @ts-expect-error count is a number
command('x').action((_, ctx) => ctx.call(hello, { count: '2' }));

// The plain names hold any of their kind.
export const commands: Command[] = [hello, wrapped, app];
export const groups: Group[] = [app];
export const builders: Builder[] = [login, verbose];
export const rules: Constraint[] = [requireOne, allOrNone.and(requireOne)];
export const named: Builder<{ v: boolean }> = flag('-v');
// @ts-expect-error the value is a boolean
export const misnamed: Builder<{ v: string }> = flag('-v');
// @ts-expect-error not a key of a command's config
command('x', { hlep: '' });
