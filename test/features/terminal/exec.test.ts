import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { CliError, DefinitionError, group, returns } from 'clovehitch';
import { callTool } from 'clovehitch/mcp';
import { confirm, exec, verbosityOption } from 'clovehitch/terminal';
import { folderWith } from '../../support/files.js';
import { until } from '../../support/process.js';
import { app, run } from '../../support/run.js';

const { PATH } = process.env;
const inRun = (handler, io = {}, settings?) =>
  run(app(settings).action(handler), '', { env: { PATH }, ...io });
const shell = (script, options?) => exec('sh', ['-c', script], options);
const appears = (path) =>
  until(
    () => existsSync(path),
    () => path,
  );

function isAlive(pid) {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

test('each argument stays one argument, and output goes where echo writes', async () => {
  const args = ['a b', '$HOME', '"; exit 3', '', '*', 'x\ny'];
  const program = app()
    .use(returns())
    .action(() => exec('printf', ['[%s]', ...args]).then(({ stdout }) => stdout));
  const printed = args.map((arg) => `[${arg}]`).join('');
  expect((await run(program, '', { env: { PATH } })).stdout).toBe(`${printed}""\n`);
  expect(await run(program, '--json', { env: { PATH } })).toMatchObject({
    stdout: '""\n',
    stderr: printed,
  });
});

test("a tool's child has an empty stdin, and its output is the tool's text", async () => {
  const root = group('app');
  root.command('go', { effect: 'read' }).action(async () => void (await shell('cat; echo hi')));
  expect(await callTool(root, 'go', {}, { env: { PATH } })).toMatchObject({ text: 'hi\n' });
});

test("it starts in the run's folder, with the run's variables and then its own", async () => {
  const cwd = folderWith({ 'sub/file': '' });
  const options = { cwd: 'sub', env: { B: 'own', C: undefined }, capture: true };
  const { result } = await inRun(() => shell('pwd -P; echo $A $B $C >&2', options), {
    cwd,
    env: { PATH, A: 'a', B: 'b', C: 'c' },
  });
  expect(result).toEqual({ exitCode: 0, stdout: `${cwd}/sub\n`, stderr: 'a own\n' });
});

describe('stdin', () => {
  test('is input, which the child need not read', async () => {
    const input = 'x'.repeat(1 << 22);
    expect((await inRun(() => shell('head -c 2', { input }))).stdout).toBe('xx');
    expect((await inRun(() => shell('exec <&-; sleep 0.05', { input }))).exitCode).toBe(0);
  });

  test("is the run's, and what the child leaves is there for a question", async () => {
    const handler = async () => {
      await shell('true');
      await shell('read first; echo $first');
      return confirm('Sure?');
    };
    expect(await inRun(handler, { input: 'one\ny\n' })).toMatchObject({
      stdout: 'one\n',
      result: true,
    });
  });

  test('may be a stream that never ends', async () => {
    const stdin = new PassThrough();
    stdin.write('one\n');
    expect((await inRun(() => shell('head -1'), { stdin })).stdout).toBe('one\n');
  });
});

describe('a failure', () => {
  const cwd = folderWith({ plain: 'text' });
  test.each([
    [['sh', ['-c', 'exit 7']], 7, "sh -c 'exit 7' failed with exit code 7"],
    [['sh', ['-c', 'kill -9 $$']], 137, "sh -c 'kill -9 $$' was killed by SIGKILL"],
    [['no-such-tool', []], 127, "the program 'no-such-tool' was not found"],
    [['./plain', []], 126, expect.stringMatching(/^could not start '.\/plain'.*EACCES/)],
    [['./plain/below', []], 126, expect.stringContaining('ENOTDIR')],
  ])('%j is a CliError, or with check off a code', async ([file, args], exitCode, message) => {
    const { error } = await inRun(() => exec(file, args), { cwd });
    expect([error instanceof CliError, error]).toMatchObject([true, { exitCode, message }]);
    const { result } = await inRun(() => exec(file, args, { check: false }), { cwd });
    expect(result).toMatchObject({ exitCode });
  });

  test('shows the stderr that was captured', async () => {
    const { stderr } = await inRun(() => shell('echo $((6*7)) >&2; exit 1', { capture: true }));
    expect(stderr).toMatch(/exit code 1\n42\n$/);
  });

  test('tells a missing folder from a missing program', async () => {
    const { stderr } = await inRun(() => exec('true', [], { cwd: '/no/such' }));
    expect(stderr).toBe("error: there is no folder '/no/such'\n");
  });

  test('and the command that -v shows hold no secret', async () => {
    const program = app()
      .use(verbosityOption())
      .option('--pw', { secret: true })
      .action(({ pw }) => exec('false', [`-p${pw}`]));
    expect((await run(program, ['-v', '--pw', "it's secret"], { env: { PATH } })).stderr).toBe(
      "$ false '-p***'\nerror: false '-p***' failed with exit code 1\n",
    );
  });

  test('of the author says what to write', async () => {
    await expect(exec('ls', { capture: true } as never)).rejects.toThrow(DefinitionError);
    await expect(exec('ls', [1] as never)).rejects.toThrow(/array of strings/);
  });
});

test('a daemon that keeps the pipes open does not hold the run up', async () => {
  const { result } = await inRun(() => shell('sleep 600 & echo $!', { capture: true }));
  expect(process.kill(Number((result as { stdout: string }).stdout.match(/^\d+/)[0]))).toBe(true);
});

test('a capture past its limit ends the child', async () => {
  const { stderr } = await inRun(() => exec('yes', [], { capture: true, check: false }));
  expect(stderr).toBe('error: yes printed more than the 64 MB that can be captured\n');
});

describe('no child outlives its run', () => {
  test('cancelling kills one that ignores SIGTERM, before onClose, which may run another', async () => {
    const cwd = folderWith();
    const aborter = new AbortController();
    void appears(join(cwd, 'ready')).then(() => aborter.abort());
    const handler = async (_, ctx) => {
      ctx.onClose(() => shell('kill -0 $(cat pid) 2>/dev/null || echo gone'));
      await shell('trap "" TERM; echo $$ > pid; touch ready; sleep 60').catch(() => undefined);
      await shell('echo too late');
    };
    const ran = await inRun(handler, { cwd, signal: aborter.signal }, { shutdownTimeout: 50 });
    expect([ran.stdout, ran.error]).toEqual(['gone\n', aborter.signal.reason]);
  });

  test('one that nobody awaits is stopped, and says so', async () => {
    const cwd = folderWith();
    let failure;
    await inRun(
      async () => {
        failure = shell('echo $$ > pid; touch ready; sleep 60').catch((error) => error);
        await appears(join(cwd, 'ready'));
      },
      { cwd },
    );
    expect(isAlive(readFileSync(join(cwd, 'pid'), 'utf8'))).toBe(false);
    expect((await failure).message).toContain('await exec()');
  });
});

test('an argument or a folder that the system refuses is an error with no stack', async () => {
  const withNul = await inRun(() => exec('echo', ['a\0b']));
  expect([withNul.exitCode, withNul.error]).toEqual([126, expect.any(CliError)]);
  for (const cwd of [process.execPath, join(process.execPath, 'below')]) {
    expect((await inRun(() => exec('pwd', [], { cwd }))).stderr).toMatch(
      /^error: there is no folder/,
    );
  }
});
