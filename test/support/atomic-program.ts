// Programs that write atomic files and then end in some way, as plain data that a process can be given.
import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Step {
  readonly file: string;
  readonly mode: 'w' | 'a';
  readonly lazy: false | undefined;
  /** Its file is an input too, and it starts by writing what it reads. That makes any `'w'` atomic. */
  readonly reads: boolean;
  readonly from: 'argv' | 'env' | 'prompt' | 'default';
  readonly how: 'awaited' | 'unawaited' | 'stream' | 'piped';
}

export interface Plan {
  readonly shape: 'lone' | 'group' | 'default' | 'chain';
  /** One for each command that runs. Only a chain has several. */
  readonly steps: readonly Step[];
  /** A global option's file is written by middleware, before and after the handlers. */
  readonly hasMiddleware: boolean;
  /** What the last handler does once it has written. */
  readonly ending: string;
}

/** Runs in a child process too, as its source text, so it may use nothing from outside itself. */
export function build(api, node, plan: Plan, abort: () => void) {
  const { command, group, echo, types } = api;
  const atomic = (mode, lazy?) => types.file(mode, { atomic: true, lazy });
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const signalled = (name) => async (_, ctx) => {
    const stopped = new Promise((resolve) => ctx.signal.addEventListener('abort', resolve));
    process.kill(process.pid, name);
    await stopped;
  };
  const fail = () => {
    throw new Error('failed');
  };
  const endings = {
    return: () => undefined,
    'exit 0': (_, ctx) => ctx.exit(0),
    'exit 3': (_, ctx) => ctx.exit(3),
    throw: fail,
    exitCode: () => void (process.exitCode = 1),
    abort,
    'onClose throws': (_, ctx) => ctx.onClose(fail),
    'middleware throws': () => undefined,
    'usage error': () => undefined,
    'another output fails': ({ log }) => void log.stream().destroy(new Error('full')),
    'a source fails': ({ last }) => {
      const source = new node.PassThrough();
      source.pipe(last.stream());
      source.on('error', () => undefined);
      setTimeout(() => source.destroy(new Error('cut')), 2);
    },
    'a write after close': ({ hand }) => void hand.write('more'),
    'a rename fails': async ({ last }) => {
      await last.write('x');
      node.mkdirSync(`${last.path}/taken`, { recursive: true });
    },
    'process.exit(0)': () => process.exit(0),
    'process.exit(4)': () => process.exit(4),
    SIGINT: signalled('SIGINT'),
    SIGTERM: signalled('SIGTERM'),
    SIGHUP: signalled('SIGHUP'),
    'stray rejection': () => void Promise.reject(new Error('stray')),
    'a write after the run': ({ hand }) =>
      void process.once('beforeExit', () => hand.write('late')),
    'never settles': () => new Promise(() => undefined),
    'closed pipe': async () => {
      for (;;) await pause(5).then(() => echo('more'));
    },
  };
  const ways = {
    awaited: (out, text) => out.write(text),
    unawaited: (out, text) => void out.write(text),
    stream: (out, text) => void out.stream().end(text),
    piped(out, text, isLast) {
      const source = node.Readable.from([text[0], pause(2).then(() => text.slice(1))]);
      source.pipe(out.stream());
      // A later step may append to the same file, and then the order has to be known.
      return isLast ? undefined : new Promise((resolve) => source.on('end', resolve));
    },
  };
  const leaves = plan.steps.map(({ file, mode, lazy, reads, from, how }, index) =>
    command(`step${index}`)
      .option('--in', { type: types.file(), default: reads ? file : undefined })
      // Its function has `--out` converted early, and the callback has it converted again.
      .option('--label', { default: () => 'x', callback: (label) => label })
      .option('--out', {
        type: reads ? types.file(mode, { lazy }) : atomic(mode, lazy),
        envvar: `OUT${index}`,
        prompt: from === 'prompt',
        default: from === 'default' ? file : `unused${index}`,
      })
      .option('--hand', { type: atomic('w'), default: `hand${index}` })
      .option('--last', { type: atomic('w'), default: `last${index}` })
      .option('--log', { type: types.file('w'), default: `log${index}` })
      .action(async (values, ctx) => {
        const isLast = index === plan.steps.length - 1;
        await values.hand.write('by hand');
        await values.hand.close();
        const old = reads ? await values.in.text() : '';
        await ways[how](values.out, `${old}<${index}>`, isLast);
        if (isLast) await endings[plan.ending](values, ctx);
      }),
  );
  const settings = { chain: { chain: true }, default: { defaultCommand: 'step0' } }[plan.shape];
  const root =
    plan.shape === 'lone'
      ? leaves[0]
      : leaves.reduce((all, leaf) => all.addCommand(leaf), group('app', settings));
  return root
    .option('--trace', { type: atomic('a'), default: 'trace', global: plan.shape !== 'lone' })
    .around(async ({ trace }, _, next) => {
      if (plan.hasMiddleware) await trace.write('(');
      try {
        await next();
      } finally {
        if (plan.hasMiddleware) await trace.write(')');
      }
      if (plan.ending === 'middleware throws') fail();
    });
}

