import { command, echo, type Command } from 'clovehitch';
import { releases } from '../shared.js';

const history: Command = command('history').action(async (_, ctx) => {
  for (const version of (await ctx.get(releases).list()).reverse()) echo(version);
});

export default history;
