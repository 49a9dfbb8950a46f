import { Command } from 'commander';
import { serve } from '../serve-config.js';

new Command('serve')
  .description('Serve a folder.')
  .argument('<folder>')
  .option('--config <file>')
  .option('--port <n>', 'Where to listen.')
  .option('--admin <email>', 'Whom to tell.')
  .action(serve)
  .parse();
