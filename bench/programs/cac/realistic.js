import { cac } from 'cac';
import { serve } from '../serve-config.js';

const cli = cac('serve').help();
cli
  .command('<folder>', 'Serve a folder.')
  .option('--config <file>', 'A config file.')
  .option('--port <n>', 'Where to listen.')
  .option('--admin <email>', 'Whom to tell.')
  .action(serve);
cli.parse();
