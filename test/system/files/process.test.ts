import { chmodSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

const project = projectWith({
  'app.js': `
    import { command, types } from 'clovehitch';
    import { PassThrough } from 'node:stream';
    await command('app')
      .argument('out', { type: types.file('w', { atomic: true }) })
      .option('--then')
      .action(async ({ out, then }) => {
        await out.write('new');
        if (then === 'exit') process.exit(0);
        const open = new PassThrough();
        if (then === 'pipe') open.pipe(out.stream());
        open.write('!');
      })
      .main();`,
});

function after(flags: string, words: string) {
  const folder = folderWith({ out: 'old' });
  const out = join(folder, 'out');
  chmodSync(out, 0o640);
  const { status, stderr } = sh(
    project,
    `cd ${folder}; node ${flags} ${project}/app.js out ${words}`,
  );
  expect([readdirSync(folder), statSync(out).mode & 0o777]).toEqual([['out'], 0o640]);
  return [status, stderr, readFileSync(out, 'utf8')];
}

test('process.exit(0) with a draft pending is a failure that names the file', () => {
  expect(after('', '--then exit')).toEqual([1, "error: 'out' was left as it was\n", 'old']);
});

test('a stream that is piped in and never ended does not hold the run up', () => {
  expect(after('', '--then pipe')).toEqual([0, '', 'new!']);
});

test("an atomic file works under Node's permission model", () => {
  const isStable = process.allowedNodeEnvironmentFlags.has('--permission');
  const flag = isStable ? '--permission' : '--experimental-permission';
  const flags = `${flag} --no-warnings --allow-fs-read='*' --allow-fs-write="$PWD/*"`;
  expect(after(flags, '')).toEqual([0, '', 'new']);
});
