import { command } from 'clovehitch';
import { configOption } from 'clovehitch/config';
import * as z from 'zod';

command('serve', { help: 'Serve a folder.' })
  .use(configOption('--config'))
  .argument('folder')
  .option('--port', { type: z.coerce.number().int().min(1).max(65535), help: 'Where to listen.' })
  .option('--admin', { type: z.email(), help: 'Whom to tell.' })
  .action(({ folder, port, admin }) => console.log(`Serving ${folder} on ${port} for ${admin}`))
  .main();
