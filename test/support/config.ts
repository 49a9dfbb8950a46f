import { join } from 'node:path';
import { configOption } from 'clovehitch/config';
import { folderWith } from './files.js';
import { app, run } from './run.js';

export const using = (config, decl = '--config') =>
  app()
    .use(configOption(decl, config))
    .option('--port', { default: 1 })
    .option('--host')
    .action((values) => values);

/** The port and what was said, in a folder that holds these files. `$` in a variable is that folder. */
export async function outcome(program, files, { line = '', cwd = '', env = {} } = {}) {
  const folder = folderWith(files);
  const variables = Object.entries<string>(env).map(([name, text]) => [
    name,
    text.replace('$', folder),
  ]);
  const io = { cwd: join(folder, cwd), env: Object.fromEntries(variables) };
  const { result, stderr } = await run(program, line, io);
  return { ...result, said: stderr.split('\n', 1)[0], folder };
}

export const searching = (config = {}) =>
  configOption('--config', { search: ['c.toml', 'c.yaml', 'c.json'], ...config });
export const base = (config?, settings?) => app(settings).use(searching(config));
export const echoing = (program) => program.action((values) => values);

/** Runs a line in a folder that holds this `c.toml`, or these files. */
export const read = (program, toml, line = '', env = {}) =>
  run(program, line, {
    env,
    cwd: folderWith(typeof toml === 'string' ? { 'c.toml': toml } : toml),
  });
