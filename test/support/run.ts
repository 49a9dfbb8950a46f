import { command, UsageError } from 'clovehitch';
import { invoke } from 'clovehitch/testing';

export const words = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

export const app = (settings?) => command('app', { settings });

/** The values that a line gives. */
export const values = (program, line, io = {}) => program.parse(words(line), { env: {}, ...io });

export const run = (program, line, io = {}) => invoke(program, words(line), io);

/** The problems of a line that must be refused. */
export async function problems(program, line, io = {}) {
  const { error, stdout, exitCode } = await run(program, line, io);
  expect(error).toBeInstanceOf(UsageError);
  expect([exitCode, stdout]).toEqual([2, '']);
  return (error as UsageError).problems;
}

export const codes = async (program, line, io = {}) =>
  (await problems(program, line, io)).map(({ code }) => code);

/** The message and tip of a line's only problem. */
export async function refusal(program, line, io = {}) {
  const [first, ...rest] = await problems(program, line, io);
  expect(rest).toEqual([]);
  return first.tip ? `${first.message} | ${first.tip}` : first.message;
}

export const help = async (program, line = '', io = {}) =>
  (await run(program, `${line} --help`, io)).stdout;

/** Handlers that note that they ran. */
export function journal() {
  const log: unknown[] = [];
  return { log, note: (label) => () => void log.push(label) };
}

/** An output that keeps what is written to it. */
export function sink(more = {}) {
  const stream = { text: '', write: (text) => void (stream.text += text), ...more };
  return stream;
}
