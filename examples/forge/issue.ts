import { CliError, group, mutuallyExclusive, option, returns, style, types } from 'clovehitch';
import { z } from 'zod';
import { signIn } from './middleware.js';
import { globals, tracker } from './shared.js';
import { Issue } from './tracker.js';

function row({ number, title, labels, state }: Issue): string {
  const mark = (state === 'open' ? style.green : style.red)(`#${number}`);
  return [mark, title, ...labels.map((label) => style.dim(`[${label}]`))].join(' ');
}

export const issue = group('issue', { help: 'List, open and close issues.' })
  .use(globals)
  .around(signIn);

issue
  .command('list', { help: 'List issues, oldest first.', aliases: ['ls'], effect: 'read' })
  .choice('-s, --state', ['open', 'closed', 'all'], { help: 'Which to list.' })
  .option('-l, --label', { multiple: true, help: 'Only those with this label.' })
  .option('-L, --limit', { type: types.int({ min: 1 }), default: 30, help: 'The most to list.' })
  .use(returns({ schema: z.array(Issue), text: (all) => all.map(row).join('\n') || 'No issues.' }))
  .action(({ state, label, limit }, ctx) =>
    ctx
      .get(tracker)
      .list()
      .filter((each) => state === 'all' || each.state === state)
      .filter((each) => label.every((wanted) => each.labels.includes(wanted)))
      .slice(0, limit),
  );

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
  .use(returns({ schema: Issue, text: (made) => `Opened ${row(made)}` }))
  .action(async ({ title, body, bodyFile, label }, ctx) => {
    const text = body ?? (await bodyFile?.text()) ?? '';
    const issues = ctx.get(tracker);
    const number = (issues.list().at(-1)?.number ?? 0) + 1;
    return issues.save({ number, title, body: text, labels: label, state: 'open' });
  });

issue
  .command('close', { help: 'Close an issue.', effect: 'destructive' })
  .argument('number', { type: types.int({ min: 1 }), help: 'The issue to close.' })
  .confirmationOption('-y, --yes', { prompt: 'Close it?' })
  .use(returns({ schema: Issue, text: (closed) => `Closed ${row(closed)}` }))
  .action(({ number }, ctx) => {
    const issues = ctx.get(tracker);
    const found = issues.list().find((each) => each.number === number);
    if (!found) throw new CliError(`there is no issue #${number}`);
    return issues.save({ ...found, state: 'closed' });
  });
