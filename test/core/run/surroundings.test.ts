// What files do in surroundings that a test can only set from inside the run. These reach internal
// members, so they are apart from the core tests, which also run on the built files.
import { command, group, types } from 'clovehitch';
import { folderWith } from '../../support/files.js';
import { app, refusal, run } from '../../support/run.js';

const typed = (type) => app().option('--x', { type });
const filter = (action) =>
  app()
    .argument('from', { type: types.file() })
    .argument('to', { type: types.file('w', { atomic: true }) })
    .action(action);

test('on Windows, closing by hand closes the readers of that file first', async () => {
  const program = filter(async ({ from, to }, ctx) => {
    Object.assign(ctx.session.surroundings, { isWindows: true });
    const source = from.stream();
    await to.write('new');
    await to.close();
    return source.closed;
  });
  const cwd = folderWith({ f: 'old', g: '' });
  expect((await run(program, 'f f', { cwd })).result).toBe(true);
  expect((await run(program, 'g f', { cwd })).result).toBe(false);
});

describe('-', () => {
  test.each([
    [types.file(), '-', true],
    [types.list(types.file()), 'f,-', true],
    [types.keyValue(types.file()), 'a=-', true],
    [types.file(), 'f', false],
    [types.file('w'), '-', false],
  ])('takes stdin only for reading (%#)', async (type, word, isTaken) => {
    const program = typed(type).action((_, ctx) => ctx.session.surroundings.isStdinTaken);
    const { result } = await run(program, ['--x', word], { cwd: folderWith({ f: '' }) });
    expect([result, type.spec.readsStdin?.(word)]).toEqual([isTaken, isTaken]);
  });

  test.each([types.file(), types.file('w'), types.path({ allowDash: true })])(
    'is refused in a run without stdio (%#)',
    async (type) => {
      const program = group('app')
        .flag('--tool', { callback: (_, ctx) => (ctx.session.surroundings.hasStdio = false) })
        .addCommand(command('go').option('--x', { type }));
      expect(await refusal(program, '--tool go --x -')).toContain('give the path of a file');
    },
  );
});
