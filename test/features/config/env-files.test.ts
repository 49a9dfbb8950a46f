import { command, group } from 'clovehitch';
import { base, echoing, read, searching } from '../../support/config.js';

const program = echoing(
  base({ envFile: ['.env', 'more.env'] })
    .option('--url', { default: (ctx) => `/${ctx.values.pw}` })
    .option('--pw', { envvar: 'PW' }),
);

test.each([
  ['PW=tulip # a note', 'tulip'],
  ['PW= # a note', undefined],
  ['PW="tulip#42"', 'tulip#42'],
  ["PW='tulip'#note", 'tulip'],
  ["PW='${HOST}#1'", '${HOST}#1'],
  ['PW=pa$word', 'pa$word'],
  ['A="\nPW=x#y\n"', undefined],
  ['OTHER=${HOST}#1\nPW=a', 'a'],
  ['PW=a#1\nPW=b', 'b'],
  ['PW="\u201ca\u201d"', '\u201ca\u201d'],
  ["PW=it's", "it's"],
  ['PW\nexport PW\n; PW=a\nset OTHER=1', undefined],
  ['set PW=a\nPW=b', 'b'],
])('%j is read', async (text, pw) => {
  expect(await read(program, { '.env': text })).toMatchObject({ result: { pw }, stderr: '' });
});

describe.each([
  ['PW=tulip#42', 'cut short at #.*single quotes'],
  ['export PW = #00aa55', 'cut short at #'],
  ['PW=#', 'cut short at #'],
  ['PW=tulip${UNSET}', 'not expanded.*single quotes'],
  ['PW="tulip$HOST"', 'not expanded'],
  ['PW=tulip$LATER\nLATER=1', 'not expanded'],
  ['PW=\u201ctulip\u201d # a note', 'curly'],
  ['PW="tulip\nOTHER="a"', 'does not close'],
  ['set PW=tulip', 'as PW=value'],
  ['$env:PW = "tulip"', 'as PW=value'],
  ['declare -x PW="tulip"', 'as PW=value'],
  ['PW:tulip', 'as PW=value'],
  ['PW tulip', 'as PW=value'],
])('%j, which dotenv would misread,', (text, reason) => {
  const files = { '.env': text };

  test('is refused, and not quoted', async () => {
    const { error, stderr } = await read(program, files, '', { HOST: 'h' });
    expect(error.problems).toMatchObject([{ code: 'bad-config' }]);
    expect(stderr).toMatch(new RegExp(`^error: PW in .env .*${reason}`));
    expect(stderr).not.toContain('tulip');
  });

  test('does no harm when it is overridden', async () => {
    expect((await read(program, files, '--pw a', { HOST: 'h' })).result.pw).toBe('a');
    expect((await read(program, files, '', { HOST: 'h', PW: 'b' })).result.pw).toBe('b');
  });
});

test('a command that ctx.call runs refuses such a value too', async () => {
  const login = command('login').option('--pw', { envvar: 'PW' });
  const root = group('app')
    .use(searching({ envFile: true }))
    .addCommand(login);
  root.command('all').action((_, ctx) => ctx.call(login));
  expect((await read(root, { '.env': 'PW=a#1' }, 'all')).stderr).toContain('cut short');
});

test('the earlier file wins, and a folder is passed over', async () => {
  expect((await read(program, { '.env': 'PW=a', 'more.env': 'PW=b' })).result.pw).toBe('a');
  expect((await read(program, { '.env/bin/python': '', 'more.env': 'PW=b' })).result.pw).toBe('b');
});
