import { resolve } from 'node:path';
import { group, lazyCommand, types, type Group } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { releasesIn } from './releases.js';
import { globals, releases } from './shared.js';

const deploy: Group = group('deploy', {
  help: 'Keep track of what is released where.',
  commands: [
    lazyCommand('push', { help: 'Release a version.' }, () => import('./commands/push.js')),
    lazyCommand(
      'rollback',
      { help: 'Go back to the version before.' },
      () => import('./commands/rollback.js'),
    ),
    lazyCommand(
      'history',
      { help: 'List the releases, newest first.', aliases: ['log'] },
      () => import('./commands/history.js'),
    ),
  ],
})
  .use(configOption('--config', { search: 'deploy.toml' }))
  .use(globals)
  .option('--store', {
    type: types.path({ exists: true, directory: true }),
    default: '.',
    help: 'Where the records are kept.',
  })
  .completionOption()
  .action(({ env, store }, ctx) => {
    // A test may have put its own in place, through `io.state`.
    if (!ctx.has(releases)) {
      ctx.set(releases, releasesIn(resolve(ctx.cwd, store, `${env}.releases`)));
    }
  });

export default deploy;
