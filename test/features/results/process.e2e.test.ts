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
});
const failure = '{"error":{"code":"failed","message":"exit code 3","exitCode":3,"problems":[]}}\n';

test('process.exitCode ends stderr with the error', () => {
  expect(sh(project, 'node app.js --json --code 3')).toMatchObject({
    status: 3,
    stdout: '1\ntrue\n',
    stderr: `logged\n${failure}`,
  });
});

test.each([
  [0, ''],
  [3, failure],
])('a frozen console is kept off stdout too, and put back (exit code %i)', (status, error) => {
  const line = `node --frozen-intrinsics --no-warnings app.js --json --code ${status}`;
  expect(sh(project, line)).toMatchObject({
    status,
    stdout: '1\ntrue\n',
    stderr: `logged\n${error}`,
  });
});
