import { CliError, command, echo, type Command } from 'clovehitch';
import { globals, releases } from '../shared.js';

const rollback: Command = command('rollback')
  .use(globals)
  .action(async ({ env, dryRun }, ctx) => {
    const history = ctx.get(releases);
    const previous = (await history.list()).at(-2);
    if (previous === undefined) throw new CliError(`${env} has no earlier version`);
    if (!dryRun) await history.add(previous);
    echo(`${dryRun ? 'would go' : 'went'} back to ${previous} in ${env}`);
  });

export default rollback;
