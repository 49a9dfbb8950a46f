// Where an option's values end, and words that look like options without being one, or the reverse.
import { command, group, types } from 'clovehitch';
import { app, codes, refusal, values } from '../../support/run.js';

describe('a value attached to a variadic option', () => {
  const program = app().option('-s, --skip', { nargs: '+' }).argument('files', { nargs: '*' });

  test.each(['--skip=x a b', '-sx a b', '-s=x a b', 'a --skip=x b'])(
    'ends it: %s',
    async (line) => {
      expect(await values(program, line)).toEqual({ skip: ['x'], files: ['a', 'b'] });
    },
  );

  test('but a separate one does not, nor one of a fixed number', async () => {
    expect(await values(program, '--skip x a b')).toEqual({ skip: ['x', 'a', 'b'], files: [] });
    expect(await values(app().option('--at', { nargs: 2 }), '--at=1 2')).toEqual({
      at: ['1', '2'],
    });
  });
});

test('a short option ends a variadic one, though its attached value holds a space', async () => {
  const program = app().option('--tag', { nargs: '+' }).option('-m').flag('-v');
  expect(await values(program, ['--tag', 'a', '-v is loud', '-mtwo words'])).toEqual({
    tag: ['a', '-v is loud'],
    m: 'two words',
    v: false,
  });
});

describe('several options in one word', () => {
  const make = (name = 'app') =>
    command(name)
      .flag('-n, --dry-run')
      .flag('-v')
      .option('-o, --out')
      .option('--only', { nargs: '+' })
      .argument('files', { nargs: '*' });

  test.each(['--dry-run -v', '-v --dry-run', '-nv -o x', '--out x', ' -v', '-v\n-n', '--only a b'])(
    '%j is refused',
    async (word) => {
      expect(await refusal(make(), [word])).toMatch(/^unknown option '.*without the quotes$/);
    },
  );

  test.each(['--help is wrong', '--dry-run --nope', '--out a b', '- a note', 'a -v'])(
    '%j is an argument',
    async (word) => expect(await values(make(), [word])).toMatchObject({ files: [word] }),
  );

  test('it is text after --, or as a value that an option needs', async () => {
    const word = '--dry-run -v';
    expect(await values(make(), ['--', word])).toMatchObject({ files: [word] });
    expect(await values(make(), ['--out', word])).toMatchObject({ out: word });
    expect(await values(make(), ['--out=a -v'])).toMatchObject({ out: 'a -v' });
  });

  test('neither a variadic option nor a default command swallows it', async () => {
    expect(await codes(make(), ['--only', 'a', '--dry-run -v'])).toEqual(['unknown-option']);
    const root = group('app', { defaultCommand: make('run') });
    expect(await codes(root, ['--dry-run -v'])).toEqual(['unknown-option']);
  });

  test("a group's options count among them", async () => {
    const root = group('app', { defaultCommand: 'run' }).flag('-q').addCommand(make('run'));
    expect(await codes(root, ['-q --dry-run'])).toEqual(['unknown-option']);
    expect(await codes(root, ['run', '--dry-run -q'])).toEqual(['unknown-option']);
  });
});

describe('a -- that a package manager passed on', () => {
  const serve = command('serve').option('--port').argument('root', { required: false });

  test.each([
    [serve, '-- --port 3000'],
    [serve, '-- . --port=3000'],
    [app().option('--port').argument('count', { type: types.int() }), '-- --port=3000'],
    [group('app').addCommand(serve), 'serve -- --port 3000'],
    [group('app').addCommand(serve), '-- serve --port 3000'],
    [group('app').flag('-v').addCommand(serve), '-- -v serve'],
  ])('gets a tip to remove it: %#', async (program, line) => {
    expect(await refusal(program, line)).toContain('| remove the --');
  });

  test('but not before words that are no options', async () => {
    expect(await refusal(serve, '-- a --nope')).not.toContain('remove the --');
  });
});

describe('a declared choice that starts with a dash', () => {
  const order = types.choice(['name', '-name', '--age']);
  const program = app()
    .flag('-n')
    .option('--sort', { type: order })
    .option('--keys', { type: types.list(order) })
    .option('--all', { type: order, nargs: '+' })
    .argument('by', { type: order, required: false });

  test.each([
    ['--sort -name', { sort: '-name', n: false }],
    ['--sort --age', { sort: '--age' }],
    ['--keys -name,name', { keys: ['-name', 'name'] }],
    ['--all name -name -n', { all: ['name', '-name'], n: true }],
    ['-name', { by: '-name', n: false }],
  ])('is a value: %s', async (line, given) => {
    expect(await values(program, line)).toMatchObject(given);
  });

  test('and any other such word is not', async () => {
    expect(await codes(program, '--sort -size')).toEqual(['missing-value']);
  });
});
