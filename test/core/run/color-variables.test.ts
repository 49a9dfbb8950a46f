import { echo, style } from 'clovehitch';
import { app, sink } from '../../support/run.js';

test.each([
  [{}, true, true],
  [{ NODE_DISABLE_COLORS: '1' }, true, false],
  [{ NODE_DISABLE_COLORS: '' }, true, true],
  [{ CLICOLOR: '0' }, true, false],
  [{ CLICOLOR: '1' }, false, false],
  [{ CLICOLOR_FORCE: '1' }, false, true],
  [{ CLICOLOR_FORCE: '0' }, false, false],
  [{ CLICOLOR_FORCE: '0' }, true, true],
  [{ CLICOLOR_FORCE: '1', CLICOLOR: '0' }, false, true],
  [{ CLICOLOR_FORCE: '1', NODE_DISABLE_COLORS: '1' }, true, false],
  [{ CLICOLOR_FORCE: '1', NO_COLOR: '1' }, true, false],
  [{ CLICOLOR_FORCE: '1', FORCE_COLOR: '0' }, true, false],
  [{ NODE_DISABLE_COLORS: '1', CLICOLOR: '0', FORCE_COLOR: '1' }, false, true],
])('with %j, and a terminal: %s, colour is %s', async (env, isTTY, isColored) => {
  const stdout = sink({ isTTY });
  await app()
    .action(() => echo(style.red('x')))
    .run([], { env, stdout });
  expect(stdout.text).toBe(isColored ? '\x1b[31mx\x1b[39m\n' : 'x\n');
});
