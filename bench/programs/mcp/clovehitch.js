import { command, option, requireOne, returns, types } from 'clovehitch';
import { serveMcp } from 'clovehitch/mcp';
import { z } from 'zod';

await serveMcp(
  command('find', { effect: 'read' })
    .use(requireOne(option('--file'), option('--url')))
    .option('--limit', { type: types.int({ min: 1 }), default: 10 })
    .use(returns({ schema: z.object({ from: z.string(), limit: z.int() }) }))
    .action(({ file, url, limit }) => ({ from: file ?? url, limit })),
);
