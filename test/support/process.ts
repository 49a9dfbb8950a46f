import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { environmentOf } from './transcripts.js';

export function has(program: string): boolean {
  return spawnSync('/bin/sh', ['-c', `command -v ${program}`]).status === 0;
}

/**
 * `test`, or where a program is missing a skipped test, with a notice.
 * Under CI nothing may be missing.
 */
export function testWith(...programs: string[]): jest.It {
  const missing = programs.filter(
    (program) => !has(program) || (program === 'script' && process.platform !== 'linux'),
  );
  if (missing.length === 0 || process.env.CLOVEHITCH_NO_SKIP) return test;
  process.stderr.write(`Skipping the tests that need ${missing.join(' and ')}: not installed.\n`);
  return test.skip;
}

export function sh(project: string, line: string, env = {}) {
  const options = {
    cwd: project,
    env: { ...environmentOf(project), ...env },
    encoding: 'utf8',
    input: '',
    maxBuffer: 1 << 26,
    timeout: 60_000,
  } as const;
  const { status, stdout, stderr } = spawnSync('bash', ['-c', line], options);
  return { status, stdout, stderr };
}

export async function until(condition: () => unknown, what: () => string): Promise<void> {
  for (let tries = 0; !condition(); tries++) {
    if (tries > 1500) throw new Error(`gave up waiting for ${what()}`);
    await sleep(10);
  }
}

const started: ChildProcess[] = [];
// A test that fails half way must not leave its process waiting for input.
afterAll(() => started.forEach((child) => child.kill('SIGKILL')));

/** A running process, and what it has printed. */
export function start(project: string, program: string, args: string[], env = {}) {
  const child = spawn(program, args, { cwd: project, env: { ...environmentOf(project), ...env } });
  started.push(child);
  // Keys may be typed just as the process ends.
  child.stdin.on('error', () => undefined);
  let raw = '';
  let seen = 0;
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => (raw += text));
  }
  const text = () => stripVTControlCharacters(raw);
  return {
    child,
    text,
    raw: () => raw,
    type: (keys: string) => void child.stdin.write(keys),
    /** Waits for text to appear after what was last waited for. */
    async sees(wanted: string) {
      await until(
        () => text().includes(wanted, seen),
        () => `${JSON.stringify(wanted)} in ${JSON.stringify(text())}`,
      );
      seen = text().indexOf(wanted, seen) + wanted.length;
    },
    ended: new Promise((resolve) => child.on('close', (code, signal) => resolve(code ?? signal))),
  };
}

/** A shell line on a real pseudo-terminal. */
export function terminal(project: string, line: string, env = {}) {
  return start(project, 'script', ['-qfec', `stty cols 100 rows 30; ${line}`, '/dev/null'], {
    TERM: 'xterm',
    SHELL: '/bin/bash',
    ...env,
  });
}
