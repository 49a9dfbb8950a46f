import { buildApplication, buildCommand, run } from '@stricli/core';
import { serve } from '../serve-config.js';

const text = (brief) => ({ kind: 'parsed', parse: String, optional: true, brief });
const command = buildCommand({
  func: (flags, folder) => serve(folder, flags),
  parameters: {
    positional: { kind: 'tuple', parameters: [{ brief: 'Folder.', parse: String }] },
    flags: {
      config: text('A config file.'),
      port: text('Where to listen.'),
      admin: text('Whom to tell.'),
    },
  },
  docs: { brief: 'Serve a folder.' },
});
run(buildApplication(command, { name: 'serve' }), process.argv.slice(2), { process });
