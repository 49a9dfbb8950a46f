// A program that uses what 0.3 describes in another way than 0.2 did.
// fixtures/description-0.2.json is what 0.2 made of it, so neither may change.
import { command, group, returns, types } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import { mcpCommand } from 'clovehitch/mcp';
import { schemaOptions, z } from 'clovehitch/zod';
import * as mini from 'zod/mini';

const show = command('show', { effect: 'read' })
  .option('--report', { type: types.file('w') })
  .option('--filter', { type: mini.object({ id: mini.number() }) })
  .option('--from', { default: 'postgres://ops:tulip42@db/main' })
  .use(schemaOptions(z.object({ db: z.object({ port: z.int().default(5432) }) })))
  .use(returns({ schema: z.object({ link: z.url(), extra: z.unknown() }) }));

const since = command('since')
  .option('--only', { type: types.list(types.string()) })
  .argument('time', { type: types.date() });

export default group('old', { commands: [show, since, mcpCommand()] })
  .use(configOption('--config/--no-config', { search: ['a.toml', 'b.toml'] }))
  .use(returns());
