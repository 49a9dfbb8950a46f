import { command, group, mutuallyExclusive, types } from 'clovehitch';
import { app, help, run, values } from '../support/run.js';

// These hold that large input works at all. The benchmark measures how its time grows.
const MANY = 150_000;
const LONG = 'v'.repeat(100_000);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const program = app()
  .counter('-v')
  .option('-t, --tag', { multiple: true })
  .option('--list', { nargs: '+' })
  .argument('words', { nargs: '*' });

test('150,000 words', async () => {
  const words = times(MANY, String);
  expect((await values(program, words)).words).toHaveLength(MANY);
  expect((await values(program, ['--', ...words])).words).toHaveLength(MANY);
  expect((await values(program, ['--list', ...words])).list).toHaveLength(MANY);
  expect(
    (
      await values(
        program,
        words.map((word) => `-t${word}`),
      )
    ).tag,
  ).toHaveLength(MANY);
  expect((await values(app().passThrough('rest'), ['--', ...words])).rest).toHaveLength(MANY);
  expect(
    (
      await values(app().option('-n', { multiple: true, type: types.int(), envvar: 'N' }), '', {
        env: { N: words.join(' ') },
      })
    ).n,
  ).toHaveLength(MANY);
});

test('150,000 words that are wrong give a short report', async () => {
  const words = times(MANY, () => 'x');
  const clashing = app()
    .argument('words', { nargs: '*', secret: true })
    .flag('-a')
    .constraint(mutuallyExclusive, ['words', 'a']);
  for (const each of [
    app().flag('-a'),
    app().flag('-a').argument('n', { nargs: '*', type: types.int() }),
    clashing,
  ]) {
    const { exitCode, stderr } = await run(each, ['-a', ...words]);
    expect([exitCode, stderr.length < 2000]).toEqual([2, true]);
  }
});

test('one word of 100 KB', async () => {
  expect(await values(program, [`-${LONG}`, LONG, `--tag=${LONG}`])).toEqual({
    v: LONG.length,
    words: [LONG],
    tag: [LONG],
  });
  const typed = app()
    .option('--n', { type: types.float() })
    .option('--size', { type: types.bytes() })
    .option('--time', { type: types.duration() })
    .counter('-v');
  const digits = '1'.repeat(100_000);
  for (const word of [
    `--${LONG}`,
    `-${LONG}Z`,
    `-Z${LONG}`,
    `--n=${digits}x`,
    `-${digits}x`,
    `--size=${digits}`,
    `--time=${digits}`,
    `--n=${' '.repeat(100_000)}x`,
  ]) {
    const { exitCode, stderr } = await run(typed, [word]);
    expect([exitCode, stderr.length < 1000]).toEqual([2, true]);
  }
});

test('1,000 options', async () => {
  const wide = app();
  const keys = times(1000, (index) => `o${index}`);
  for (const key of keys) wide.option(`--${key}`, { help: 'Some help.' });
  expect(
    Object.values(
      await values(
        wide,
        keys.map((key) => `--${key}=x`),
      ),
    ).filter(Boolean),
  ).toHaveLength(1000);
  expect((await help(wide)).match(/Some help/g)).toHaveLength(1000);
  const { stderr } = await run(
    wide,
    times(10_000, (index) => `--unknown${index}`),
  );
  expect(stderr).toContain('and 9990 more problems\n');
  expect(stderr.length).toBeLessThan(1000);
});

test('5,000 commands', async () => {
  const root = group('app', {
    commands: times(5000, (index) =>
      command(`cmd${index}`, { help: 'Some help.' }).action(() => index),
    ),
  });
  expect((await run(root, 'cmd4999')).result).toBe(4999);
  expect((await help(root)).match(/Some help/g)).toHaveLength(5000);
  expect((await run(root, 'cdm4999')).stderr).toContain('did you mean cmd4999?');
});
