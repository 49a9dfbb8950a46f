import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../../support/files.js';
import { sh, start } from '../../support/process.js';

const project = projectWith({
  'package.json':
    '{ "type": "module", "name": "app", "version": "4.5.6", "homepage": "https://example.org", "bugs": { "url": "https://example.org/bugs" } }',
  'app.js': `
    import { setTimeout as sleep } from 'node:timers/promises';
    import { CliError, command, echo, style, types } from 'clovehitch';
    import { prompt } from 'clovehitch/terminal';
    const big = (write) => { for (let i = 0; i < 2000; i++) write('x'.repeat(999)); };
    const closing = (ctx) => ctx.onClose(({ error }) => echo('closed: ' + error?.name, { err: true }));
    const ready = () => echo('ready');
    await command('app', { settings: { shutdownTimeout: 300, handleSignals: !process.env.NO_SIGNALS, extendedEpilog: true } })
      .option('--out', { type: types.file('w', { atomic: true }), default: '-' })
      .verbs({
        big: () => big(echo),
        bigExit: (_, ctx) => { big(console.log); ctx.exit(3); },
        bigError: () => { big(echo); throw new CliError('failed'); },
        bigFile: ({ out }) => big((text) => out.write(text + '\\n')),
        endless: (_, ctx) => { closing(ctx); for (;;) echo('y'); },
        endlessLog: async () => { for (;;) { console.log('y'); await sleep(1); } },
        endlessFile: async ({ out }) => { for (;;) await out.write('y\\n'); },
        echo: () => echo(style.red('red')),
        log: () => console.log('text'),
        sync: () => { throw new RangeError('bug'); },
        async: async () => { await sleep(1); throw new RangeError('bug'); },
        stray: async (_, ctx) => { closing(ctx); Promise.reject(new CliError('stray')); await sleep(60_000); },
        timer: (_, ctx) => new Promise(() => setTimeout(() => ctx.exit(5), 1)),
        never: (_, ctx) => { closing(ctx); return new Promise(() => {}); },
        waiting: (_, ctx) => { closing(ctx); setImmediate(ready); return new Promise((done) => ctx.signal.addEventListener('abort', done)); },
        rollback: async (_, ctx) => { const { signal } = ctx; ready(); await sleep(60_000, 0, { signal }).catch(() => { throw new CliError('rollback failed'); }); },
        tidy: (_, ctx) => { ctx.onClose(() => { echo('bye'); echo('tidied', { err: true }); }); for (;;) echo('y'); },
        warn: () => echo('note', { err: true }),
        wrapped: (_, ctx) => ctx.exit(256),
        own: () => { process.exitCode = 7; },
        busy: () => { ready(); for (;;); },
        polite: async (_, ctx) => { closing(ctx); ready(); await sleep(60_000, 0, { signal: ctx.signal }); },
        deaf: async (_, ctx) => { closing(ctx); ready(); await sleep(60_000); },
        stuck: async (_, ctx) => { ctx.onClose(() => { echo('closing'); return sleep(60_000); }); ready(); await sleep(60_000); },
        half: async ({ out }) => { await out.write('half'); ready(); await sleep(60_000); },
        quit: async ({ out }) => { await out.write('half'); process.exit(9); },
        ask: async () => echo(await prompt('Name')),
      })
      .main();`,
  'late.js': `
    import { command, returns } from 'clovehitch';
    await command('app').option('--token', { secret: true }).use(returns())
      .verbs({
        throws: ({ token }) => void setInterval(() => { throw new Error('401 for ' + token); }, 30),
        rejects: ({ token }) => void setTimeout(() => Promise.reject(new Error('401 for ' + token)), 30),
        logs: () => void setInterval(() => console.log('y'), 1),
      })
      .main();`,
  'plain.js': `
    import { command } from 'clovehitch';
    await command('app').verbs({
      pipes: () => process.stdin.pipe(process.stdout),
      where: (_, ctx) => ctx.cwd,
    }).main();`,
  'loose.js': `import { prompt } from 'clovehitch/terminal'; console.log(await prompt('A'), await prompt('B'));`,
});
const piped = (line) => sh(project, `node app.js ${line}; exit \${PIPESTATUS[0]}`);

test.each([
  ['big', 0],
  ['bigExit', 3],
  ['bigError', 1],
  ['bigFile', 0],
])('%s: 2 MB arrive whole through a slow pipe', (verb, status) => {
  const result = piped(`${verb} | (sleep 0.3; wc -c)`);
  expect([result.stdout.trim(), result.status]).toEqual(['2000000', status]);
});

test.each([
  ['endless', 'closed: OutputClosed\n'],
  ['tidy', 'tidied\n'],
  ['endlessLog', ''],
  ['endlessFile', ''],
])('%s | head -1 ends quietly', (verb, stderr) => {
  expect(piped(`${verb} | head -1`)).toEqual({ status: 141, stdout: 'y\n', stderr });
});

(existsSync('/dev/full') ? test : test.skip).each(['echo', 'log', 'big', 'bigFile', '--help'])(
  '%s > /dev/full is reported',
  (verb) => {
    expect(piped(`${verb} > /dev/full`)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: could not write the output: ENOSPC.*\n$/),
    });
  },
);

test('sync and async failures look alike', () => {
  for (const verb of ['sync', 'async']) {
    expect(piped(verb)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^RangeError: bug\n( {4}at .*\n)+$/),
    });
  }
});

