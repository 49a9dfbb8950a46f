import { CliError, echo } from 'clovehitch';
import { verbosityOption } from 'clovehitch/terminal';
import { app, run } from '../../support/run.js';

test.each([
  ['a return', () => undefined, 'commit'],
  ['ctx.exit(0)', (ctx) => ctx.exit(0), 'commit'],
  ['ctx.exit(3)', (ctx) => ctx.exit(3), 'rollback'],
  ['process.exitCode', () => void (process.exitCode = 3), 'rollback'],
  ['a rejection with no reason', () => Promise.reject(), 'rollback'],
  ['io.signal', (_, aborter) => aborter.abort(), 'rollback'],
])('onClose is told of every ending but success: %s', async (_, end, told) => {
  const aborter = new AbortController();
  const program = app().action((__, ctx) => {
    ctx.onClose(({ error }) => echo(error ? 'rollback' : 'commit'));
    return end(ctx, aborter);
  });
  expect((await run(program, '', { signal: aborter.signal })).stdout).toBe(`${told}\n`);
});

test("--verbose lists a CliError's causes, each once", async () => {
  const inner = new Error('refused');
  const error = new CliError('no', { cause: new Error('fetch failed', { cause: inner }) });
  inner.cause = error;
  const program = app()
    .use(verbosityOption())
    .action(() => Promise.reject(error));
  expect((await run(program, '')).stderr).toBe('error: no\n');
  expect((await run(program, '-v')).stderr).toBe(
    'error: no\n  caused by: fetch failed\n  caused by: refused\n',
  );
});
