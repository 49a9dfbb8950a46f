import { callTool, listTools } from 'clovehitch/mcp';
import { complete, invoke } from 'clovehitch/testing';
import forge from './cli.js';
import { tracker } from './shared.js';
import type { Issue } from './tracker.js';

function withIssues(...titles: string[]) {
  const issues = titles.map((title, index): Issue => ({
    number: index + 1,
    title,
    body: '',
    labels: [],
    state: 'open',
  }));
  const fake = {
    list: async () => [...issues],
    save: async (issue: Issue) => (issues[issue.number - 1] = issue),
  };
  return { issues, io: { state: [[tracker, fake]] as const, env: {}, cwd: __dirname } };
}

test('create asks for the title, and adds the labels of the config file', async () => {
  const { issues, io } = withIssues();
  const { stdout } = await invoke(forge, ['issue', 'create', '-l', 'bug'], {
    ...io,
    input: 'Slow\n',
  });
  expect([stdout, issues[0]?.labels]).toEqual(['✓ Opened issue #1 (Slow)\n', ['triage', 'bug']]);
});

test('signing in asks for a token, and never shows a bad one', async () => {
  const { exitCode, stderr } = await invoke(forge, ['issue', 'list'], { input: 'hunter2\n' });
  expect([exitCode, stderr]).toEqual([4, 'Token: \nerror: *** is not a token\n']);
});

test('a profile has settings of its own', async () => {
  const { issues, io } = withIssues();
  await invoke(forge, ['issue', 'create', '-t', 'Typo', '--profile', 'docs'], io);
  expect(issues[0]?.labels).toContain('docs');
});

test('closing names the issue, and no changes nothing', async () => {
  const { issues, io } = withIssues('One');
  const { stderr } = await invoke(forge, ['issue', 'close', '1'], { ...io, input: 'n\n' });
  expect(stderr).toContain('Close issue #1 in issues.json? [y/N]');
  expect(issues[0]?.state).toBe('open');
});

test('--verbose times the command, even one that fails', async () => {
  const { stderr } = await invoke(forge, ['issue', 'view', '9', '-v'], withIssues().io);
  expect(stderr).toMatch(/\nforge issue view took \d+ ms\nerror: there is no issue #9\n$/);
});

test('--color colours a pipe', async () => {
  const { stdout } = await invoke(forge, ['issue', 'ls', '--color'], withIssues('One').io);
  expect(stdout).toContain('\x1b[32m#1\x1b[39m');
});

test('plug-ins complete', async () => {
  const offered = await complete(forge, ['hell'], { env: { PATH: `${__dirname}/plugins` } });
  expect(offered).toEqual([{ value: 'hello', help: 'Run forge-hello.' }]);
});

test('an agent must confirm before it closes an issue, and is never offered the token', async () => {
  const { issues, io } = withIssues('One');
  expect(JSON.stringify(await listTools(forge))).not.toContain('token');
  expect(await callTool(forge, 'issue_close', { number: 1 }, io)).toMatchObject({
    error: { problems: [{ repairs: [{ add: ['yes'] }] }] },
  });
  const stderr = { write: () => true };
  await callTool(forge, 'issue_close', { number: 1, yes: true }, { ...io, stderr });
  expect(issues[0]?.state).toBe('closed');
});
