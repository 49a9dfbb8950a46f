import { AcceptAtMost, acceptNone, AnySet, ConstraintViolated, defineConstraint } from 'clovehitch';
import { definePredicate, DefinitionError, Equal, If, IsSet, mutuallyExclusive } from 'clovehitch';
import { group, Not, requireAll, RequireAtLeast, UnsatisfiableConstraint } from 'clovehitch';
import fc from 'fast-check';
import {
  argvOf,
  arrangement,
  build,
  fitted,
  kinds,
  program,
  tryLine,
} from '../../support/random-rules.js';
import { app, words } from '../../support/run.js';

/** What `work` gives, in the handler of a small command. */
const inHandler = (work, line = '', settings?) =>
  app(settings)
    .choice('-f, --format', ['text', 'pdf'], { default: 'text' })
    .flag('--sign')
    .option('--out')
    .option('--key', { secret: true })
    .action((_, ctx) => work(ctx))
    .run(words(line), { env: {} });

describe('predicate.test', () => {
  test.each([
    [IsSet('sign'), '--sign', true],
    [IsSet('sign'), '', false],
    [IsSet('format'), '', false],
    [Equal('format', 'text'), '', true],
    [Not(AnySet('sign', 'out')), '--out x', false],
    [Equal('format', 'pdf').and('out'), '-f pdf --out x', true],
    [definePredicate({ description: '', test: (ctx) => ctx.commandPath === 'app' }), '', true],
  ])('case %# is judged as a rule would judge it', async (predicate, line, holds) => {
    expect(await inHandler(() => predicate.test(), line)).toBe(holds);
  });

  test('it looks at the context that it is given', async () => {
    const cli = group('cli').flag('--all');
    cli
      .command('go')
      .flag('--all')
      .action((_, ctx) => [IsSet('all').test(), IsSet('all').test(ctx.parent)]);
    expect(await cli.run(['--all', 'go'])).toEqual([false, true]);
  });

  test('an unknown key is an error, even where the outcome does not depend on it', async () => {
    await expect(inHandler(() => AnySet('sign', 'sing').test(), '--sign')).rejects.toThrow(
      new DefinitionError("'sing' is not a parameter of 'app'"),
    );
  });

  test('it needs a run', () => {
    expect(() => IsSet('a').test()).toThrow('no command is running');
  });
});

describe('predicate.describe', () => {
  test("in a run it uses the command's names, and masks a secret", async () => {
    const predicate = Equal('format', 'pdf').or(Equal('key', 'hunter2'));
    expect(await inHandler(() => predicate.describe())).toBe('--format="pdf" or --key="***"');
  });

  test('outside a run it spells the keys as options', () => {
    expect(Not('dryRun').describe()).toBe('--dry-run is not set');
  });
});

describe('rule.check', () => {
  test.each([
    [RequireAtLeast(3), ['sign', 'out']],
    [RequireAtLeast(2).and(AcceptAtMost(1)).hidden(), ['sign', 'out']],
    [If('sign', acceptNone, requireAll), ['sign', 'out']],
    [If(Equal('format', 'pdf'), RequireAtLeast(2), RequireAtLeast(3)), ['out']],
  ])("case %#, which no line can meet, is the author's mistake", async (rule, keys) => {
    const error = await inHandler(() => rule.check(keys)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UnsatisfiableConstraint);
    expect(error.constraint).toBe(rule);
    expect(error.params.map(({ key }) => key)).toEqual(keys);
  });

  test('it says which of the parameters are required', async () => {
    const cli = app()
      .argument('a')
      .option('--b', { required: true })
      .action(() => mutuallyExclusive.check(['a', 'b']));
    await expect(cli.run(words('x --b y'))).rejects.toThrow('(required: A, --b)');
  });

  test("it asks a custom rule's checkConsistency", async () => {
    const pair = defineConstraint({
      help: 'a pair',
      check: () => 'not a pair',
      checkConsistency: (params) => (params.length === 2 ? undefined : 'it takes two'),
    });
    await expect(inHandler(() => pair.check(['out']))).rejects.toThrow('never hold: it takes two');
    await expect(inHandler(() => pair.check(['out', 'key']))).rejects.toThrow(ConstraintViolated);
  });

  test('it asks checkConsistency even of a rule that holds', async () => {
    const rule = defineConstraint({ help: 'odd', check() {}, checkConsistency: () => 'too few' });
    await expect(inHandler(() => rule.check(['out']))).rejects.toThrow(UnsatisfiableConstraint);
  });

  test('a default may be what makes a rule possible', async () => {
    const rule = RequireAtLeast(2).and(AcceptAtMost(1));
    await expect(inHandler(() => rule.check(['format', 'out']))).rejects.toThrow(
      ConstraintViolated,
    );
  });

  test('checkConsistency: false leaves it a broken rule', async () => {
    await expect(
      inHandler(() => RequireAtLeast(3).check(['out']), '', { checkConsistency: false }),
    ).rejects.toThrow(ConstraintViolated);
  });

  test('a rule that some line meets is never called impossible', async () => {
    const seed = Number(process.env.SEED ?? 7);
    let impossible = 0;
    for (const [chosen, { bound }] of fc.sample(fc.tuple(kinds, arrangement), {
      seed,
      numRuns: 300,
    })) {
      for (const [source, keys] of bound) {
        const { source: ruled, lines } = program(chosen, {
          layout: 0,
          inner: [],
          bound: [[source, keys]],
        });
        const rule = build(fitted(source, chosen));
        const free = build(program(chosen, { layout: 0, inner: [], bound: [] }, '{}').source);
        free.action(() => rule.check(keys));
        const error = await free.run(argvOf(lines.at(-1)), { env: {} }).catch((thrown) => thrown);
        if (!(error instanceof UnsatisfiableConstraint)) continue;
        impossible++;
        const command = build(ruled);
        for (const line of lines) {
          expect([ruled, await tryLine(command, argvOf(line))]).toEqual([ruled, undefined]);
        }
      }
    }
    expect(impossible).toBeGreaterThan(3);
  });
});
