import { command, echo, type AnyCommand } from 'clovehitch';
import { releases } from '../shared.js';

const history: AnyCommand = command('history').action(
  async (_, ctx) => {
    for (const version of (await ctx.get(releases).list()).reverse()) echo(version);
  },
);

export default history;
