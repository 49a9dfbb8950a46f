import { command, echo } from 'clovehitch';
import { releases } from '../shared.js';

export default command('history', { help: 'List the releases, newest first.' }).action(
  async (_, ctx) => {
    for (const version of (await ctx.get(releases).list()).reverse()) echo(version);
  },
);
