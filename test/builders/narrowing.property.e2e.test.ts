import { inspect } from 'node:util';
import * as lib from 'clovehitch';
import fc from 'fast-check';
import { compile } from '../support/compile.js';
import { projectWith } from '../support/files.js';
import { conditionalProgram } from '../support/random-conditions.js';
import { argvOf, arrangement, build, kinds, program, tryLine } from '../support/random-rules.js';

test('the values of every accepted line have the type that the handler is promised', async () => {
  // A condition may name a parameter that comes later, which only the compiler refuses.
  const samples = fc.sample(
    fc.tuple(
      kinds,
      arrangement.filter(({ inner }) => !inner.join().includes('If(')),
    ),
    { seed: Number(process.env.SEED ?? 7), numRuns: 120 },
  );
  const checks = [];
  for (const [index, [chosen, arranged]] of samples.entries()) {
    const { source, lines } = program(chosen, arranged);
    const command = build(source);
    const results = [];
    for (const line of lines) results.push(await tryLine(command, argvOf(line)));
    const literals = results
      .filter(Boolean)
      .map((values) => inspect({ ...values }, { breakLength: Infinity }));
    checks.push(
      `const c${index} = ${source};\nexport const v${index}: ValuesOf<typeof c${index}>[] = [${literals.join(',\n')}];`,
    );
  }
  const project = projectWith({
    'runs.ts': `import { ${Object.keys(lib).join(', ')}, type ValuesOf } from 'clovehitch';\n${checks.join('\n')}`,
  });
  expect(checks.join().split('\n').length).toBeGreaterThan(1000);
  expect(compile(project, ['runs.ts'])).toBe('');
});

/** The different values that a handler got from these lines, as source. */
async function valuesFrom(source: string, lines): Promise<string[]> {
  const command = build(source);
  const seen = new Set<string>();
  for (const { argv, env } of lines) {
    try {
      const entries = Object.entries(await command.run(argv, { env })).sort();
      seen.add(inspect(Object.fromEntries(entries), { breakLength: Infinity }));
    } catch (error) {
      if (!(error instanceof lib.UsageError)) throw error;
    }
  }
  return [...seen];
}

test("under If, a handler's type takes what every run gives it, and refuses other values", async () => {
  const seed = Number(process.env.SEED ?? 7);
  const [given, withheld] = [[], []] as string[][];
  for (const { source, free, lines } of fc.sample(conditionalProgram, { seed, numRuns: 100 })) {
    const accepted = await valuesFrom(source('(v) => v'), lines);
    const others = (await valuesFrom(free, lines)).filter((each) => !accepted.includes(each));
    const handler = (rows: string[]) =>
      `(v) => { const all: (typeof v)[] = [\n${rows.join(',\n')}]; }`;
    given.push(`${source(handler(accepted))};`);
    withheld.push(`${source(handler(others))};`);
  }
  const imports = `import { ${Object.keys(lib).join(', ')} } from 'clovehitch';\n`;
  const project = projectWith({
    'given.ts': imports + given.join('\n'),
    'withheld.ts': imports + withheld.join('\n'),
    'blind.ts': `${imports.replace(' If,', ' If as seen,')}const If = seen as (...all: unknown[]) => import('clovehitch').Constraint<'other', never>;\n${withheld.join('\n')}`,
  });
  const errors = compile(project, ['given.ts', 'withheld.ts', 'blind.ts']).split('\n');
  const errorsIn = (file: string) => errors.filter((line) => line.startsWith(file));

  expect(given.join().split('\n').length).toBeGreaterThan(500);
  expect(errorsIn('given.ts')).toEqual([]);
  // With an `If` that tells the compiler nothing, far fewer of the other values are refused.
  expect(errorsIn('withheld.ts').length - errorsIn('blind.ts').length).toBeGreaterThan(100);
});
