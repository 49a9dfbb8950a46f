import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { projectWith } from '../../support/files.js';
import { sh, start, terminal, testWith, until } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { writeFileSync } from 'node:fs';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { command, echo, types } from 'clovehitch';
    const note = (text) => echo(text, { err: true });
    const wait = ({ signal }) => { note('ready'); return sleep(60_000, 0, { signal }); };
    const line = 'x'.repeat(9999);
    const code = await command('app', { settings: { shutdownTimeout: Number(process.env.PATIENCE ?? 300) } })
      .option('--out', { type: types.file('w', { atomic: true }), default: '-' })
      .option('--after')
      .around(({ after }, ctx, next) => { globalThis.after = after; ctx.onClose(() => note('closed')); return next(); })
      .verbs({
        wait: (_, ctx) => wait(ctx),
        draft: async ({ out }, ctx) => { await out.write('half'); await wait(ctx); },
        slowClose: (_, ctx) => { ctx.onClose(() => { note('closing'); return sleep(300); }); return wait(ctx); },
        reload: (_, ctx) => { process.once('SIGHUP', () => setImmediate(note, 'reloaded')); return wait(ctx); },
        lonely: (_, ctx) => { process.on('SIGHUP', () => note('listeners ' + process.listenerCount('SIGHUP'))); return wait(ctx); },
        flood: async (_, { signal, onClose }) => {
          onClose(() => writeFileSync('closed.txt', 'yes'));
          for (let n = 0; ; n++) { if (n === 3) note('ready'); console.log(line); await sleep(1, 0, { signal }); }
        },
        spin: () => { note('ready'); for (;;) echo(line); },
        numbers: () => { for (let n = 0; n < 40_000; n++) [echo, console.log, note][n % 3](String(n)); },
        end: () => { for (let n = 0; n < 100; n++) echo(line); process.stdout.end(); },
        quit: () => { for (let n = 0; n < 100; n++) echo(line); process.exit(4); },
      })
      .main();
    if (globalThis.after === 'note') process.on('exit', () => note('main gave ' + code));
    if (globalThis.after === 'forgive') process.exitCode = 0;
    if (globalThis.after === 'late') process.on('exit', () => { note('late'); process.exitCode = 5; });`,
});

async function ready(args: string[]) {
  const app = start(project, process.execPath, ['app.js', ...args]);
  await app.sees('ready');
  return app;
}

describe('after closing', () => {
  test.each([
    ['SIGHUP', 129],
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ] as const)('main returns, and the process dies of %s', async (signal, code) => {
    const app = await ready(['--after', 'note', 'wait']);
    app.child.kill(signal);
    expect([await app.ended, app.text()]).toEqual([
      signal,
      `ready\nclosed\nAborted.\nmain gave ${code}\n`,
    ]);
  });

  test.each([
    ['forgive', 0, ''],
    ['late', 5, 'late\n'],
  ])('a program that changes the code (%s) exits with it', async (after, code, more) => {
    const app = await ready(['--after', after, 'wait']);
    app.child.kill('SIGINT');
    expect([await app.ended, app.text()]).toEqual([code, `ready\nclosed\nAborted.\n${more}`]);
  });

  testWith('script')('Ctrl-C stops a shell loop', async () => {
    const app = terminal(project, 'for n in 1 2; do node app.js wait; echo "went on"; done');
    await app.sees('ready');
    app.type('\x03');
    await app.ended;
    expect(app.text()).toMatch(/closed\r\nAborted.\r\n$/);
  });
});

describe('SIGHUP', () => {
  test('leaves no draft', async () => {
    sh(project, 'mkdir out; printf old > out/a');
    const app = await ready(['--out', 'out/a', 'draft']);
    app.child.kill('SIGHUP');
    expect(await app.ended).toBe('SIGHUP');
    expect(app.text()).toContain("'out/a' was left as it was");
    expect(readdirSync(join(project, 'out'))).toEqual(['a']);
    expect(readFileSync(join(project, 'out/a'), 'utf8')).toBe('old');
  });

  test('twice, as a terminal that closes sends it, does not cut closing short', async () => {
    const app = await ready(['slowClose']);
    app.child.kill('SIGHUP');
    await app.sees('closing');
    app.child.kill('SIGHUP');
    expect([await app.ended, app.text()]).toEqual(['SIGHUP', 'ready\nclosing\nclosed\nAborted.\n']);
  });

  test("is the program's for as long as it listens", async () => {
    const app = await ready(['reload']);
    app.child.kill('SIGHUP');
    await app.sees('reloaded');
    app.child.kill('SIGHUP');
    expect([await app.ended, app.text()]).toEqual([
      'SIGHUP',
      'ready\nreloaded\nclosed\nAborted.\n',
    ]);
  });

  test('finds a library that acts only as the sole listener alone', async () => {
    const app = await ready(['lonely']);
    app.child.kill('SIGHUP');
    await app.sees('listeners 1');
    app.child.kill('SIGTERM');
    expect(await app.ended).toBe('SIGTERM');
  });
});

describe('a reader that has stalled', () => {
  /** Starts the program with a stdout that nobody reads, and waits for that to fill. */
  async function stalled(line: string, env = {}) {
    const child = spawn('bash', ['-c', `exec node app.js ${line}`], {
      cwd: project,
      env: { ...process.env, ...env },
    });
    let notes = '';
    child.stderr.on('data', (text) => (notes += text));
    const ended = once(child, 'exit');
    const isFull = () => child.stdout.readableLength >= child.stdout.readableHighWaterMark;
    await until(isFull, () => notes);
    await sleep(1000);
    return { child, notes: () => notes, ended: ended.then(([code, signal]) => code ?? signal) };
  }

  test.each(['', '2>&1'])('one SIGTERM closes the run and ends it %s', async (redirect) => {
    sh(project, 'rm -f closed.txt');
    const app = await stalled(`flood ${redirect}`);
    app.child.kill('SIGTERM');
    expect(await app.ended).toBe('SIGTERM');
    expect(readFileSync(join(project, 'closed.txt'), 'utf8')).toBe('yes');
  });

  test('a second SIGTERM does not wait for shutdownTimeout', async () => {
    const app = await stalled('flood', { PATIENCE: '600000' });
    app.child.kill('SIGTERM');
    await until(() => app.notes().includes('Aborted.'), app.notes);
    app.child.kill('SIGTERM');
    expect(await app.ended).toBe('SIGTERM');
  });

  test('a loop that never yields stops growing, and SIGTERM ends it', async () => {
    const app = await stalled('spin');
    const again = setInterval(() => app.child.kill('SIGTERM'), 500);
    const kilobytes = Number(sh(project, `ps -o rss= -p ${app.child.pid}`).stdout);
    expect(await app.ended.finally(() => clearInterval(again))).toBe('SIGTERM');
    expect(kilobytes).toBeGreaterThan(0);
    expect(kilobytes).toBeLessThan(200_000);
  });

  test('a loop that never yields learns that the reader has gone', () => {
    expect(sh(project, 'node app.js spin | sleep 2; exit ${PIPESTATUS[0]}')).toMatchObject({
      status: 141,
      stderr: 'ready\nclosed\n',
    });
  });

  test('gets everything, in order, once it reads', () => {
    const { stdout } = sh(project, 'node app.js numbers 2>&1 | (sleep 2; cat)');
    expect(stdout).toBe(`${Array.from({ length: 40_000 }, (_, n) => n).join('\n')}\nclosed\n`);
  });

  test('loses nothing when the program ends the stream', async () => {
    const app = await stalled('end');
    let bytes = 0;
    for await (const chunk of app.child.stdout) bytes += chunk.length;
    expect([bytes, await app.ended]).toEqual([1_000_000, 0]);
  });

  test('loses nothing to process.exit', () => {
    const line = 'node app.js quit | (sleep 2; wc -c); exit ${PIPESTATUS[0]}';
    const { stdout, status } = sh(project, line);
    expect([stdout.trim(), status]).toEqual(['1000000', 4]);
  });
});