export const SUCCESSES = ['return', 'exit 0'];
export const FAILURES = [
  'exit 3',
  'throw',
  'exitCode',
  'abort',
  'onClose throws',
  'middleware throws',
  'usage error',
  'another output fails',
  'a source fails',
  'a write after close',
  'a rename fails',
];
export const OF_A_PROCESS = [
  'process.exit(0)',
  'process.exit(4)',
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  'stray rejection',
  'a write after the run',
  'never settles',
  'closed pipe',
];
export const OLD = { a: 'old a', b: 'old b', trace: 'old trace' };

const step = fc.record<Step>({
  file: fc.constantFrom('a', 'b', 'new'),
  mode: fc.constantFrom('w', 'a'),
  lazy: fc.constantFrom(false, undefined),
  reads: fc.boolean(),
  from: fc.constantFrom('argv', 'env', 'prompt', 'default'),
  how: fc.constantFrom('awaited', 'unawaited', 'stream', 'piped'),
});

export function plans(ending: string, numRuns: number): Plan[] {
  const plan = fc.record({
    shape: fc.constantFrom('lone', 'group', 'default', 'chain', 'chain'),
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
    hasMiddleware: fc.boolean(),
  });
  const seed = [...ending].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
  return fc.sample(plan, { seed, numRuns }).map((each) => ({
    ...each,
    steps: each.steps
      .slice(0, each.shape === 'chain' ? undefined : 1)
      .map((one) => ({ ...one, reads: one.reads && one.mode === 'w' && one.file in OLD })),
    ending,
  }));
}

export function inputsFor({ shape, steps, ending }: Plan) {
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

/** Whether a step would replace what an earlier one wrote, and none since has read. */
function losesOutput({ steps }: Plan): boolean {
  return steps.some(({ file, mode }, index) => {
    const later = steps.slice(index + 1).filter((each) => each.file === file && each.mode === 'w');
    return mode === 'w' && later.length > 0 && !later[0].reads;
  });
}

/** All that the folder must hold, so a draft that is left over fails the comparison too. */
function expected(plan: Plan, succeeds: boolean): Record<string, string> {
  const files: Record<string, string> = { ...OLD };
  if (!succeeds) return files;
  // Appends land after every replacement.
  for (const turn of ['w', 'a']) {
    plan.steps.forEach(({ file, mode, reads }, index) => {
      if (mode !== turn) return;
      files[file] = `${mode === 'a' || reads ? (files[file] ?? '') : ''}<${index}>`;
      files[`hand${index}`] = 'by hand';
    });
  }
  if (plan.hasMiddleware) files.trace += '()';
  return files;
}

export function check(plan: Plan, cwd: string, exitCode: number): void {
  const entries = readdirSync(cwd, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.startsWith('log'),
  );
  const files = Object.fromEntries(
    entries.map(({ name }) => [name, readFileSync(join(cwd, name), 'utf8')]),
  );
  const succeeds = SUCCESSES.includes(plan.ending) && !losesOutput(plan);
  expect({ plan, isZero: exitCode === 0, files }).toEqual({
    plan,
    isZero: succeeds,
    files: expected(plan, succeeds),
  });
}
