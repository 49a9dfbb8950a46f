// Completion under the ways in which users set their shells up.
import { sh, testWith } from '../../support/process.js';
import { openShell, pathOf, shellProject, SHELLS, type ShellName } from '../../support/shells.js';

const load = (shell: ShellName): string => SHELLS[shell][3];
const FAIR = ['deploy', '--fair'];
const INNER = ['deploy', 'some dir/inner file'];

describe('bash', () => {
  const test = testWith('script');

  test('without compopt, as in 3.2, no space follows a directory or a family', async () => {
    const { enter } = await openShell('bash', 'enable -n compopt', load('bash'));
    expect(await enter('my-app dep\tso\tin\t--va\tA=1')).toEqual([...INNER, '--var.A=1']);
    expect(await enter("my-app deploy 'so\tin\t--fai\t")).toEqual([...INNER, '--fair']);
  });

  test('the target of a redirection is a file', async () => {
    const { enter, read } = await openShell('bash', load('bash'));
    for (const redirection of ['> RE', '>RE', '2>> RE', '< so\tin']) {
      expect(await enter(`my-app deploy ${redirection}\t--fai\t`)).toEqual(FAIR);
    }
    await enter('echo x > README; my-app destroy>RE\t');
    expect(read('README')).toBe('');
  });

  test('an alias completes as the line that it stands for', async () => {
    const { enter } = await openShell(
      'bash',
      load('bash'),
      `alias a=my-app d='A=1 my-app deploy --fast' p='~/bin/my-app deploy'`,
      'complete -F _clovehitch_my_2dapp a d p',
    );
    expect(await enter('a dep\t--fai\t')).toEqual(FAIR);
    expect(await enter('d --fai\t --fo\t')).toEqual(['deploy', '--fast', '--fai', '--format']);
    expect(await enter('p --fai\t')).toEqual(FAIR);
  });

  test('paths obey completion-ignore-case', async () => {
    const { enter } = await openShell('bash', load('bash'), 'bind "set completion-ignore-case on"');
    expect(await enter('my-app deploy SO\tIN\t--in=rea\t')).toEqual([...INNER, '--in=README']);
  });
});

describe('zsh', () => {
  const test = testWith('script', 'zsh');

  test('the script on fpath answers every Tab', async () => {
    const { enter } = await openShell(
      'zsh',
      'mkdir f; my-app --completion zsh > f/_my-app',
      'fpath=(~/f $fpath); autoload -Uz compinit; compinit -u',
    );
    expect(await enter('my-app dep\t--fai\t--fo\t')).toEqual([...FAIR, '--format']);
  });

  test.each(['unsetopt', 'setopt'])('an alias completes after %s complete_aliases', async (set) => {
    const { enter } = await openShell(
      'zsh',
      load('zsh'),
      `${set} complete_aliases; alias a=my-app d='A=1 my-app deploy'; compdef a=my-app d=my-app`,
    );
    expect(await enter('a dep\t--fai\t')).toEqual(FAIR);
    expect(await enter('d --fai\t')).toEqual(FAIR);
  });

  test('paths obey matcher-list', async () => {
    const style = "zstyle ':completion:*' matcher-list '' 'm:{a-zA-Z}={A-Za-z}'";
    const { enter } = await openShell('zsh', load('zsh'), style);
    expect(await enter('my-app deploy SO\tIN\t--in=rea\t')).toEqual([...INNER, '--in=README']);
  });
});

testWith('script', 'fish')('fish completes an alias', async () => {
  const { enter } = await openShell('fish', load('fish'), 'alias d "my-app deploy"');
  expect(await enter('d --fai\t')).toEqual(FAIR);
});

describe('Nushell', () => {
  const test = testWith('script', 'nu');

  test('an alias completes, and paths obey case_sensitive', async () => {
    const { enter } = await openShell(
      'nushell',
      load('nushell'),
      'alias d = my-app deploy; $env.config.completions.case_sensitive = true',
    );
    expect(await enter('d --fai\tREA\t')).toEqual([...FAIR, 'README']);
    expect(await enter('^my-app deploy rea\t')).toEqual(['deploy', 'rea']);
  });

  test('the completer that was there still serves other programs', async () => {
    const shell = await openShell(
      'nushell',
      '$env.config.completions.external.completer = {|spans| [($spans.0 + "-served")] }',
      load('nushell'),
    );
    shell.type('other \t');
    await shell.sees('other-served');
  });

  // From 0.116, Nushell gives each parameter of a completer the input that it is named for.
  test.each([
    ['my-app', '{|spans| [] }', 'deploy '],
    ['other', '{|spans| [{value: $spans.0}] }', 'other'],
    ['other', '{|token: record, place| [{value: ($place.command.0 + $token.text)}] }', 'otherdep'],
    ['other', '{ |buffer| [{value: $buffer}] }', 'other dep'],
    ['other', '{ [{value: any}] }', 'any'],
  ])('named inputs reach %s, after %s', (program, other, offered) => {
    const project = shellProject();
    sh(project, 'my-app --completion nushell > app.nu');
    const completer = '$env.config.completions.external.completer';
    const inputs = `{command: [${program} dep]} {text: dep} '${program} dep'`;
    const script = `${completer} = ${other}; source app.nu; do ${completer} ${inputs} | get 0.value`;
    const env = { NU: pathOf('nu'), SCRIPT: script };
    expect(sh(project, '"$NU" -nc "$SCRIPT"', env).stdout).toBe(`${offered}\n`);
  });
});
