import { Command } from 'commander';
import { parse } from 'yaml';
import { serveWith } from '../serve.js';

new Command('serve')
  .description('Serve a folder.')
  .argument('<folder>')
  .option('--config <file>')
  .option('--port <n>', 'Where to listen.')
  .option('--admin <email>', 'Whom to tell.')
  .action(serveWith(parse))
  .parse();
