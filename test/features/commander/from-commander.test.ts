import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { group } from 'clovehitch';
import { fromCommander } from 'clovehitch/commander';
import { breakingChanges, describeCommand, toMarkdown } from 'clovehitch/docs';
import { complete } from 'clovehitch/testing';
import { Command, Option } from 'commander';
import { run } from '../../support/run.js';

test('invoke captures a commander program, and leaves the process alone', async () => {
  const old = new Command('old')
    .option('--n <n>')
    .action(({ n }) => void (n ? console.log(n) : (process.exitCode = 5)));
  const root = group('app', { commands: [fromCommander(old)] });
  const runs = await Promise.all(['old --n 1', 'old', 'old --nope'].map((line) => run(root, line)));
  expect(runs.map(({ exitCode, stdout, stderr }) => [exitCode, stdout + stderr])).toEqual([
    [0, '1\n'],
    [5, ''],
    [1, "error: unknown option '--nope'\n"],
  ]);
  expect(process.exitCode).toBeUndefined();
});

function withOld() {
  const old = new Command('old').option('--token <token>', '', 'none');
  old
    .command('ship')
    .description('Send a parcel.')
    .addOption(new Option('--by <way>').choices(['air', 'sea']))
    .action(() => undefined);
  return group('app', { commands: [fromCommander(old)] }).flag('--debug', { global: true });
}

test.each([
  [['old', 's'], ['ship']],
  [['old', 'ship', '--b'], ['--by']],
  [
    ['old', 'ship', '--by', ''],
    ['air', 'sea'],
  ],
  [['old', 'ship', '--d'], []],
])('completion knows the whole program: %j', async (words, expected) => {
  expect((await complete(withOld(), words)).map(({ value }) => value)).toEqual(expected);
});

test('a manual covers the whole program, and holds nothing that a run was given', async () => {
  const root = withOld();
  const before = toMarkdown(await describeCommand(root));
  expect(before).toMatch(/Usage: app old ship|app old ship \[OPTIONS\]/);
  expect(before).toContain('--by');
  expect((await run(root, 'old ship --token swordfish')).exitCode).toBe(0);
  expect(toMarkdown(await describeCommand(root))).toBe(before);
});

test('nothing breaks against a description that 0.2 saved, which has only the name', async () => {
  const saved = JSON.parse(readFileSync(join(__dirname, 'saved-by-0.2.json'), 'utf8'));
  expect(breakingChanges(saved, await describeCommand(withOld()))).toEqual([]);
});
