import { CLOVEHITCH } from '../support/built.js';
import { projectWith } from '../support/files.js';
import { sh, terminal, testWith } from '../support/process.js';

const program = (options: string) =>
  `import { command } from 'clovehitch'; export default command('app')${options};`;
const project = projectWith({
  'old.js': program(".choice('--the-output-format', ['text', 'extensible-markup'])"),
  'new.js': program(".choice('--the-output-format', ['text'])"),
});

testWith('script')('a finding is wrapped on a terminal, and is one line in a pipe', async () => {
  sh(project, `${CLOVEHITCH} describe old.js -o old.json`);
  const diff = `${CLOVEHITCH} diff new.js old.json`;
  expect(sh(project, diff).stdout).toMatch(/^app: .* \[removed-choice\]\n/);

  const shown = terminal(project, `stty cols 40; ${diff}`);
  await shown.ended;
  const [finding] = shown.text().split('  now refused');
  const lines = finding.trimEnd().split('\r\n');
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.filter((line) => line.length > 40)).toEqual([]);
});
