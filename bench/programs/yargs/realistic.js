import yargs from 'yargs';
import { serve } from '../serve-config.js';

yargs(process.argv.slice(2))
  .scriptName('serve')
  .command(
    '$0 <folder>',
    'Serve a folder.',
    {
      config: { type: 'string' },
      port: { type: 'string', describe: 'Where to listen.' },
      admin: { type: 'string', describe: 'Whom to tell.' },
    },
    (values) => serve(values.folder, values),
  )
  .strict()
  .parse();
