// Plug-ins as git and gh have them: a program on the PATH called PREFIX-NAME is the command NAME.
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { command, type PluginContext, type Plugins } from 'clovehitch';
import { exec } from 'clovehitch/terminal';

/** A relative entry would let any folder that the user happens to be in supply a plug-in. */
const foldersOn = ({ env }: PluginContext): string[] =>
  (env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export function executables(prefix: string): Plugins {
  return {
    find(name, run) {
      const path = foldersOn(run)
        .map((folder) => join(folder, `${prefix}-${name}`))
        .find(isExecutable);
      if (path === undefined) return undefined;
      return command(name, { raw: true }).action(async (_, ctx) => {
        const { exitCode } = await exec(path, ctx.args, { check: false });
        ctx.exit(exitCode);
      });
    },
    list: (run) =>
      foldersOn(run).flatMap((folder) =>
        namesIn(folder)
          .filter((file) => file.startsWith(`${prefix}-`) && isExecutable(join(folder, file)))
          .map((file) => ({ name: file.slice(prefix.length + 1), help: `Run ${file}.` })),
      ),
  };
}
