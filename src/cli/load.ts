// Reads what the `clovehitch` command is given. An entry is loaded in a process of its own, where
// it can print, exit or hang without harm, and where two entries never share commander's `program`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, realpath } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { deserialize } from 'node:v8';
import { CliError } from '../core/model/errors.js';
import { messageOf } from '../core/support/thrown.js';
import { decodeText } from '../core/text/decode.js';
import { quote } from '../core/text/escape.js';
import { commandFrom, type Plan } from '../features/commander/plan.js';
import { readDescription } from '../features/docs/description/read.js';
import { describeCommand, type Description } from '../features/docs/index.js';
import { verify, type Finding } from '../features/testing/verify.js';
import { currentContext, echo } from '../index.js';
import { ANSWER_FD, REQUEST, type Answer, type Request } from './inspect/protocol.js';

const CHILD = new URL('./inspect.js', import.meta.url);
const PRELOAD = `import { ready } from ${JSON.stringify(CHILD.href)}; await ready;`;
const SECONDS_TO_LOAD = 10;

/** Exit code 1 is kept for findings. */
export const unusable = (message: string, cause?: unknown): CliError =>
  new CliError(message, { exitCode: 2, cause });

export const isSaved = (path: string): boolean => /\.json$/i.test(path);

/** Why a process that ended by itself gave no answer. */
function silenceOf(ending: number | string, output: string): string {
  if (/^\s*Usage:/im.test(output)) {
    return 'printed its help before parse() could be caught; if it bundles its own copy of commander, or starts another package, name the source file that calls parse()';
  }
  // 13 is Node's code for an `await` that nothing is left to settle.
  if (ending === 0 || ending === 13) {
    return "exports no command and never called commander's parse(); it must do one of these without waiting for stdin or a server";
  }
  const how = typeof ending === 'number' ? `exited with code ${ending}` : `was killed by ${ending}`;
  return `${how} before it exported a command or called commander's parse()`;
}

async function inspect(
  path: string,
  request: Omit<Request, 'entry'>,
): Promise<{ result: unknown } | { plan: Plan }> {
  if (isSaved(path)) throw unusable(`${quote(path)} is JSON; name the program's module`);
  const entry = await realpath(path);
  // A module of ours is imported. A commander program, even one with commands of ours in it, is run,
  // since it may parse only as the main module. Should `parse` not be caught, `--help` stops it acting.
  const source = await readFile(entry, 'utf8');
  const isOurs = /['"]clovehitch['"]/.test(source) && !source.includes('toCommander');
  const args = isOurs
    ? [fileURLToPath(CHILD)]
    : [`--import=data:text/javascript,${encodeURIComponent(PRELOAD)}`, entry];
  const child = spawn(process.execPath, [...process.execArgv, ...args, '--help'], {
    env: { ...process.env, [REQUEST]: JSON.stringify({ ...request, entry }) },
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
  });
  let [output, text] = ['', ''];
  child.stdout?.on('data', (chunk) => (output = (output + String(chunk)).slice(-100_000)));
  const answers = (child.stdio[ANSWER_FD] as Readable).setEncoding('utf8');
  answers.on('data', (chunk: string) => (text += chunk));

  const late = new AbortController();
  const timer = setTimeout(() => text || late.abort(), SECONDS_TO_LOAD * 1000);
  const signal = AbortSignal.any([late.signal, currentContext().signal]);
  try {
    // Not `close`: a process that the entry started may hold its stdout open.
    await Promise.all([once(child, 'exit', { signal }), once(answers, 'end', { signal })]);
  } catch (error) {
    if (!late.signal.aborted) throw error;
    throw unusable(
      `${quote(path)} is still running after ${SECONDS_TO_LOAD} seconds, but exports no command and has not called commander's parse()`,
    );
  } finally {
    clearTimeout(timer);
    child.kill('SIGKILL');
    child.stdout?.destroy();
  }
  const answer: Answer = text.trim()
    ? (deserialize(Buffer.from(text, 'base64')) as Answer)
    : { refusal: silenceOf(child.exitCode ?? String(child.signalCode), output) };
  if ('refusal' in answer) throw unusable(`${quote(path)} ${answer.refusal}`);
  if ('failure' in answer) throw unusable(answer.failure);
  if ('plan' in answer && answer.mayParseAgain) {
    const note = `${quote(path)} was read up to its first parse(); if it parses twice, what it adds after that is left out`;
    echo(`note: ${note}`, { err: true });
  }
  return answer;
}

/** The description of a module, or the one that a JSON file holds. */
export async function descriptionOf(path: string, exportName?: string): Promise<Description> {
  const found = isSaved(path) ? undefined : await inspect(path, { task: 'describe', exportName });
  if (found && 'result' in found) return found.result as Description;
  try {
    if (found) return await describeCommand(commandFrom(found.plan));
    // PowerShell's `>` saves UTF-16.
    return readDescription(JSON.parse(decodeText(await readFile(path)) ?? ''));
  } catch (cause) {
    throw unusable(`cannot read ${quote(path)}: ${messageOf(cause)}`, cause);
  }
}

export async function findingsOf(path: string, exportName?: string): Promise<Finding[]> {
  const found = await inspect(path, { task: 'verify', exportName });
  return 'plan' in found ? verify(commandFrom(found.plan)) : (found.result as Finding[]);
}

export async function planOf(path: string, exportName?: string): Promise<Plan> {
  return ((await inspect(path, { task: 'migrate', exportName })) as { plan: Plan }).plan;
}
