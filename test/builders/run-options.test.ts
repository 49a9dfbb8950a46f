import { BadParameter, colorOption, echo, group, noInputOption, style } from 'clovehitch';
import { setTimeout as sleep } from 'node:timers/promises';
import { app, run, values } from '../support/run.js';

describe('colorOption', () => {
  const painter = (decl?) => {
    const root = group('app').use(colorOption(decl));
    root.command('go').action(() => echo(style.red('x')));
    return root;
  };
  const isColoured = async (line, io, decl?) => {
    const { stdout, stderr } = await run(painter(decl), line, io);
    return (stdout + stderr).includes('\x1b');
  };

  test.each(['go F', 'F go', 'F --help', '--help F', 'go --help F', 'go --nope F', 'F nope'])(
    'beats the variables in: app %s',
    async (line) => {
      expect(await isColoured(line.replace('F', '--color'), { env: { NO_COLOR: '1' } })).toBe(true);
      expect(await isColoured(line.replace('F', '--no-color'), { env: { FORCE_COLOR: '1' } })).toBe(
        false,
      );
    },
  );

  test('gives way to io.color, and adds no value', async () => {
    expect(await isColoured('go --color', { color: false })).toBe(false);
    expect(await isColoured('go', { env: { FORCE_COLOR: '1' } })).toBe(true);
    expect(await values(painter(), 'go --color')).toEqual({});
  });

  test('may be --no-color alone', async () => {
    expect(await isColoured('go --no-color', { env: { FORCE_COLOR: '1' } }, '--no-color')).toBe(
      false,
    );
  });
});

test('ctx.interactive follows noInputOption, its variable and io, before any callback', async () => {
  const program = app()
    .option('--seen', { eager: true, default: '', callback: (_, ctx) => ctx.interactive })
    .use(noInputOption('--batch', { envvar: 'BATCH' }));
  const seen = async (line, io = {}) => (await values(program, line, io)).seen;
  expect([await seen(''), await seen('', { env: { BATCH: 'no' } })]).toEqual([true, true]);
  const off = [
    seen('--batch'),
    seen('', { env: { BATCH: '1' } }),
    seen('', { interactive: false }),
  ];
  expect(await Promise.all(off)).toEqual([false, false, false]);
});

test('usageExitCode holds for every usage error', async () => {
  const program = app({ usageExitCode: 64 }).action(() => {
    throw new BadParameter('no');
  });
  expect([(await run(program, '--x')).exitCode, (await run(program, '')).exitCode]).toEqual([
    64, 64,
  ]);
  await expect(program.run(['--x'])).rejects.toMatchObject({ exitCode: 64 });
});

test('invoke gives the code that a handler put in process.exitCode, and only to that run', async () => {
  const program = app()
    .option('--code', { default: 0 })
    .action(async ({ code }) => {
      await sleep(2);
      if (code) process.exitCode = code;
      await sleep(code ? 20 : 8);
    });
  const before = process.exitCode;
  expect((await run(program, '--code 5')).exitCode).toBe(5);
  const all = await Promise.all([0, 3, 0, 4].map((code) => run(program, `--code ${code}`)));
  expect([all.map(({ exitCode }) => exitCode), process.exitCode]).toEqual([[0, 3, 0, 4], before]);
});

test('many runs share one listener on io.signal, and all hear it', async () => {
  const { getEventListeners } = await import('node:events');
  const aborter = new AbortController();
  const program = app().action((_, { signal }) =>
    sleep(9000, 'late', { signal }).catch(() => 'heard'),
  );
  const runs = Array.from({ length: 30 }, () => program.run([], { signal: aborter.signal }));
  await sleep(20);
  expect(getEventListeners(aborter.signal, 'abort')).toHaveLength(1);
  aborter.abort();
  expect(new Set(await Promise.all(runs))).toEqual(new Set(['heard']));
  expect(getEventListeners(aborter.signal, 'abort')).toHaveLength(0);
});
