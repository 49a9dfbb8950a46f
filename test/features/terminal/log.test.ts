import { PassThrough } from 'node:stream';
import { CliError, command, group, returns } from 'clovehitch';
import { callTool, listTools } from 'clovehitch/mcp';
import { log, prompt, verbosityOption } from 'clovehitch/terminal';
import { complete } from 'clovehitch/testing';
import { app, codes, run, sink, values } from '../../support/run.js';
import { onTerminal } from './screen.js';

function eachLevel() {
  log.debug('probing');
  log.info('found', 3, { port: 80 });
  log.warn('slow');
  log.error('lost');
  return 7;
}

const LOUD = 'warning: slow\nerror: lost\n';
const USUAL = `found 3 { port: 80 }\n${LOUD}`;

test.each([
  ['go', USUAL],
  ['-v go', `probing\n${USUAL}`],
  ['go --verbose', `probing\n${USUAL}`],
  ['go -q', LOUD],
])('%s chooses the levels, and none fails the run', async (line, stderr) => {
  const root = group('app').use(verbosityOption());
  root.command('go').action(eachLevel);
  expect(await run(root, line)).toMatchObject({ stderr, stdout: '', exitCode: 0 });
});

test('-v and -q exclude each other, and add no value', async () => {
  const program = app().use(verbosityOption());
  expect(await codes(program, '-vq')).toEqual(['constraint']);
  expect(await values(program, '-v')).toEqual({});
});

test('-v shows the causes of an error, and counts in an earlier callback', async () => {
  const program = app()
    .option('--a', { default: 1, callback: () => log.debug('checking') })
    .use(verbosityOption())
    .action(() => {
      throw new CliError('cannot save', { cause: new Error('disk full') });
    });
  expect((await run(program, '')).stderr).toBe('error: cannot save\n');
  expect((await run(program, '-v')).stderr).toMatch(/^checking\nerror: cannot save\n.*disk full/);
});

test('runs at the same time each keep their own level', async () => {
  const program = app()
    .use(verbosityOption())
    .action(() => new Promise(setImmediate).then(eachLevel));
  const both = await Promise.all([run(program, '-q'), run(program, '')]);
  expect(both.map(({ stderr }) => stderr)).toEqual([LOUD, USUAL]);
});

test('under --json and in a tool call, only the result is data', async () => {
  const program = command('app', { effect: 'read' })
    .use(verbosityOption())
    .use(returns())
    .action(eachLevel);
  expect(await run(program, '--json')).toMatchObject({ stdout: '7\n', stderr: USUAL });
  const stderr = sink();
  expect(await callTool(program, 'app', {}, { stderr, env: {} })).toMatchObject({ result: 7 });
  expect(stderr.text).toBe(USUAL);
  expect(JSON.stringify(await listTools(program))).not.toMatch(/verbose|quiet/);
});

test('secrets are masked, however deep or long, and control characters do not act', async () => {
  const key = 'k'.repeat(20_000);
  const program = app()
    .option('--key', { secret: true })
    .action(() => log.info({ key }, 'pg://ann:tulip@db', 'a\x1b[2J\rb\nc', '100%s'));
  expect((await run(program, ['--key', key])).stderr).toBe(
    "{ key: '***' } pg://ann:***@db a\\x1b[2J\\rb\nc 100%s\n",
  );
});

test('an error shows its message, and its stack only at debug', async () => {
  const program = app()
    .use(verbosityOption())
    .action(() => [log.warn, log.debug].forEach((level) => level(new Error('gone'))));
  expect((await run(program, '-v')).stderr).toMatch(/^warning: gone\nError: gone\n +at /);
});

test('the labels are the messages of the program', async () => {
  const program = app({ messages: { warningLabel: 'Achtung' } }).action(() => log.warn('x'));
  expect((await run(program, '')).stderr).toBe('Achtung: x\n');
});

test('a line waits while a question is on the terminal', async () => {
  const stdin = new PassThrough();
  const asking = async (screen) => {
    const answer = prompt('Name');
    await new Promise(setImmediate);
    log.info('meanwhile');
    expect(screen()).toEqual(['Name: ']);
    stdin.end('x\n');
    await answer;
  };
  expect((await onTerminal(asking, { stdin })).screen).toEqual(['Name: ', 'meanwhile']);
});

test("outside a run it writes to the process's stderr, and on Tab nowhere", async () => {
  const write = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  try {
    await complete(app().option('--a', { default: eachLevel }), ['']);
    log.debug('hidden');
    log.info('alone');
    expect(write.mock.calls.map(([text]) => text)).toEqual(['alone\n']);
  } finally {
    write.mockRestore();
  }
});

test('help does not spell out that the two flags exclude each other', async () => {
  const { stdout } = await run(app().use(verbosityOption()), '--help');
  expect(stdout).toContain('--quiet');
  expect(stdout).not.toContain('exclusive');
});
