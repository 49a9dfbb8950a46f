// `--json` in a real process.
import { projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, returns } from 'clovehitch';
    const before = console;
    await command('app')
      .option('--code', { default: 0 })
      .use(returns())
      .action(({ code }) => {
        console.log('logged');
        process.exitCode = code;
        return 1;
      })
      .main();
    console.log(console === before);`,
  'raw.js': `
    import { pipeline } from 'node:stream/promises';
    import { command, group, lazyCommand, returns } from 'clovehitch';
    const raw = command('raw').action(async function* () {
      process.stdout.write(Buffer.from('bytes\\n'));
      yield 1;
      await pipeline(async function* () { yield 'piped\\n'; }, process.stdout);
      setTimeout(() => console.log('late'), 20);
      yield 2;
    });
    const load = () => (process.stdout.write('loading\\n'), raw);
    await group('app').use(returns()).addCommand(lazyCommand('raw', {}, load)).main();`,
});
const failure = '{"error":{"code":"failed","message":"exit code 3","exitCode":3,"problems":[]}}\n';

test('process.exitCode ends stderr with the error', () => {
  expect(sh(project, 'node app.js --json --code 3')).toMatchObject({
    status: 3,
    stdout: '1\ntrue\n',
    stderr: `logged\n${failure}`,
  });
});

test('whatever else a run writes to process.stdout, early or late, goes to stderr', () => {
  expect(sh(project, 'node raw.js raw --json')).toEqual({
    status: 0,
    stdout: '1\n2\n',
    stderr: 'loading\nbytes\npiped\nlate\n',
  });
});

test.each([
  [0, ''],
  [3, failure],
])('a frozen console is kept off stdout too (exit code %i)', (status, error) => {
  const line = `node --frozen-intrinsics --no-warnings app.js --json --code ${status}`;
  expect(sh(project, line)).toMatchObject({
    status,
    stdout: '1\ntrue\n',
    stderr: `logged\n${error}`,
  });
});
