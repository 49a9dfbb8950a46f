import { command, echo, types, type Command } from 'clovehitch';
import { configOption } from 'clovehitch/config';

const server: Command = command('server', {
  help: 'Show the port that a server would listen on, and why.',
  settings: { autoEnvvarPrefix: 'SERVER' },
})
  .use(configOption('-c, --config'))
  .option('-p, --port', { type: types.int({ min: 1, max: 65535 }), default: 8080 })
  .action(({ port }, ctx) => {
    echo(`port ${port}, from ${ctx.origin('port') ?? 'the default'}`);
  });

export default server;
