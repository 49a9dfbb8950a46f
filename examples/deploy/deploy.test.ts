import { complete, invoke, verify } from 'clovehitch/testing';
import deploy from './cli.js';
import { releases } from './shared.js';

function withReleases(...versions: string[]) {
  const fake = {
    list: async () => [...versions],
    add: async (version: string) => void versions.push(version),
  };
  return { versions, state: [[releases, fake]] as const };
}

test('the definition is sound', async () => {
  expect(await verify(deploy)).toEqual([]);
});

test('push records the version, with the replicas of the config file', async () => {
  const { versions, state } = withReleases('1.0');
  const { stdout } = await invoke(deploy, ['push', '1.1'], { state, cwd: __dirname });
  expect(stdout).toBe('released 1.1 to staging on 3 replicas\n');
  expect(versions).toEqual(['1.0', '1.1']);
});

test('production asks first, and no changes nothing', async () => {
  const { versions, state } = withReleases();
  const { exitCode } = await invoke(deploy, ['push', '1.0', '--env', 'production'], {
    state,
    input: 'n\n',
  });
  expect([exitCode, versions]).toEqual([1, []]);
});

test('rollback needs an earlier version', async () => {
  const { exitCode, stderr } = await invoke(deploy, ['rollback'], {
    state: withReleases('1.0').state,
  });
  expect([exitCode, stderr]).toEqual([1, 'error: staging has no earlier version\n']);
});

test('a global option completes after a subcommand', async () => {
  expect(await complete(deploy, ['push', '--env', 'p'])).toEqual([{ value: 'production' }]);
});
