import { CliError, command, echo, type Command } from 'clovehitch';
import { confirm } from 'clovehitch/terminal';
import { globals, releases } from '../shared.js';

const push: Command = command('push')
  .use(globals)
  .argument('version')
  .option('--replicas', { default: 1, help: 'How many copies to run.' })
  .action(async ({ env, dryRun, version, replicas }, ctx) => {
    const history = ctx.get(releases);
    if ((await history.list()).at(-1) === version) {
      throw new CliError(`${version} is already live in ${env}`);
    }
    if (env === 'production' && !dryRun) {
      await confirm(`Release ${version} to production?`, { abort: true });
    }
    if (!dryRun) await history.add(version);
    echo(`${dryRun ? 'would release' : 'released'} ${version} to ${env} on ${replicas} replicas`);
  });

export default push;
