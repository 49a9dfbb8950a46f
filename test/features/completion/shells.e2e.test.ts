import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { testWith } from '../../support/process.js';
import {
  ODD,
  OFFLINE,
  openShell,
  pathOf,
  shellProject,
  SHELLS,
  type ShellName,
} from '../../support/shells.js';
import { environmentOf } from '../../support/transcripts.js';

const LEFT = '\x1b[D';
const END = '\x05';

/** Keys, and the words that the program must then get. `␣` is a space that most shells add. */
type Typed = [keys: string, words: string[]];

const EVERYWHERE: Typed[] = [
  // The rules leave nothing to offer, so the word stays as it is.
  ['dep\t␣--fast --fa\t', ['deploy', '--fast', '--fa']],
  ['deploy --fai\t', ['deploy', '--fair']],
  [
    `deploy ${ODD.map((_, index) => `--e${index} \t`).join('␣')}`,
    ['deploy', ...ODD.flatMap((text, index) => [`--e${index}`, text])],
  ],
  [
    `deploy ${ODD.map((_, index) => `--e${index}=\t`).join('␣')}`,
    ['deploy', ...ODD.map((text, index) => `--e${index}=${text}`)],
  ],
  [
    'deploy --to db:\t␣--to=db:o\t␣--to a=\t␣--to ü\t␣-tmy\t',
    ['deploy', '--to', 'db:one', '--to=db:one', '--to', 'a=b', '--to', 'ünï', '-tmy env'],
  ],
  [
    `deploy --to 'my\t␣--to "it\t␣--to "sa\t␣--to '$\t`,
    ['deploy', '--to', 'my env', '--to', "it's", '--to', 'say "hi"!', '--to', '$HOME'],
  ],
  ['deploy so\tin\t', ['deploy', 'some dir/inner file']],
  ['deploy --in=so\tin\t', ['deploy', '--in=some dir/inner file']],
  ["deploy --cols id,i\t␣--cols 'id,f\t", ['deploy', '--cols', 'id,id', '--cols', 'id,full name']],
  [`deploy --fai --fast${LEFT.repeat(7)}\t${END}`, ['deploy', '--fair', '--fast']],
  [`deploy --e0  --fast${LEFT.repeat(7)}\t${END}`, ['deploy', '--e0', 'my env', '--fast']],
  ['deploy ~/so\tin\t', ['deploy', expect.stringMatching(/^(~|\/.*)\/some dir\/inner file$/)]],
  ["deploy --to '@\t", ['deploy', '--to', '@all']],
  ['deploy --format pD\t␣--format=T\t', ['deploy', '--format', 'Pdf', '--format=text']],
  ['deploy --va\tA=1', ['deploy', '--var.A=1']],
  ['li\t␣--st\t', ['lint', '--strict']],
  ['he\t␣des\t', ['help', 'destroy']],
  // No file is offered where the program takes none.
  ['destroy READ\t', ['destroy', 'READ']],
];

const POSIX: Typed[] = [
  [
    `deploy --to my\\ \t--to \\[\t--to 'it\t`,
    ['deploy', '--to', 'my env', '--to', '[x]', '--to', "it's"],
  ],
  ["deploy --e10 '\t--e0 \t", ['deploy', '--e10', "'q'", '--e0', 'my env']],
  ['deploy $HERE/app.j\t', ['deploy', './app.js']],
  ['deploy 2>/dev/null --fai\t', ['deploy', '--fair']],
];

const OTHER_CASE: Typed = ['deploy read\t', ['deploy', 'README']];

const ONLY_IN: Record<ShellName, Typed[]> = {
  bash: [...POSIX, ['deploy read\t', ['deploy', 'read']]],
  zsh: [...POSIX, ['deploy read\t', ['deploy', 'read']]],
  fish: [...POSIX, OTHER_CASE],
  powershell: [
    OTHER_CASE,
    [
      "deploy --to my` \t --to 'it''\t --to a,\t -t:db\t",
      ['deploy', '--to', 'my env', '--to', "it's", '--to', 'a,b', '-t:db'],
    ],
    // After a bare comma, quotes would reach the program.
    ['deploy --cols id,f\t', ['deploy', '--cols', 'id,f']],
    ['deploy $HOME/READ\t', ['deploy', expect.stringMatching(/^\/.*\/README$/)]],
    ['deploy 2>$null --fai\t', ['deploy', '--fair']],
  ],
  nushell: [
    OTHER_CASE,
    ['deploy --to `my\t--to "back\\\\s\t', ['deploy', '--to', 'my env', '--to', 'back\\slash']],
  ],
};

const MENU = {
  powershell: 'Set-PSReadLineKeyHandler Tab MenuComplete',
} as Partial<Record<ShellName, string>>;

/** Each shell's arguments to load a script, and print `deploy` if that now completes `$NAME`. */
const LOADING: Record<ShellName, string[]> = {
  bash: ['-c', 'source script.ps1; complete -p -- "$NAME" >/dev/null && echo deploy'],
  zsh: ['-fc', 'source script.ps1; [[ -n $_comps[$NAME] ]] && echo deploy'],
  fish: ['-Nc', 'source script.ps1; complete | string match -q "*touch*"; and echo deploy'],
  powershell: [
    '-NoProfile',
    '-Command',
    `. ./script.ps1; (TabExpansion2 "& '$($env:NAME -replace "['’]", '$0$0')' dep").CompletionMatches.CompletionText`,
  ],
  nushell: [
    '-nc',
    'source script.ps1; do $env.config.completions.external.completer [$env.NAME dep] | to json',
  ],
};

describe.each(Object.keys(SHELLS) as ShellName[])('%s', (name) => {
  const [program, , , load] = SHELLS[name];
  const test = testWith('script', program);

  test('Tab gives the program each candidate as one unchanged word', async () => {
    const shell = await openShell(name);
    for (const [keys, words] of [...EVERYWHERE, ...ONLY_IN[name]]) {
      const line = `my-app ${keys.replaceAll('␣', name === 'powershell' ? ' ' : '')}`;
      expect([keys, await shell.enter(line)]).toEqual([keys, words]);
    }
  }, 600_000);

  test('a list of candidates shows their help, where the shell can', async () => {
    const shell = await openShell(name, load, ...[MENU[name] ?? []].flat());
    shell.type(`my-app de\t${name === 'bash' ? '\t' : ''}`);
    await shell.sees(name === 'bash' ? 'destroy' : 'Ship it: $(now).');
  });

  test("a program's name stays text in the script", () => {
    const NAME = 'a\'’"; touch ran; $(touch ran) `touch ran` b';
    const project = shellProject(NAME);
    const env = { ...environmentOf(project), ...OFFLINE, NAME };
    const run = (file: string, args: string[]) =>
      spawnSync(file, args, { cwd: project, env, encoding: 'utf8' });
    const script = run(process.execPath, ['app.js', '--completion', name]).stdout;
    writeFileSync(join(project, 'script.ps1'), script);
    expect(run(pathOf(program), LOADING[name])).toMatchObject({
      stdout: expect.stringContaining('deploy'),
      stderr: '',
    });
    expect(existsSync(join(project, 'ran'))).toBe(false);
  });
});
