import { deepStrictEqual, equal } from 'node:assert';
import {
  allOrNone,
  AcceptAtMost,
  command,
  flag,
  group,
  If,
  mutuallyExclusive,
  requireAny,
  requireOne,
} from 'clovehitch';
import { invoke, verify } from 'clovehitch/testing';
import { Command } from 'commander';
import { inTurn, median, node, printTable, ROUNDS } from './measure.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function timed(work, rounds = 5) {
  const samples = [];
  for (let round = 0; round < rounds; round++) {
    const began = performance.now();
    await work();
    samples.push(performance.now() - began);
  }
  return median(samples);
}

export async function parsesPerSecond() {
  const argv = ['Ada', '--count', '3', '--loud'];
  const ours = command('greet')
    .argument('name')
    .option('--count', { default: 1 })
    .flag('--loud')
    .use(mutuallyExclusive(flag('--json'), flag('--csv')));
  const theirs = new Command()
    .argument('<name>')
    .option('--count <n>', '', Number, 1)
    .option('--loud')
    .option('--json')
    .option('--csv');
  const parsers = [() => ours.parse(argv), () => theirs.parse(argv, { from: 'user' }).opts()];
  const samples = parsers.map(() => []);
  // They take turns. Neither tracks a context across `await`, which would slow the other's promises.
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, parse] of parsers.entries()) {
      const work = async () => {
        for (let n = 0; n < 5000; n++) equal((await parse()).count, 3);
      };
      samples[index].push(await timed(work, 1));
    }
  }
  const [rate, peer] = samples.map((each) => 5000 / median(each));
  const shown = (thousands) => (Math.round(thousands) * 1000).toLocaleString('en');
  printTable('Parses a second, in one process.', [
    ['', 'rate'],
    ['clovehitch', shown(rate)],
    ['commander', `${shown(peer)} (${(rate / peer).toFixed(2)}×)`],
  ]);
}

const plain = () =>
  command('app')
    .counter('-v')
    .option('--tag', { multiple: true })
    .argument('words', { nargs: '*' });
const withOptions = (count) =>
  times(count, (n) => `--o${n}`).reduce(
    (program, decl) => program.option(decl, { help: 'Some help.' }),
    command('app'),
  );
const withCommands = (count) =>
  group('app', { commands: times(count, (n) => command(`c${n}`, { help: 'Some help.' })) });

/**
 * For each kind of input: its largest size, the exit code to expect, and a program and line of a
 * size.
 */
const GROWTH = {
  words: [150_000, 0, (n) => [plain(), times(n, String)]],
  'words after `--`': [150_000, 0, (n) => [plain(), ['--', ...times(n, String)]]],
  'one option, repeated': [150_000, 0, (n) => [plain(), times(n, (index) => `--tag=${index}`)]],
  'letters in one cluster': [100_000, 0, (n) => [plain(), [`-${'v'.repeat(n)}`]]],
  'letters in an unknown option': [100_000, 2, (n) => [plain(), [`--${'v'.repeat(n)}`]]],
  'unknown options': [10_000, 2, (n) => [plain(), times(n, (index) => `--x${index}`)]],
  'options, all typed': [1000, 0, (n) => [withOptions(n), times(n, (index) => `--o${index}=x`)]],
  'options, in help': [1000, 0, (n) => [withOptions(n), ['--help']]],
  'commands, in help': [5000, 0, (n) => [withCommands(n), ['--help']]],
};

export async function growth() {
  const rows = [];
  for (const [name, [size, exitCode, make]] of Object.entries(GROWTH)) {
    const at = (n) => timed(async () => equal((await invoke(...make(n))).exitCode, exitCode), 9);
    const [large, small] = [await at(size), await at(size / 10)];
    rows.push([
      name,
      size.toLocaleString('en'),
      `${large.toFixed(1)} ms`,
      `${(large / small).toFixed(1)}×`,
    ]);
  }
  printTable('Growth. Linear is 10×.', [
    ['', 'size', 'time', 'against a tenth of the size'],
    ...rows,
  ]);
}

/** 100 flags under 40 rules that overlap at random. */
function tangled(seed) {
  let state = seed;
  const random = (below) => (state = (state * 48271) % 2147483647) % below;
  const program = command('app');
  for (let n = 0; n < 100; n++) program.flag(`--o${n}`);
  const rules = [requireOne, mutuallyExclusive, requireAny, allOrNone, AcceptAtMost(2)];
  for (let n = 0; n < 40; n++) {
    const rule = rules[random(rules.length)];
    program.constraint(random(3) ? rule : If(`o${random(100)}`, rule), [
      ...new Set(times(3 + random(6), () => `o${random(100)}`)),
    ]);
  }
  return program;
}

export async function analysis() {
  const verifying = [];
  for (let seed = 1; seed <= 50; seed++) {
    verifying.push(
      await timed(
        async () =>
          deepStrictEqual(
            (await verify(tangled(seed))).filter(({ code }) => code === 'undecided'),
            [],
          ),
        1,
      ),
    );
  }
  const [on, off] = inTurn(
    ['on', 'off'].map((mode) => () => Number(node(['first-parse.js', mode], '').stdout)),
  );
  printTable('Analysis.', [
    ['', 'time'],
    [
      '`verify`, 100 options under 40 rules: median of 50 programs',
      `${median(verifying).toFixed(0)} ms`,
    ],
    ['the slowest of them', `${Math.max(...verifying).toFixed(0)} ms`],
    [
      'the check before a first parse, 10 options and 3 rules, in a new process',
      `${(on - off).toFixed(2)} ms`,
    ],
  ]);
}
