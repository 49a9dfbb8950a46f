import { object } from '@optique/core/constructs';
import { message } from '@optique/core/message';
import { optional } from '@optique/core/modifiers';
import { argument, option } from '@optique/core/primitives';
import { string } from '@optique/core/valueparser';
import { run } from '@optique/run';
import { serve } from '../serve-config.js';

const parser = object({
  folder: argument(string()),
  config: optional(option('--config', string())),
  port: optional(option('--port', string(), { description: message`Where to listen.` })),
  admin: optional(option('--admin', string(), { description: message`Whom to tell.` })),
});
const values = run(parser, {
  programName: 'serve',
  help: 'option',
  brief: message`Serve a folder.`,
});
serve(values.folder, values);
