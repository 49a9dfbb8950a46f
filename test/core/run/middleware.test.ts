import { around, CliError, command, DefinitionError, flag, group, helpCommand } from 'clovehitch';
import { complete } from 'clovehitch/testing';
import { app, journal, run, values } from '../../support/run.js';

function traced() {
  const { log, note } = journal();
  const wrap = (label) => async (_, ctx, next) => {
    log.push(`<${label}`);
    try {
      return await next();
    } finally {
      log.push(`${label}>`);
    }
  };
  return { log, note, wrap };
}

test('middleware runs root first, in the order declared, around handlers and action flags', async () => {
  const { log, note, wrap } = traced();
  const root = group('app')
    .around(wrap('a'))
    .use(around(wrap('b')))
    .actionFlag('--last', note('last'), { when: 'after' })
    .action(note('root'));
  root
    .command('go')
    .around(wrap('c'))
    .actionFlag('--pre', note('pre'))
    .actionFlag('--post', note('post'), { when: 'after' })
    .action(note('go'));
  await run(root, '--last go --post --pre');
  expect(log.join(' ')).toBe('<a <b root <c pre go post c> last b> a>');
});

test('it never runs for help, a wrong line, completion or parse', async () => {
  const { log, wrap } = traced();
  const root = group('app').around(wrap('a')).addCommand(helpCommand());
  root.command('go').flag('--fast');
  for (const line of ['--help', 'go --help', 'help go', 'go --slow', '']) await run(root, line);
  await complete(root, ['go', '--']);
  await values(root, 'go');
  expect(log).toEqual([]);
});

test('what it returns is the result, and it may catch or skip the handler', async () => {
  const program = app()
    .choice('--do', ['add', 'catch', 'skip'])
    .around((given, _, next) =>
      given.do === 'skip'
        ? 'cached'
        : next().then(
            (n) => n + 1,
            (e) => e.message,
          ),
    )
    .action((given) => {
      if (given.do !== 'add') throw new CliError('thrown');
      return 1;
    });
  const results = ['add', 'catch', 'skip'].map((what) => program.run(['--do', what]));
  expect(await Promise.all(results)).toEqual([2, 'thrown', 'cached']);
});

test('in a chain it runs once for each time that its command is on the line', async () => {
  const { log, wrap } = traced();
  const root = group('app', { chain: true }).around(async (_, __, next) =>
    (await next()).join('+'),
  );
  root
    .command('a')
    .around(wrap('a'))
    .action(() => 1);
  root.command('b').action(() => 2);
  expect(await root.run(['a', 'b', 'a'])).toBe('1+2+1');
  expect(log).toEqual(['<a', 'a>', '<a', 'a>']);
});

test('next can be called once, and only while the middleware runs', async () => {
  const twice = app().around((_, __, next) => next().then(next));
  await expect(twice.run([])).rejects.toThrow(DefinitionError);
  const late = await app()
    .around((_, __, next) => next)
    .run([]);
  expect(late).toThrow(DefinitionError);
});

test('a handler that the middleware did not wait for still decides the run', async () => {
  const program = app()
    .around((_, __, next) => void next())
    .action(() => new Promise((_, reject) => setTimeout(reject, 5, new CliError('late'))));
  expect(await run(program, '')).toMatchObject({ exitCode: 1, stderr: 'error: late\n' });
});

test('a builder of global options that a subcommand uses for its types adds no middleware', async () => {
  const { log, wrap } = traced();
  const [globals, timing] = [
    flag('-q', { global: true }).around(wrap('once')),
    around(wrap('each')),
  ];
  const root = group('app')
    .use(globals)
    .use(timing)
    .addCommand(command('go').use(globals).use(timing));
  await root.run(['go']);
  expect(log.filter((entry) => entry.startsWith('<'))).toEqual(['<once', '<each', '<each']);
});

test('ctx.call runs the middleware of the command that it calls', async () => {
  const target = command('t')
    .around(async (_, __, next) => `(${await next()})`)
    .action(() => 'x');
  expect(
    await app()
      .action((_, ctx) => ctx.call(target))
      .run([]),
  ).toBe('(x)');
});

test('ctx.leaf is the last command on the line, from defaults and callbacks too', async () => {
  const root = group('app', { chain: true })
    .option('--by-default', { default: (ctx) => ctx.leaf.commandPath })
    .option('--by-callback', { default: '', callback: (_, ctx) => ctx.leaf.command.name });
  root.command('a');
  root.command('b');
  expect(await values(root, 'a b')).toEqual({ byDefault: 'app b', byCallback: 'b' });
});
