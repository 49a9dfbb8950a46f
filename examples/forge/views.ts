// How issues look to a person. Under --json and in a tool call, they are data.
import { style } from 'clovehitch';
import { table } from 'clovehitch/terminal';
import type { Issue } from './tracker.js';

const inColor = (text: string, { state }: Issue): string =>
  state === 'open' ? style.green(text) : style.magenta(text);

export function listView(issues: Issue[]): string {
  if (issues.length === 0) return 'No issues match.';
  return table(issues, [
    { key: 'number', heading: 'ID', format: (number, issue) => inColor(`#${number}`, issue) },
    'title',
    { key: 'labels', format: (labels) => style.cyan(labels.join(', ')) },
    { key: 'state', format: inColor },
  ]);
}

export function issueView(issue: Issue): string {
  const { number, title, body, labels, state } = issue;
  return [
    `${style.bold(title)} #${number}`,
    [inColor(state, issue), ...labels.map((label) => style.cyan(label))].join(' • '),
    '',
    body.trim() || style.dim('No description.'),
  ].join('\n');
}

/** `✓ Closed issue #1 (Crash on start)` */
export function doneView(verb: string): (issue: Issue) => string {
  return (issue) => `${inColor('✓', issue)} ${verb} issue #${issue.number} (${issue.title})`;
}
