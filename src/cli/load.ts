import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { isCommand } from '../builders/command-object.js';
import { defaultCommandOf } from '../builders/lazy.js';
import { readDescription } from '../features/docs/description/read.js';
import { describeCommand, type Description } from '../features/docs/index.js';
import { CliError, type AnyCommand } from '../index.js';
import { toConfigSchema } from '../features/docs/manuals/config-schema.js';
import { INSPECTING } from '../system/process/entry.js';
import { codeOf, messageOf } from '../core/support/thrown.js';
import { decodeText } from '../core/text/decode.js';
import { quote } from '../core/text/escape.js';

async function importModule(path: string): Promise<Record<string, unknown>> {
  Reflect.set(globalThis, INSPECTING, true);
  try {
    return (await import(pathToFileURL(resolve(path)).href)) as Record<string, unknown>;
  } catch (cause) {
    const message =
      codeOf(cause) === 'ERR_UNKNOWN_FILE_EXTENSION'
        ? `this Node cannot import ${quote(path)}; name the compiled file, or set NODE_OPTIONS='--import tsx'`
        : `${quote(path)} failed to load: ${inspect(cause)}`;
    throw new CliError(message, { exitCode: 2, cause });
  } finally {
    Reflect.deleteProperty(globalThis, INSPECTING);
  }
}

/** The command that a module exports: the one named, else its default, else its only one. */
export async function loadCommand(path: string, name: string | undefined): Promise<AnyCommand> {
  const module = await importModule(path);
  // Node cannot always see the names that a CommonJS module exports.
  const exported = { ...(typeof module.default === 'object' ? module.default : {}), ...module };
  const names = Object.keys(exported).filter((key) => isCommand(exported[key]));
  const only =
    new Set(names.map((key) => exported[key])).size === 1 ? exported[names[0] ?? ''] : undefined;
  const command = name === undefined ? (defaultCommandOf(module) ?? only) : exported[name];
  if (isCommand(command)) return command;
  const advice =
    names.length > 0 ? `pick one with --export: ${names.join(', ')}` : 'export one from it';
  throw new CliError(
    `${quote(path)} has no ${name === undefined ? 'default command' : `command called ${quote(name)}`}; ${advice}`,
    { exitCode: 2 },
  );
}

/** Describing loads the lazy commands. Exit code 1 is kept for findings. */
export async function described(command: AnyCommand): Promise<Description> {
  try {
    return await describeCommand(command);
  } catch (cause) {
    throw new CliError(`cannot describe ${quote(command.name)}: ${messageOf(cause)}`, {
      exitCode: 2,
      cause,
    });
  }
}

export async function loadDescription(path: string): Promise<Description> {
  try {
    // PowerShell's `>` saves UTF-16.
    return readDescription(JSON.parse(decodeText(await readFile(path)) ?? ''));
  } catch (cause) {
    throw new CliError(`cannot read ${quote(path)}: ${messageOf(cause)}`, { exitCode: 2, cause });
  }
}

/** A program with no config file has no schema. Exit code 1 is kept for findings. */
export function configSchemaOf(description: Description): object {
  try {
    return toConfigSchema(description);
  } catch (cause) {
    throw cause instanceof CliError ? new CliError(cause.message, { exitCode: 2, cause }) : cause;
  }
}
