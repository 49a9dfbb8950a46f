import { projectWith } from '../../support/files.js';
import { terminal, testWith, until } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, echo } from 'clovehitch';
    import { exec, pager, progress, spinner } from 'clovehitch/terminal';
    const login = command('login').option('--user', { prompt: true }).passwordOption().action((v) => echo('got ' + v.user + ' ' + v.password.length));
    const spin = command('spin').action(() => { const bar = progress({ label: 'Spinning' }); for (;;) bar.advance(); });
    const page = command('page').action(() => pager(Array.from({ length: 500 }, (_, n) => 'row ' + n + '\\n')));
    const build = command('build').action(() => spinner('Building', () => exec('printf', ['half'])));
    const quit = command('quit').action(() => spinner('Leaving', () => process.exit(3)));
    await { login, spin, page, build, quit }[process.argv[2]].main([]);`,
});

/**
 * Runs a command on a terminal, then prints its exit code and whether the terminal's modes are as
 * they were.
 */
function session(name: string, redirect = '') {
  return terminal(
    project,
    `trap : INT; modes=$(stty -g); node app.js ${name} ${redirect}; echo "exit $?"; [ "$modes" = "$(stty -g)" ] && echo restored`,
  );
}

const onTerminal = testWith('script');

onTerminal('a hidden answer is never shown, and a visible one can be edited', async () => {
  const app = session('login');
  await app.sees('User: ');
  app.type('anx\x7fn\r');
  await app.sees('Password: ');
  app.type('hunter2\r');
  await app.sees('confirmation: ');
  app.type('hunter2\r');
  await app.sees('got ann 7\r\nexit 0\r\nrestored');
  expect(app.raw()).not.toContain('hunter2');
});

onTerminal('text that is pasted in the middle of an answer stays there', async () => {
  const app = session('login');
  await app.sees('User: ');
  app.type('ad');
  await app.sees('ad');
  app.type('\x1b[Dbc\r');
  await app.sees('Password: ');
  app.type('x\rx\r');
  await app.sees('got abcd 1');
});

onTerminal('a long paste is drawn a few times, and not once for each character', async () => {
  const app = session('login');
  await app.sees('User: ');
  app.type(`<>\x1b[D${'rope '.repeat(4000)}\r`);
  await app.sees('Password: ');
  app.type(`${'é'.repeat(50_000)}\r`.repeat(2));
  await app.sees(`got <${'rope '.repeat(4000)}> 50000`);
  expect(app.raw().split('User: ').length).toBeLessThan(200);
});

onTerminal('a paste goes on into the next answer, which stays hidden', async () => {
  const app = session('login');
  await app.sees('User: ');
  app.type('ann\r\nhunter2\rhun');
  await app.sees('confirmation: ');
  app.type('ter2\r');
  await app.sees('got ann 7');
  expect(app.raw()).not.toContain('hun');
});

onTerminal('process.exit leaves no spinner on the screen', async () => {
  const app = session('quit');
  await app.sees('restored');
  expect(app.raw()).toContain('Leaving  0s\r\x1b[Kexit 3');
});

onTerminal('pasted lines answer the questions in turn, and piped output stays clean', async () => {
  const app = session('login', '| sed s/^/piped:/');
  await app.sees('User: ');
  app.type('ann\r');
  await app.sees('Password: ');
  app.type('hunter2\rhunter2\r');
  await app.sees('restored');
  expect(app.text().match(/piped:.*/g)).toEqual(['piped:got ann 7']);
  expect(app.raw()).not.toContain('hunter2');
});

onTerminal.each([
  ['Ctrl-C', 'half\x03', 130],
  ['Ctrl-D', '\x04', 1],
])('%s aborts, and echo is restored', async (_, keys, code) => {
  for (const before of ['', 'ann\r']) {
    const app = session('login');
    await app.sees('User: ');
    app.type(before);
    if (before) await app.sees('Password: ');
    app.type(keys);
    await app.sees('restored');
    expect(app.text()).toContain(`Aborted.\r\nexit ${code}\r\n`);
  }
});

onTerminal('Ctrl-C stops a busy progress loop, with the cursor still shown', async () => {
  const app = session('spin');
  await app.sees('/s');
  app.type('\x03');
  await app.sees('exit 130\r\nrestored');
  expect(app.raw()).not.toContain('\x1b[?25l');
});

onTerminal("a spinner does not draw over a child's unfinished line", async () => {
  const app = session('build');
  await app.sees('exit 0');
  // The spaces carry the cursor to the next row of the 100 columns before anything is erased.
  expect(app.raw()).toContain(`Building\r\nhalf${' '.repeat(100)}\r`);
});

testWith('script', 'less')('less pages the text, and keeps Ctrl-C to itself', async () => {
  const app = session('page');
  await app.sees('row 28');
  app.type('\x03');
  // less drops a key that arrives while it deals with the signal.
  await until(() => app.text().includes('exit') || app.type('q'), app.text);
  // A key that comes too late for less is echoed, perhaps between these two.
  await app.sees('exit 0');
  await app.sees('restored');
  expect(app.text()).not.toContain('row 400');
});
