import { basename } from 'node:path';
import { argument, CliError, group, mutuallyExclusive, option, returns, types } from 'clovehitch';
import type { Context, Group } from 'clovehitch';
import { exec, log, spinner } from 'clovehitch/terminal';
import { z } from 'zod';
import { signIn } from './middleware.js';
import { globals, tracker } from './shared.js';
import { Issue } from './tracker.js';
import { doneView, issueView, listView } from './views.js';

const issueNumber = argument('number', { type: types.int({ min: 1 }), help: 'Which issue.' });

const fetchIssues = (ctx: Context): Promise<Issue[]> =>
  spinner('Fetching issues', () => ctx.get(tracker).list());

async function fetchIssue(number: number, ctx: Context): Promise<Issue> {
  const found = (await fetchIssues(ctx)).find((each) => each.number === number);
  if (!found) throw new CliError(`there is no issue #${number}`);
  return found;
}

// With `returns` on the group, each of its commands takes --json.
const issue = group('issue', { help: 'List, open and close issues.' })
  .use(globals)
  .use(returns())
  .around(signIn);

issue
  .command('list', { help: 'List issues, newest first.', aliases: ['ls'], effect: 'read' })
  .choice('-s, --state', ['open', 'closed', 'all'], { help: 'Which to list.' })
  .option('-l, --label', { multiple: true, help: 'Only those with this label.' })
  .option('-L, --limit', { type: types.int({ min: 1 }), default: 30, help: 'The most to list.' })
  .use(returns({ schema: z.array(Issue), text: listView }))
  .action(async ({ state, label, limit }, ctx) => {
    const matching = (await fetchIssues(ctx))
      .filter((each) => state === 'all' || each.state === state)
      .filter((each) => label.every((wanted) => each.labels.includes(wanted)));
    if (matching.length > limit) log.info(`Showing ${limit} of ${matching.length} issues`);
    return matching.reverse().slice(0, limit);
  });

issue
  .command('view', { help: 'Show an issue.', effect: 'read' })
  .use(issueNumber)
  .use(returns({ schema: Issue, text: issueView }))
  .action(({ number }, ctx) => fetchIssue(number, ctx));

issue
  .command('create', { help: 'Open an issue.', effect: 'write' })
  .option('-t, --title', { required: true, prompt: true, help: 'What it is about.' })
  .use(
    mutuallyExclusive(
      option('-b, --body', { help: 'Its text.' }),
      option('-F, --body-file', { type: types.file(), help: 'A file that holds its text.' }),
    ),
  )
  .option('-l, --label', { multiple: true, accumulate: true, help: 'A label to give it.' })
  .use(returns({ schema: Issue, text: doneView('Opened') }))
  .action(async ({ title, body, bodyFile, label }, ctx) => {
    const text = body ?? (await bodyFile?.text()) ?? '';
    const issues = ctx.get(tracker);
    return spinner('Opening the issue', async () => {
      const number = ((await issues.list()).at(-1)?.number ?? 0) + 1;
      return issues.save({ number, title, body: text, labels: label, state: 'open' });
    });
  });

issue
  .command('close', { help: 'Close an issue.', effect: 'destructive' })
  .use(issueNumber)
  .confirmationOption('-y, --yes', {
    prompt: ({ number, repo }) => `Close issue #${number} in ${basename(repo)}?`,
  })
  .use(returns({ schema: Issue, text: doneView('Closed') }))
  .action(async ({ number }, ctx) => {
    const found = await fetchIssue(number, ctx);
    if (found.state === 'closed') log.warn(`issue #${number} was closed already`);
    return ctx.get(tracker).save({ ...found, state: 'closed' });
  });

issue
  .command('develop', { help: 'Start a git branch for an issue.' })
  .use(issueNumber)
  .action(async ({ number }, ctx) => {
    const { title } = await fetchIssue(number, ctx);
    const branch = [number, ...(title.toLowerCase().match(/[\p{L}\d]+/gu) ?? [])].join('-');
    await exec('git', ['switch', '--create', branch]);
  });

export default issue as Group;
