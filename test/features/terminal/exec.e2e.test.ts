// `exec` in a real process, under signals and on a real terminal.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../../support/files.js';
import { sh, start, terminal, testWith } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, echo, returns } from 'clovehitch';
    import { exec, spinner } from 'clovehitch/terminal';
    await command('app', { settings: { shutdownTimeout: 1000 } })
      .flag('--tidy').flag('--capture').flag('--spin').flag('--forget').flag('--quit')
      .option('--copies', { default: 1 })
      .argument('script')
      .use(returns())
      .action(async ({ tidy, capture, spin, forget, quit, copies, script }, ctx) => {
        if (tidy) ctx.onClose(({ error }) => echo('closed: ' + error?.name, { err: true }));
        const one = () => exec('bash', ['-c', script], { capture });
        if (quit) process.on('SIGUSR2', () => process.exit(9));
        if (forget) return void one();
        const all = () => Promise.all(Array.from({ length: copies }, one));
        await (spin ? spinner('Working', all) : all());
        echo('went on', { err: true });
      })
      .main();`,
  'loose.js': `import { exec } from 'clovehitch/terminal'; await exec('cat');`,
});
const WAIT = 'echo ready; while :; do sleep 0.05; done';
const started = async (...args) => {
  const app = start(project, process.execPath, ['app.js', ...args]);
  await app.sees('ready');
  return app;
};
const pidIn = (name) => readFileSync(join(project, name), 'utf8').trim();
const isRunning = (pid) => /^[^Z]/.test(sh(project, `ps -o stat= -p ${pid}`).stdout);

test('a child inherits the real streams, outside a run too, and stderr under --json', () => {
  expect(sh(project, 'echo piped | node loose.js').stdout).toBe('piped\n');
  expect(sh(project, "node app.js 'test -f /dev/stdout && echo file' > out; cat out").stdout).toBe(
    'file\n',
  );
  const { stdout, stderr } = sh(project, "node app.js --json 'printf half; exit 3'");
  const [said, json] = stderr.split('\n');
  expect([stdout, said, JSON.parse(json).error.exitCode]).toEqual(['', 'half', 3]);
});

test('a child whose reader has gone ends the run with 141, in silence', () => {
  expect(sh(project, 'node app.js --tidy yes | head -1; exit ${PIPESTATUS[0]}')).toEqual({
    status: 141,
    stdout: 'y\n',
    stderr: 'closed: OutputClosed\n',
  });
});

test('a child that nobody awaits fails the run', () => {
  expect(sh(project, "node app.js --tidy --forget 'sleep 60'")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^closed: CliError\nerror: .*await exec\(\)\n$/),
  });
});

test.each(['SIGTERM', 'SIGHUP', 'SIGINT'] as const)(
  '%s is passed on, and the child ends before onClose',
  async (signal) => {
    const app = await started('--tidy', `exec 2>&-; trap 'echo heard; exit' ${signal}; ${WAIT}`);
    app.child.kill(signal);
    expect(await app.ended).toBe(signal);
    expect(app.text()).toBe('ready\nheard\nclosed: Abort\nAborted.\n');
  },
);

test('with nothing to clean up, the process dies once each of many children has', async () => {
  const app = await started('--copies', '12', `trap '' TERM; echo $$ >> pids; ${WAIT}`);
  for (let n = 1; n < 12; n++) await app.sees('ready');
  app.child.kill('SIGTERM');
  expect(await app.ended).toBe('SIGTERM');
  expect(pidIn('pids').split('\n').filter(isRunning)).toEqual([]);
  expect(app.text()).not.toContain('Warning');
});

test('process.exit kills a child, and what that has started', async () => {
  const app = await started('--quit', 'sleep 60 & echo $! > inner; echo ready; wait');
  app.child.kill('SIGUSR2');
  expect([await app.ended, isRunning(pidIn('inner'))]).toEqual([9, false]);
});

describe('on a terminal', () => {
  const onTerminal = testWith('script');
  const session = (flags, script) =>
    terminal(project, `trap : INT; node app.js ${flags} "$SCRIPT"; echo "code $?"`, {
      SCRIPT: script,
    });

  onTerminal('Ctrl-C is for the child that has it, and a spinner steps aside', async () => {
    const script = `trap 'echo caught' INT; echo ready; until read -t 0.05; do :; done; echo done`;
    const app = session('--tidy --spin', script);
    await app.sees('ready');
    for (let presses = 0; presses < 2; presses++) {
      app.type('\x03');
      await app.sees('caught');
    }
    app.type('\r');
    await app.sees('code 0');
    expect(app.text()).toMatch(/went on\s+closed: undefined/);
    expect(/ready[^]*done/.exec(app.text())[0]).not.toContain('Working');
  });

  onTerminal.each([
    ['dies of it', '', 'echo ready; exec sleep 60'],
    ['is captured', '--capture', `trap '' INT; echo ready > /dev/tty; sleep 60`],
  ])('Ctrl-C interrupts the run if the child %s', async (_, flags, script) => {
    const app = session(`--tidy ${flags}`, script);
    await app.sees('ready');
    app.type('\x03');
    await app.sees('code 130');
    expect(app.text()).toMatch(/closed: Abort\s+Aborted\./);
  });
});
