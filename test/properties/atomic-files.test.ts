import * as api from 'clovehitch';
import { invoke } from 'clovehitch/testing';
import fc from 'fast-check';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { build, type Plan, type Step } from '../support/atomic-program.js';
import { folderWith, projectWith } from '../support/files.js';
import { sh } from '../support/process.js';

const SUCCESSES = ['return', 'exit 0'];
const FAILURES = [
  'exit 3',
  'throw',
  'exitCode',
  'abort',
  'onClose throws',
  'middleware throws',
  'usage error',
  'another output fails',
  'a source fails',
  'a rename fails',
];
const OF_A_PROCESS = [
  'process.exit(0)',
  'process.exit(4)',
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  'stray rejection',
  'never settles',
  'closed pipe',
];
const OLD = { a: 'old a', b: 'old b', trace: 'old trace' };

const step = fc.record<Step>({
  file: fc.constantFrom('a', 'b', 'new'),
  mode: fc.constantFrom('w', 'a'),
  lazy: fc.boolean(),
  from: fc.constantFrom('argv', 'env', 'prompt', 'default'),
  how: fc.constantFrom('awaited', 'unawaited', 'stream', 'piped'),
});

function plans(ending: string, numRuns: number): Plan[] {
  const plan = fc.record({
    shape: fc.constantFrom('lone', 'group', 'default', 'chain', 'chain'),
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
    hasMiddleware: fc.boolean(),
  });
  const seed = [...ending].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  return fc.sample(plan, { seed, numRuns }).map((each) => ({
    ...each,
    steps: each.shape === 'chain' ? each.steps : each.steps.slice(0, 1),
    ending,
  }));
}

function inputsFor({ shape, steps, ending }: Plan) {
  const argv = steps.flatMap(({ from, file }, index) => [
    ...(shape === 'group' || shape === 'chain' ? [`step${index}`] : []),
    ...(from === 'argv' ? ['--out', file] : []),
  ]);
  const variables = steps.map(({ from, file }, index) => [`OUT${index}`, from === 'env' && file]);
  return {
    argv: ending === 'usage error' ? [...argv, '--nope'] : argv,
    env: Object.fromEntries(variables.filter(([, file]) => file)),
    input: steps.map(({ from, file }) => (from === 'prompt' ? `${file}\n` : '')).join(''),
  };
}

/** All that the folder must hold, so a draft that is left over fails the comparison too. */
function expected(plan: Plan, succeeds: boolean): Record<string, string> {
  const files: Record<string, string> = { ...OLD };
  if (plan.ending !== 'usage error') files.hand = 'by hand';
  if (!succeeds) return files;
  plan.steps.forEach(({ file, mode }, index) => {
    files[file] = `${mode === 'a' ? (files[file] ?? '') : ''}<${index}>`;
  });
  if (plan.hasMiddleware) files.trace += '()';
  return files;
}

function check(plan: Plan, cwd: string, exitCode: number): void {
  const entries = readdirSync(cwd, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name !== 'log',
  );
  const files = Object.fromEntries(
    entries.map(({ name }) => [name, readFileSync(join(cwd, name), 'utf8')]),
  );
  const succeeds = SUCCESSES.includes(plan.ending);
  expect({ plan, isZero: exitCode === 0, files }).toEqual({
    plan,
    isZero: succeeds,
    files: expected(plan, succeeds),
  });
}

describe('exit 0 if and only if every atomic file took its place', () => {
  afterEach(() => void (process.exitCode = undefined));

  test.each([...SUCCESSES, ...FAILURES])('in this process: %s', async (ending) => {
    for (const plan of plans(ending, SUCCESSES.includes(ending) ? 80 : 20)) {
      process.exitCode = undefined;
      const cwd = folderWith(OLD);
      const aborter = new AbortController();
      const { argv, ...io } = inputsFor(plan);
      const program = build(api, { PassThrough, Readable, mkdirSync }, plan, () => aborter.abort());
      const { exitCode } = await invoke(program, argv, { ...io, cwd, signal: aborter.signal });
      check(plan, cwd, exitCode);
    }
  });

  const project = projectWith({
    'app.js': `
      import * as api from 'clovehitch';
      import { mkdirSync } from 'node:fs';
      import { PassThrough, Readable } from 'node:stream';
      const aborter = new AbortController();
      const plan = JSON.parse(process.env.PLAN);
      await (${build.toString()})(api, { PassThrough, Readable, mkdirSync }, plan, () => aborter.abort())
        .main(undefined, { signal: aborter.signal });`,
  });

  test.each([...SUCCESSES, ...FAILURES, ...OF_A_PROCESS])('in a real process: %s', (ending) => {
    for (const plan of plans(ending, 2)) {
      const cwd = folderWith(OLD);
      const { argv, env, input } = inputsFor(plan);
      const reader = ending === 'closed pipe' ? 'grep -q more' : 'cat >/dev/null';
      const line = `cd ${cwd}; printf %s "$INPUT" | node ${project}/app.js ${argv.join(' ')} | ${reader}; echo \${PIPESTATUS[1]}`;
      const { stdout } = sh(project, line, { ...env, PLAN: JSON.stringify(plan), INPUT: input });
      expect(stdout).toMatch(/^\d+\n$/);
      check(plan, cwd, Number(stdout));
    }
  });
});
