import { inspect } from 'node:util';
import * as lib from 'clovehitch';
import fc from 'fast-check';
import { compile } from '../support/compile.js';
import { projectWith } from '../support/files.js';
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
