// A value comes from the strongest layer that has it, and `--show-config` names that layer.
import { command } from 'clovehitch';
import { configOption, profileOption, showConfigOption } from 'clovehitch/config';
import { invoke } from 'clovehitch/testing';
import fc from 'fast-check';
import { folderWith, writeFiles } from '../support/files.js';

const KEYS = ['a', 'b', 'c'];
const NUMBERS = [0, 1, 2, 3, 4];
const nameOf = (number: number) => `f${number}.${number % 2 ? 'yaml' : 'json'}`;

const keys = fc.subarray(KEYS);
/** A file extends only those with higher numbers, so there is no cycle. */
const file = (number: number) =>
  fc.record({ keys, p: keys, q: keys, bases: fc.shuffledSubarray(NUMBERS.slice(number + 1)) });
const scenario = fc.record({
  files: fc.tuple(...NUMBERS.map(file)),
  roots: fc.shuffledSubarray(NUMBERS, { minLength: 1, maxLength: 3 }),
  areNamed: fc.boolean(),
  merge: fc.boolean(),
  profile: fc.constantFrom(undefined, 'p', 'q'),
  isProfileFirst: fc.boolean(),
});

test('the strongest layer wins', async () => {
  const cwd = folderWith();
  const property = fc.asyncProperty(scenario, async (given) => {
    const { files, roots, areNamed, merge, profile, isProfileFirst } = given;
    // Each value says where it is written.
    const table = (own: string[], prefix: string, number: number) =>
      Object.fromEntries(own.map((key) => [key, `${prefix}${key} in ${nameOf(number)}`]));
    for (const [number, { keys, p, q, bases }] of files.entries()) {
      const profiles = { p: table(p, 'profiles.p.', number), q: table(q, 'profiles.q.', number) };
      const data = { ...table(keys, '', number), extends: bases.map(nameOf), profiles };
      writeFiles(cwd, { [nameOf(number)]: JSON.stringify(data) });
    }
    const config = configOption('--config', {
      search: areNamed ? [] : roots.map(nameOf),
      merge,
      extends: true,
    });
    const program = command('app').use(showConfigOption());
    for (const each of isProfileFirst ? [profileOption(), config] : [config, profileOption()]) {
      program.use(each);
    }
    for (const key of KEYS) program.option(`--${key}`);
    program.action((values) => values);
    const argv = [
      ...(areNamed ? roots.toReversed().map((number) => `--config=${nameOf(number)}`) : []),
      ...(profile ? [`--profile=${profile}`] : []),
    ];

    const withBases = (number: number): number[] => [
      number,
      ...files[number].bases.toReversed().flatMap(withBases),
    ];
    const order = (areNamed || merge ? roots : roots.slice(0, 1)).flatMap(withBases);
    const layers = [
      ...(profile
        ? order.map((number) => table(files[number][profile], `profiles.${profile}.`, number))
        : []),
      ...order.map((number) => table(files[number].keys, '', number)),
    ];
    const { result } = await invoke(program, argv, { cwd });
    const { stdout } = await invoke(program, [...argv, '--show-config'], { cwd });
    for (const key of KEYS) {
      const expected = layers.find((layer) => key in layer)?.[key];
      expect(result[key]).toBe(expected);
      const shown = expected ? `${expected} +${expected}( via [^,\\n]*)?` : 'not set';
      expect(stdout).toMatch(new RegExp(`^  --${key} +${shown}$`, 'm'));
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 5), numRuns: 100 });
});
