// `RUNS=2000 npx jest same-meaning` tries more programs.
import { breakingChanges, describeCommand } from 'clovehitch/docs';
import { fromCommander } from 'clovehitch/commander';
import { readProgram } from '../../../src/features/commander/read.js';
import { sourceOf, todosIn } from '../../../src/features/commander/source.js';
import { excuseFor, portOf, runPort, runProgram } from '../../support/commander-ports.js';
import {
  commanderOf,
  dice,
  randomLine,
  randomProgram,
  VERSIONS,
} from '../../support/commander-programs.js';

const SEEDS = Array.from({ length: Number(process.env.RUNS ?? 60) }, (_, seed) => seed);
const LINES = 15;

const isEqual = (actual: unknown, expected: unknown): boolean => {
  try {
    expect(actual).toEqual(expected);
    return true;
  } catch {
    return false;
  }
};

describe.each(VERSIONS)('with %s', (version) => {
  const commander = commanderOf(version);
  const migrated = (seed: number) => sourceOf(readProgram(randomProgram(commander, seed), 'app'));

  test('a port reads a command line as commander does, unless a TODO warns of it', async () => {
    let [same, excused] = [0, 0];
    for (const seed of SEEDS) {
      const source = migrated(seed);
      const [port, random] = [portOf(source), dice(-seed)];
      for (let count = 0; count < LINES; count++) {
        const program = randomProgram(commander, seed);
        const line = randomLine(program, random);
        const theirs = runProgram(program, line);
        // A port may accept more, but it keeps the rules.
        if (theirs.refusal && !/conflicting|missingMandatory/.test(theirs.refusal)) continue;
        const expected = theirs.refusal ? { refusal: expect.any(String) } : theirs;
        const ours = await runPort(port, line);
        if (isEqual(ours, expected)) same++;
        else if (excuseFor(todosIn(source), program, line)) excused++;
        else expect({ seed, line, source, ...ours }).toEqual({ seed, line, source, ...expected });
      }
    }
    expect(same).toBeGreaterThan((SEEDS.length * LINES) / 2);
    expect(excused).toBeLessThan(same / 10);
  });

  test('a fresh port breaks nothing that the description of its program promises', async () => {
    for (const seed of SEEDS.slice(0, SEEDS.length / 4)) {
      const before = await describeCommand(fromCommander(randomProgram(commander, seed)));
      const after = await describeCommand(portOf(migrated(seed)));
      expect([seed, breakingChanges(before, after)]).toEqual([seed, []]);
    }
  });
});
