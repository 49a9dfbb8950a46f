import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { median, printTable } from './measure.js';

const CONFIGS = [
  '{ default: 1 }',
  "{ help: 'Some help.' }",
  '{ type: types.int(), required: true }',
  '{ multiple: true }',
];
const RULES = ['requireOne', 'mutuallyExclusive', 'allOrNone', 'requireAny'];

/** One command with 200 options, the first 60 of them under 20 rules. */
export function typeCheck() {
  const options = Array.from(
    { length: 200 },
    (_, n) => `.option('--opt-x${n}', ${n < 60 ? '{}' : CONFIGS[n % 4]})`,
  );
  const rules = Array.from(
    { length: 20 },
    (_, n) =>
      `.constraint(${RULES[n % 4]}, ['optX${3 * n}', 'optX${3 * n + 1}', 'optX${3 * n + 2}'])`,
  );
  const handler =
    '.action((v) => v.optX196.toFixed() + (v.optX0 === undefined && v.optX1 === undefined ? v.optX2.length : 0));';
  writeFileSync(
    'generated.ts',
    [
      `import { command, types, ${RULES.join(', ')} } from 'clovehitch';`,
      "command('app')",
      ...options,
      ...rules,
      handler,
    ].join('\n'),
  );
  const flags =
    '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics'.split(
      ' ',
    );
  const check = () =>
    Number(
      /Check time: +([\d.]+)/.exec(
        execFileSync(
          process.execPath,
          ['../node_modules/typescript/bin/tsc', ...flags, 'generated.ts'],
          { encoding: 'utf8' },
        ),
      )[1],
    );
  try {
    printTable('The compiler.', [
      ['', 'check time'],
      ['200 options and 20 rules', `${median([check(), check(), check()]).toFixed(2)} s`],
    ]);
  } finally {
    rmSync('generated.ts');
  }
}
