import { acceptNone, command, flag, group, requireOne, types } from 'clovehitch';
import { wizardOption } from 'clovehitch/terminal';
import { run } from '../../support/run.js';

const wizard = () => command('app').use(wizardOption());

/** The lines of stderr. */
async function said(program, answers: string[], line = '') {
  const input = answers.map((answer) => `${answer}\n`).join('');
  const { stderr } = await run(program, `${line} --interactive`, { input });
  return stderr.split(/ ?\n/).slice(0, -1);
}

test('a question says whose option it is about, if two on the line have one name', async () => {
  const root = group('app', { chain: true }).use(wizardOption());
  root.command('get').option('--to', { required: true });
  root.command('put').option('--to', { required: true, help: 'Where.' });
  expect(await said(root, ['x', 'y'], 'get put')).toEqual([
    'get --to:',
    'Where (put --to):',
    'Running: app get --to x put --to y',
  ]);
});

test('a flag is named by its answers alone', async () => {
  const program = wizard()
    .use(requireOne(flag('--json'), flag('--csv', { help: 'As a table.' })))
    .constraint(acceptNone, ['json']);
  expect((await said(program, ['']))[0]).toBe('As a table (--csv) [--csv]:');
  const sides = wizard().flag('--bail/--no-bail', { default: true });
  expect((await said(sides, ['bail', 'no-bail']))[1]).toBe(
    'Choose one (--bail, --no-bail) [--bail]:',
  );
});

test('an option is picked by its key or any spelling, but a listed name comes first', async () => {
  const program = wizard()
    .option('--env.*')
    .option('-o, --out')
    .featureSwitch('mode', { '--debug': { value: 'd' }, '--fast': { value: 'f' } })
    .flag('--all', { name: 'everything' })
    .flag('--everything', { name: 'other' });
  const answers = ['everything', 'env', 'A=1', '-o', 'x', '--fast', 'fast', ''];
  expect((await said(program, answers)).at(-1)).toBe(
    'Running: app --everything --env.A 1 --out x --fast',
  );
});

test('the bounds of a duration are shown as those of a number are', async () => {
  const type = types.duration({ min: '1s', max: '1h' });
  const program = wizard().option('--every', { type, required: true });
  expect((await said(program, ['5s']))[0]).toBe('--every (1s<=x<=1h):');
});

test('an empty answer takes the only command', async () => {
  const root = group('app').use(wizardOption()).addCommand(command('go'));
  expect(await said(root, [''])).toEqual(['Command (go) [go]:', 'Running: app go']);
});
