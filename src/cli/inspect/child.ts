// Runs in a process of its own, loads an entry, and answers one request about it. See `load.ts`.
import { writeSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { serialize } from 'node:v8';
import type { Command as Program } from 'commander';
import { defaultCommandOf } from '../../builders/lazy.js';
import { isCommand, type AnyCommand } from '../../core/model/command.js';
import { messageOf } from '../../core/support/thrown.js';
import { quote } from '../../core/text/escape.js';
import { describeCommand } from '../../features/docs/description/describe.js';
import { verify } from '../../features/testing/verify.js';
import { INSPECTING } from '../../system/process/entry.js';
import { commanderClassesOf, hasSecondParse, planOf } from './catch-parse.js';
import { ANSWER_FD, REQUEST, type Answer, type Request } from './protocol.js';

const { entry, task, exportName } = JSON.parse(process.env[REQUEST] ?? '') as Request;
// The entry may start Node with this process's arguments and variables.
Reflect.deleteProperty(process.env, REQUEST);
process.execArgv = process.execArgv.filter(
  (arg) => !arg.includes(encodeURIComponent(import.meta.url)),
);

const SECONDS_IDLE = 3;
const exit = process.exit.bind(process);
const isTypeScript = /\.[cm]?tsx?$/.test(entry);

function answer(message: Answer): never {
  const bytes = Buffer.from(serialize(message).toString('base64'));
  for (let done = 0; done < bytes.length;) done += writeSync(ANSWER_FD, bytes, done);
  process.removeAllListeners('exit');
  return exit(0);
}

function failToLoad(error: unknown): never {
  const tip = isTypeScript && !tsx ? '\nTypeScript may need tsx: npm install --save-dev tsx' : '';
  return answer({ refusal: `failed to load: ${inspect(error)}${tip}` });
}

/** Must not wait for anything, or throw: the code after `parse` would run. */
function answerWithProgram(program: Program, mayParseAgain: boolean): never {
  if (!('createHelp' in program)) {
    answer({ refusal: 'uses a commander older than version 7; upgrade that first' });
  }
  try {
    return answer({ plan: planOf(program, entry), mayParseAgain });
  } catch (error) {
    return answer({ refusal: `cannot be read: ${inspect(error)}` });
  }
}

function onParse(this: Program): never {
  return answerWithProgram(this, hasSecondParse(entry, onParse));
}

/** Resolves when the entry has nothing left to do, or only waits, as a server does. */
function idle(): Promise<void> {
  const start = performance.eventLoopUtilization();
  return new Promise((resolve) => {
    process.once('beforeExit', () => resolve());
    // Time spent working is not counted, so a slow machine gets the same answer.
    setInterval(() => {
      if (performance.eventLoopUtilization(start).idle > SECONDS_IDLE * 1000) resolve();
    }, 100).unref();
  });
}

async function answerWithCommand(command: AnyCommand): Promise<never> {
  if (task === 'migrate') answer({ refusal: 'uses clovehitch already' });
  // This stops the clock: lazy commands may take as long as they need.
  writeSync(ANSWER_FD, ' ');
  try {
    const result = await (task === 'verify' ? verify(command) : describeCommand(command));
    return answer({ result });
  } catch (error) {
    return answer({ failure: `cannot describe ${quote(command.name)}: ${messageOf(error)}` });
  }
}

/** Answers with the export that was named, else the default, else the only one. */
async function takeExport(
  module: Record<string, unknown>,
  classes: readonly (typeof Program)[],
): Promise<never> {
  // Node cannot always see the names that a CommonJS module exports.
  const exported: Record<string, unknown> = {
    ...(typeof module.default === 'object' ? module.default : {}),
    ...module,
  };
  const isProgram = (value: unknown): value is Program =>
    classes.some((each) => value instanceof each);
  // What a commander program holds, such as its parent, is no export.
  const pool = isProgram(module.default) ? module : exported;
  const ours = Object.keys(pool).filter((key) => isCommand(pool[key]));
  const names = ours.length > 0 ? ours : Object.keys(pool).filter((key) => isProgram(pool[key]));
  const [first, ...others] = new Set(names.map((key) => pool[key]));
  const only = others.length === 0 ? first : [module.default].find(isProgram);
  const chosen = exportName === undefined ? (defaultCommandOf(module) ?? only) : pool[exportName];
  if (isCommand(chosen)) return answerWithCommand(chosen);
  // The entry may still be on its way to `parse`.
  await idle();
  if (isProgram(chosen)) return answerWithProgram(chosen, false);
  // With no answer, the parent tells the cause from what the entry printed.
  if (names.length === 0 && exportName === undefined) return exit(0);
  const wanted = exportName ? `command called ${quote(exportName)}` : 'default command';
  const advice = names.length > 0 ? `pick one with --export: ${names.join(', ')}` : 'export one';
  return answer({ refusal: `has no ${wanted}; ${advice}` });
}

function findTsx(): string | undefined {
  for (const base of [entry, import.meta.url]) {
    try {
      return createRequire(base).resolve('tsx');
    } catch {
      // It is not installed there.
    }
  }
  return undefined;
}

const tsx = isTypeScript && !process.versions.bun && !process.versions.deno && findTsx();

async function start(): Promise<void> {
  if (tsx) await import(pathToFileURL(tsx).href);
  else if (tsx === undefined) register('./inspect-typescript.js', import.meta.url);
  const classes = await commanderClassesOf(entry);
  for (const { prototype } of classes) prototype.parse = prototype.parseAsync = onParse;
  Reflect.set(globalThis, INSPECTING, true);
  process.on('uncaughtException', failToLoad);
  // Where Node runs the entry as its main module, that must come first. This gets the same instance.
  setImmediate(() => {
    import(pathToFileURL(entry).href)
      .then((module: Record<string, unknown>) => takeExport(module, classes))
      .catch(failToLoad);
  });
}

/** The entry must not start before this. A top-level `await` would split every chunk of the build. */
export const ready: Promise<void> = start();