test('an error thrown outside the handler still ends the run properly', () => {
  expect(piped('stray')).toMatchObject({ status: 1, stderr: 'closed: CliError\nerror: stray\n' });
  expect(piped('timer')).toMatchObject({ status: 5, stderr: '' });
});

test.each(['throws', 'rejects'])(
  'an error after the run has ended is reported as any other: %s',
  (verb) => {
    const { status, stderr } = sh(project, `node late.js --token hunter2hunter2 --json ${verb}`);
    expect([status, stderr.includes('hunter2')]).toEqual([1, false]);
    expect(stderr.match(/^\{"error".*/gm)).toEqual([expect.stringContaining('"401 for ***"')]);
  },
);

test('a reader that goes after the run has ended still stops the process', () => {
  expect(sh(project, 'node late.js logs | head -1; exit ${PIPESTATUS[0]}')).toMatchObject({
    status: 141,
    stderr: '',
  });
});

test('a handler may return process.stdout, as pipe does', () => {
  expect(sh(project, 'echo hi | node plain.js pipes')).toEqual({
    status: 0,
    stdout: 'hi\n',
    stderr: '',
  });
});

test('with the working folder gone, help works and a run that needs it says so', () => {
  const line = 'mkdir gone; cd gone; rmdir ../gone; node ~/plain.js --help; node ~/plain.js where';
  expect(sh(project, line)).toEqual({
    status: 1,
    stdout: expect.stringMatching(/^Usage/),
    stderr: 'error: the working folder no longer exists\n',
  });
});

test('a handler that can never finish still closes, and fails', () => {
  expect(piped('never')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^closed: CliError\nerror: /),
  });
});

(existsSync('/dev/full') ? test : test.skip)('a failed stderr shows in the exit code', () => {
  expect(piped('warn 2> /dev/full').status).toBe(1);
});

test('an exit code of 256 is not taken for success', () => {
  expect(piped('wrapped').status).toBe(1);
});

test("a handler's own process.exitCode stands", () => {
  expect(piped('own').status).toBe(7);
});

test('CI puts no escapes in a pipe, and FORCE_COLOR does', () => {
  expect(
    sh(project, 'node app.js echo; node app.js --help; node app.js -Z 2>&1', { CI: '1' }).stdout,
  ).not.toContain('\x1b');
  expect(sh(project, 'node app.js echo', { FORCE_COLOR: '1' }).stdout).toBe(
    '\x1b[31mred\x1b[39m\n',
  );
});

test("extendedEpilog reads the program's package.json", () => {
  expect(sh(project, 'cd / && node $HOME/app.js --help').stdout).toMatch(
    /\n\nVersion: 4.5.6\nReport bugs to: https:\/\/example.org\/bugs\nHome page: https:\/\/example.org\n$/,
  );
});

describe('signals', () => {
  const interrupted = async (args, signal, env = {}) => {
    const app = start(project, process.execPath, ['app.js', ...args], env);
    await app.sees('ready');
    app.child.kill(signal);
    return app;
  };

  test('Ctrl-C stops a busy loop', async () => {
    expect(await (await interrupted(['busy'], 'SIGINT')).ended).toBe('SIGINT');
  });

  test.each([
    ['polite', 'SIGINT'],
    ['polite', 'SIGTERM'],
    ['deaf', 'SIGINT'],
    ['waiting', 'SIGINT'],
  ])('%s, on %s, closes and dies of it', async (verb, signal) => {
    const app = await interrupted([verb], signal);
    expect([await app.ended, app.text()]).toEqual([signal, 'ready\nclosed: Abort\nAborted.\n']);
  });

  test("the handler's own failure is reported too", async () => {
    const app = await interrupted(['rollback'], 'SIGINT');
    expect([await app.ended, app.text()]).toEqual([
      'SIGINT',
      'ready\nAborted.\nerror: rollback failed\n',
    ]);
  });

  test('a second signal exits at once', async () => {
    const app = await interrupted(['stuck'], 'SIGINT');
    await app.sees('closing');
    app.child.kill('SIGINT');
    expect(await app.ended).toBe('SIGINT');
  });

  test('handleSignals off leaves them to Node', async () => {
    expect(await (await interrupted(['polite'], 'SIGTERM', { NO_SIGNALS: '1' })).ended).toBe(
      'SIGTERM',
    );
  });

  test('neither a signal nor process.exit leaves half an atomic file', async () => {
    sh(project, 'mkdir out; printf old > out/a');
    expect(await (await interrupted(['half', '--out', 'out/a'], 'SIGINT')).ended).toBe('SIGINT');
    expect(piped('quit --out out/a').status).toBe(9);
    expect([
      readdirSync(join(project, 'out')),
      readFileSync(join(project, 'out/a'), 'utf8'),
    ]).toEqual([['a'], 'old']);
  });
});

describe('a prompt on a pipe', () => {
  test('does not wait for the pipe to close', async () => {
    for (const args of [['app.js', 'ask'], ['loose.js']]) {
      const app = start(project, process.execPath, args);
      app.type('a\n');
      await app.sees('\n');
      if (args.includes('loose.js')) app.type('b\n');
      expect(await app.ended).toBe(0);
    }
  });

  test.each(['< /dev/null', '<&-', '< <(true)'])('aborts with %s', (redirect) => {
    expect(piped(`ask ${redirect}`)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('input ended'),
    });
  });
});
