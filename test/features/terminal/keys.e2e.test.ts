// Menus, the wizard, prompts, the pager and the editor, on a real pseudo-terminal.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { projectWith } from '../../support/files.js';
import { sh, terminal, testWith, until } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, echo, flag, group, requireOne, types } from 'clovehitch';
    import { confirm, edit, multiselect, pager, prompt, select, wizardOption } from 'clovehitch/terminal';
    const show = (value) => echo('got ' + JSON.stringify(value));
    const app = group('app').use(wizardOption()).flag('--tidy').action(({ tidy }, ctx) => {
      echo('pid ' + process.pid + '.', { err: true });
      if (tidy) ctx.onClose(() => import('node:fs').then((fs) => fs.writeFileSync('tidied', '')));
    });
    const ropes = ['hemp', { value: 8, label: 'Eight plait', help: 'Supple, and easy to splice.' }, 'nylon\\x1b[2J'];
    app.command('pack').argument('archive').use(requireOne(flag('--create'), flag('--list'))).option('--token', { secret: true }).action(show);
    app.command('one').action(async () => show([await select('Rope', ropes, { default: 8 }), await prompt('Metres')]));
    app.command('many').action(async () => show(await multiselect('Ropes', ropes, { default: ['hemp'] })));
    app.command('hidden').action(async () => show(await prompt('Password', { hideInput: true })));
    app.command('load').option('--title', { prompt: true }).argument('in', { type: types.file() })
      .action(async (v) => show([v.title, await confirm('Sure?'), await select('Rope', ropes), await v.in.text()]));
    app.command('page').action(() => pager(Array.from({ length: 500 }, (_, n) => 'row ' + n + '\\n')).then(() => show('past the pager')));
    app.command('write').action(async () => show(await edit()));
    await app.main();`,
  'common.cjs': `require('clovehitch/terminal').select('Rope', ['hemp', 'jute']).then((rope) => console.log('got ' + rope));`,
  'ed.sh': '#!/bin/sh\necho "editing $$."; read -r line; echo "$line" > "$1"\n',
  'saving.sh': '#!/bin/sh\necho precious > "$1"; echo saved; read -r line\n',
  'wrapper.sh': "#!/bin/sh\nsh -c 'echo $$ > less.pid; exec less'; :\n",
  'tmp/.keep': '',
});
for (const script of ['ed.sh', 'saving.sh', 'wrapper.sh']) chmodSync(join(project, script), 0o755);

const [UP, DOWN, ENTER] = ['\x1b[A', '\x1b[B', '\r'];
const onTerminal = testWith('script');

/** Runs a shell line, then prints its exit code and whether the terminal's modes are as they were. */
function session(line: string, env = {}) {
  const app = terminal(
    project,
    `trap : INT; modes=$(stty -g); ${line}; echo "exit $?"; [ "$modes" = "$(stty -g)" ] && echo restored`,
    env,
  );
  const answer = async (question: string, keys: string) => {
    await app.sees(question);
    app.type(keys);
  };
  const endsWith = async (code: number) => {
    await app.sees(`exit ${code}\r\nrestored`);
    // The cursor is not left hidden.
    expect(app.raw().lastIndexOf('\x1b[?25l')).toBeLessThanOrEqual(
      app.raw().lastIndexOf('\x1b[?25h'),
    );
  };
  const kill = (signal: string) => process.kill(Number(/pid (\d+)\./.exec(app.text())[1]), signal);
  return { ...app, answer, endsWith, kill };
}

const isAlive = (pid: string) => /^[^Z]/.test(sh(project, `ps -o stat= -p ${pid}`).stdout);

describe('menus', () => {
  onTerminal('select starts at its default, and a prompt can follow', async () => {
    const app = session('node app.js one');
    await app.answer('easy to splice', UP + ENTER);
    await app.answer('Rope: hemp\r\n', '');
    await app.answer('Metres: ', '3\r');
    await app.sees('got ["hemp","3"]');
    await app.endsWith(0);
    expect(app.raw()).not.toContain('\x1b[2J');
  });

  onTerminal('multiselect marks with the space bar, and keeps stdout clean', async () => {
    const app = session('node app.js many | sed s/^/piped:/', { NO_COLOR: '1', FORCE_COLOR: '' });
    await app.answer('nylon', ` ${DOWN} ${ENTER}`);
    await app.endsWith(0);
    expect(app.text().match(/piped:.*/g)).toEqual(['piped:got [8]']);
    // eslint-disable-next-line no-control-regex -- a colour
    expect(app.raw()).not.toMatch(/\x1b\[\d+m/);
  });

  onTerminal('select works from CommonJS, outside any run', async () => {
    const app = session('node common.cjs');
    await app.answer('jute', DOWN + ENTER);
    await app.sees('got jute');
    await app.endsWith(0);
  });

  onTerminal.each([
    ['Ctrl-C', '\x03', 'Rope: \r\nAborted.', 130],
    ['Ctrl-D', '\x04', "no answer to 'Rope'", 1],
    ['Escape', '\x1b', 'Rope: \r\nAborted.', 1],
  ])('%s aborts', async (_, keys, words, code) => {
    const app = session('node app.js one');
    await app.answer('nylon', keys);
    await app.sees(words);
    await app.endsWith(code);
  });

  onTerminal.each([3, 12])('a window of %i columns will do', async (columns) => {
    const app = session(`(stty cols ${columns} rows 40; node app.js many)`);
    await until(() => app.raw().includes('\x1b[?25l'), app.raw);
    app.type(`${DOWN} ${ENTER}`);
    await app.sees('got ["hemp",8]');
    await app.endsWith(0);
    // A line that the terminal wrapped by itself would throw off each redrawing.
    const [menu] = app.raw().split('\x1b[?25l')[1].split('\x1b[?25h');
    // eslint-disable-next-line no-control-regex -- the sequences that move the cursor
    const drawn = menu.split(/\r\n|\x1b\[\d*[A-G]/);
    expect(drawn.filter((line) => stripVTControlCharacters(line).length > columns)).toEqual([]);
    expect(drawn.length).toBeGreaterThan(10);
  });

  onTerminal('Ctrl-Z gives the shell its terminal, and fg draws the menu again', async () => {
    const app = session('set -m; node app.js many; [ "$modes" = "$(stty -g)" ] && echo away; fg');
    await app.answer('nylon', '\x1a');
    await app.sees('away');
    await app.answer('nylon', ENTER);
    await app.sees('got ["hemp"]');
    await app.endsWith(0);
  });

  onTerminal('a dumb terminal is asked for a line', async () => {
    const app = session('node app.js many', { TERM: 'dumb' });
    await app.answer('[hemp]: ', '8\r');
    await app.sees('got [8]');
  });
});

describe('the wizard', () => {
  onTerminal('mixes menus and lines, and never shows a secret', async () => {
    const app = session('node app.js --interactive');
    await app.answer('write', ENTER);
    await app.answer('ARCHIVE: ', 'my rope\r');
    await app.answer('--list', DOWN + ENTER);
    await app.answer('--token', UP + ENTER);
    await app.answer('--token: ', 'hunter2\r');
    await app.answer('--tidy', ENTER);
    await app.sees("Running: app pack --list --token '***' 'my rope'\r\n");
    expect(app.raw().split('Running')[0]).not.toContain('hunter2');
    await app.sees('"token":"hunter2"');
    await app.endsWith(0);
  });

  onTerminal.each([
    ['\x03', 130],
    ['\x04', 1],
  ])('runs nothing after %j', async (key, code) => {
    const app = session('node app.js pack a --list --interactive');
    await app.answer('--token', key);
    await app.endsWith(code);
    expect(app.text()).not.toMatch(/Running|got/);
  });
});

describe('with data on stdin', () => {
  onTerminal.each(['', '2>/dev/null'])('questions use the terminal %s', async (redirect) => {
    const app = session(`echo data | node app.js load - ${redirect}`);
    await app.answer('Title: ', 'T\r');
    await app.answer('Sure? [y/N]: ', 'y\r');
    await app.answer('nylon', ENTER);
    await app.sees('got ["T",true,"hemp","data\\n"]');
    await app.endsWith(0);
  });

  onTerminal('the wizard moves to the terminal after the answer -', async () => {
    const app = session(`printf -- '-\\ndata\\n' | node app.js load --title T --interactive`);
    await app.answer('--tidy', ENTER);
    await app.answer('Sure? [y/N]: ', 'y\r');
    await app.answer('nylon', ENTER);
    await app.sees('got ["T",true,"hemp","data\\n"]');
    await app.endsWith(0);
  });

  onTerminal.each(['', '2>&1 | cat'])('the editor gets the terminal %s', async (redirect) => {
    const app = session(`echo data | node app.js write ${redirect}`, { EDITOR: './ed.sh' });
    await app.answer('editing', 'typed\r');
    await app.sees('got "typed\\n"');
  });

  testWith('setsid')('with no terminal, the data is neither an answer nor keys', () => {
    const detached = (line) =>
      sh(project, `echo data | setsid -w node app.js ${line}`, { EDITOR: './ed.sh' });
    expect(detached('load -')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("cannot ask 'Sure?'"),
    });
    expect(detached('write').stdout).toContain('got "\\n"');
  });
});

describe.each(['', '--tidy'])('a signal, in a run %s', (tidy) => {
  onTerminal.each([
    ['hidden', 'Password: ', 'SIGHUP', 129],
    ['hidden', 'Password: ', 'SIGTERM', 143],
    ['one', 'nylon', 'SIGHUP', 129],
    ['one', 'nylon', 'SIGINT', 130],
  ])('at %s (%s): %s leaves the terminal as it was', async (name, question, signal, code) => {
    const app = session(`node app.js ${tidy} ${name}`);
    await app.sees(question);
    app.kill(signal);
    await app.endsWith(code);
  });

  testWith('script', 'less')('ends the pager, even one that a script started', async () => {
    const app = session(`node app.js ${tidy} page`, { PAGER: './wrapper.sh' });
    await app.sees('row 28');
    app.kill('SIGTERM');
    await app.endsWith(143);
    expect(isAlive(readFileSync(join(project, 'less.pid'), 'utf8'))).toBe(false);
    expect(app.text()).not.toContain('past the pager');
  });

  onTerminal('says where the text is that the editor had saved', async () => {
    const app = session(`node app.js ${tidy} write`, { EDITOR: './saving.sh', TMPDIR: project });
    await app.sees('saved');
    app.kill('SIGTERM');
    await app.endsWith(143);
    expect(readFileSync(/is kept in (.*)/.exec(app.text())[1], 'utf8')).toBe('precious\n');
  });

  onTerminal('ends the editor, and leaves no empty draft', async () => {
    const env = { EDITOR: './ed.sh', TMPDIR: join(project, 'tmp') };
    const app = session(`node app.js ${tidy} write`, env);
    await until(() => /editing \d+\./.test(app.text()), app.text);
    app.kill('SIGTERM');
    await app.endsWith(143);
    expect(isAlive(/editing (\d+)/.exec(app.text())[1])).toBe(false);
    expect(readdirSync(join(project, 'tmp'))).toEqual(['.keep']);
  });
});

onTerminal.each([
  ['hidden', 'Password: '],
  ['one', 'nylon'],
])('a terminal that closes at %s lets the run close, with no crash', async (name, question) => {
  sh(project, 'rm -f tidied code');
  // The inner shell outlives the terminal, to record how the program ended.
  const app = terminal(project, `(trap : HUP; node app.js --tidy ${name}; echo $? > code); :`);
  await app.sees(question);
  app.child.kill('SIGKILL');
  const code = () =>
    existsSync(join(project, 'code')) && readFileSync(join(project, 'code'), 'utf8');
  await until(code, app.text);
  expect([code(), existsSync(join(project, 'tidied'))]).toEqual(['129\n', true]);
});
