// Programs that write atomic files and then end in some way, as plain data that a process can be given.

export interface Step {
  readonly file: string;
  readonly mode: 'w' | 'a';
  readonly lazy: boolean;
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
  const atomic = (mode, lazy = true) => types.file(mode, { atomic: true, lazy });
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
  const leaves = plan.steps.map(({ file, mode, lazy, from, how }, index) =>
    command(`step${index}`)
      .option('--out', {
        type: atomic(mode, lazy),
        envvar: `OUT${index}`,
        prompt: from === 'prompt',
        default: from === 'default' ? file : 'unused',
      })
      .option('--hand', { type: atomic('w'), default: 'hand' })
      .option('--last', { type: atomic('w'), default: 'last' })
      .option('--log', { type: types.file('w'), default: 'log' })
      .action(async (values, ctx) => {
        const isLast = index === plan.steps.length - 1;
        await values.hand.write('by hand');
        await values.hand.close();
        await ways[how](values.out, `<${index}>`, isLast);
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
