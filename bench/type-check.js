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
const FLAGS =
  '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --extendedDiagnostics';

const conditional = (n) =>
  `If(Equal('optX${60 + n}', 'a'), ${n % 4 === 1 ? 'requireAll' : 'acceptNone'})`;

/** For each row, its rule number `n`. */
const PROGRAMS = {
  '200 options and 20 rules': (n) => RULES[n % 4],
  'with half of the rules conditional': (n) => (n % 2 ? conditional(n) : RULES[(n / 2) % 4]),
  // `requireAll` has one case, so it leaves the whole budget to the conditions.
  'with the union filled by those': (n) => (n % 2 ? conditional(n) : 'requireAll'),
};

/** One command with 200 options: 60 under 20 rules, then 20 choices for conditions to test. */
function source(ruleAt) {
  const options = Array.from({ length: 200 }, (_, n) =>
    n >= 60 && n < 80
      ? `.choice('--opt-x${n}', ['a', 'b', 'c'])`
      : `.option('--opt-x${n}', ${n < 60 ? '{}' : CONFIGS[n % 4]})`,
  );
  const rules = Array.from(
    { length: 20 },
    (_, n) => `.constraint(${ruleAt(n)}, ['optX${3 * n}', 'optX${3 * n + 1}', 'optX${3 * n + 2}'])`,
  );
  return [
    `import { acceptNone, command, Equal, If, requireAll, types, ${RULES.join(', ')} } from 'clovehitch';`,
    "command('app')",
    ...options,
    ...rules,
    '.action((v) => [',
    'v.optX196.toFixed(),',
    'v.optX0 !== undefined || v.optX1 !== undefined || v.optX2.length,',
    ruleAt(1).startsWith('If') && ruleAt(0) === 'requireAll'
      ? "v.optX61 === 'a' && v.optX3.length,"
      : '',
    ']);',
  ].join('\n');
}

/** The seconds that checking takes. It throws if the program does not compile. */
function check() {
  const tsc = ['../node_modules/typescript/bin/tsc', ...FLAGS.split(' '), 'generated.ts'];
  const report = execFileSync(process.execPath, tsc, { encoding: 'utf8' });
  return Number(/Check time: +([\d.]+)/.exec(report)[1]);
}

export function typeCheck() {
  try {
    const rows = Object.entries(PROGRAMS).map(([name, ruleAt]) => {
      writeFileSync('generated.ts', source(ruleAt));
      return [name, `${median([check(), check(), check()]).toFixed(2)} s`];
    });
    printTable('The compiler.', [['', 'check time'], ...rows]);
  } finally {
    rmSync('generated.ts');
  }
}
