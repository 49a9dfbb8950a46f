// Real shells on a pseudo-terminal, with a program in them that records the words it is given.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from './files.js';
import { terminal, until } from './process.js';
import { link } from './transcripts.js';

export const ODD = [
  'my env',
  'db:one',
  "it's",
  '[x]',
  '$HOME',
  'a=b',
  'say "hi"!',
  'back\\slash',
  '*;`id`',
  'ünï',
  "'q'",
  'a,b',
  '@all',
  '‘日本’ #1',
  'x/.../y',
  '007',
  '~no-one',
  '(1|2){3}',
];

const PROGRAM = `
  import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
  import { command, flag, group, helpCommand, mutuallyExclusive, types } from 'clovehitch';
  const odd = ${JSON.stringify(ODD)};
  const plugins = { list: () => [{ name: 'lint' }], find: (name) => name === 'lint' ? command(name).flag('--strict') : undefined };
  const app = group(process.env.NAME ?? 'my-app', { plugins }).completionOption().addCommand(helpCommand());
  const deploy = app.command('deploy', { help: 'Ship it: $(now).' }).use(mutuallyExclusive(flag('--fast'), flag('--fair')));
  odd.forEach((text, index) => deploy.option('--e' + index, { complete: () => [text] }));
  deploy.choice('-t, --to', odd).argument('file', { type: types.path(), required: false });
  deploy.choice('--format', ['Pdf', 'text'], { caseSensitive: false }).option('--var.*').option('--in', { type: types.file() });
  deploy.option('--cols', { type: types.list(types.choice(['id', 'full name'])) });
  app.command('destroy', { help: 'Tear it down.' });
  const words = process.argv.slice(2);
  if (words[0] === '--completion') {
    appendFileSync('asked', '.');
    await app.main();
  } else {
    writeFileSync('argv.tmp', JSON.stringify(words));
    renameSync('argv.tmp', 'argv.json');
    writeFileSync('/dev/tty', 'ENDED');
  }`;

/** For each shell: its program and arguments, how to set its prompt, and how to load a script. */
export const SHELLS = {
  bash: ['bash', '--norc --noprofile', 'PS1="ready> "', 'source <(my-app --completion bash)'],
  zsh: ['zsh', '-f', 'PS1="ready> "', 'source <(my-app --completion zsh)'],
  fish: [
    'fish',
    '--no-config',
    'function fish_prompt; echo -n "ready> "; end; set fish_autosuggestion_enabled 0',
    'my-app --completion fish | source',
  ],
  powershell: [
    'pwsh',
    '-NoLogo -NoProfile',
    // An Enter that is typed while a Tab is being answered can arrive as a line feed.
    'function prompt { "ready> " }; Set-PSReadLineOption -PredictionSource None; ' +
      'Set-PSReadLineKeyHandler -Chord Ctrl+Enter,Ctrl+j -Function AcceptLine',
    'my-app --completion powershell | Out-String | Invoke-Expression',
  ],
  nushell: [
    'nu',
    '--no-config-file --no-history',
    '$env.PROMPT_COMMAND = "ready"; $env.PROMPT_INDICATOR = "> "; my-app --completion nushell | save app.nu',
    'source app.nu',
  ],
} as const;

export type ShellName = keyof typeof SHELLS;

export const OFFLINE = { POWERSHELL_TELEMETRY_OPTOUT: '1', POWERSHELL_UPDATECHECK: 'Off' };

/** The tests' own `PATH` is short, and a shell may be installed elsewhere. */
export const pathOf = (program: string): string =>
  execSync(`command -v ${program}`, { encoding: 'utf8' }).trim();

export function shellProject(name = 'my-app'): string {
  const project = projectWith({ 'app.js': PROGRAM, 'some dir/inner file': '', README: '' });
  link(project, name, join(project, 'app.js'));
  return project;
}

/** Starts a shell, and runs `setUp` in it: by default, the line that loads the script. */
export async function openShell(shell: ShellName, ...setUp: string[]) {
  const [program, args, prompt, load] = SHELLS[shell];
  const project = shellProject();
  const screen = terminal(project, `exec '${pathOf(program)}' ${args}`, { HERE: '.', ...OFFLINE });
  // PowerShell and Nushell ask the terminal where the cursor is, and wait for the answer.
  screen.child.stdout.on('data', (text: string) => {
    screen.type('\x1b[1;1R'.repeat(text.split('\x1b[6n').length - 1));
  });
  const read = (name: string): string =>
    existsSync(join(project, name)) ? readFileSync(join(project, name), 'utf8') : '';

  /** Types a line that ends by running the program, and gives the words that it got. */
  const enter = async (keys: string): Promise<string[]> => {
    rmSync(join(project, 'argv.json'), { force: true });
    // Nushell takes keys that come together as one edit, so there each Tab has to be waited for.
    for (const part of shell === 'nushell' ? keys.split(/(?<=\t)/) : [keys]) {
      const asked = read('asked');
      screen.type(part);
      if (shell === 'nushell' && part.endsWith('\t')) {
        await until(() => read('asked') !== asked, screen.text);
      }
    }
    const before = screen.raw().length;
    // In Nushell, the first Enter may only close a menu that has nothing to offer.
    screen.type(shell === 'nushell' ? '\r\r' : '\r');
    // Each Tab that is answered renews the wait, since a line may hold many.
    while (!read('argv.json')) {
      const asked = read('asked');
      await until(() => read('argv.json') || read('asked') !== asked, screen.text);
    }
    // Keys that come before the next prompt would meet a terminal that is in line mode.
    await until(() => /ENDED.*ready/s.test(screen.raw().slice(before)), screen.text);
    return JSON.parse(read('argv.json'));
  };

  await until(() => /[>#$%] /.test(screen.text()), screen.text);
  for (const line of [prompt, ...(setUp.length > 0 ? setUp : [load])]) {
    await enter(`${line}; my-app`);
  }
  return { ...screen, enter, read };
}
