import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../support/files.js';
import { terminal, testWith, until } from '../support/process.js';
import { link } from '../support/transcripts.js';

const ODD = [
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
];

const PROGRAM = `
  import { renameSync, writeFileSync } from 'node:fs';
  import { flag, group, mutuallyExclusive, types } from 'clovehitch';
  const odd = ${JSON.stringify(ODD)};
  const app = group('my-app', { settings: { allowExtraArgs: true } }).completionOption();
  const deploy = app.command('deploy', { help: 'Ship it: $(now).' }).use(mutuallyExclusive(flag('--fast'), flag('--fair')));
  odd.forEach((text, index) => deploy.option('--e' + index, { complete: () => [text] }));
  deploy.choice('--to', odd).argument('file', { type: types.path(), required: false });
  deploy.action(() => { writeFileSync('argv.tmp', JSON.stringify(process.argv.slice(2))); renameSync('argv.tmp', 'argv.json'); });
  app.command('destroy', { help: 'Tear it down.' });
  await app.main();`;

const SHELLS = {
  bash: ['bash --norc --noprofile', 'PS1="ready> "; source <(my-app --completion bash)'],
  zsh: ['zsh -f', 'PS1="ready> "; source <(my-app --completion zsh)'],
  fish: [
    'fish --no-config',
    'function fish_prompt; echo -n "ready> "; end; set fish_autosuggestion_enabled 0; my-app --completion fish | source',
  ],
};

/** Keys, with Tab in them, and the words that the program must then get after `deploy`. */
const TYPED: [string, string[]][] = [
  ['my-app dep\t--fast --fa\t', ['--fast', '--fa']],
  ['my-app deploy --fai\t', ['--fair']],
  [
    `my-app deploy ${ODD.map((_, index) => `--e${index} \t`).join('')}`,
    ODD.flatMap((text, index) => [`--e${index}`, text]),
  ],
  [
    `my-app deploy ${ODD.map((_, index) => `--e${index}=\t`).join('')}`,
    ODD.map((text, index) => `--e${index}=${text}`),
  ],
  [
    'my-app deploy --to db:\t--to=db:o\t--to my\\ \t--to \\[\t--to a=\t',
    ['--to', 'db:one', '--to=db:one', '--to', 'my env', '--to', '[x]', '--to', 'a=b'],
  ],
  [
    `my-app deploy --to 'my\t--to "it\t--to 'it\t--to "sa\t--to '$\t`,
    ['--to', 'my env', '--to', "it's", '--to', "it's", '--to', 'say "hi"!', '--to', '$HOME'],
  ],
  ["my-app deploy --e10 '\t--e0 \t", ['--e10', "'q'", '--e0', 'my env']],
  ['my-app deploy so\tin\t', ['some dir/inner file']],
  ['my-app deploy $HERE/app.j\t', ['./app.js']],
];

describe.each(Object.entries(SHELLS))('%s', (shell, [command, setUp]) => {
  testWith('script', shell)(
    'Tab gives the program each candidate as one unchanged word',
    async () => {
      const project = projectWith({ 'app.js': PROGRAM, 'some dir/inner file': '' });
      link(project, 'my-app', join(project, 'app.js'));
      const screen = terminal(project, `exec ${command}`, { HERE: '.' });
      const result = join(project, 'argv.json');
      try {
        screen.type(`${setUp}; echo set"up"\r`);
        await screen.sees('setup');
        for (const [keys, words] of TYPED) {
          await screen.sees('ready> ');
          rmSync(result, { force: true });
          screen.type(`${keys}\r`);
          if (words.includes('--fa')) {
            // The rules leave nothing to offer, so the word stays as it is.
            await screen.sees('unknown option --fa');
            continue;
          }
          await until(() => existsSync(result), screen.text);
          expect(JSON.parse(readFileSync(result, 'utf8'))).toEqual(['deploy', ...words]);
        }
        screen.type('my-app de\t\t');
        await screen.sees(shell === 'bash' ? 'destroy' : 'Ship it: $(now).');
      } finally {
        screen.child.kill('SIGKILL');
      }
    },
  );
});
