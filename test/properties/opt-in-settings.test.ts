// The settings for other tools' lines only add lines: none that worked changes its meaning.
import fc from 'fast-check';
import { command, UsageError } from 'clovehitch';

const NAMES = [
  '--dry-run',
  '--dryRun',
  '--no-dry-run',
  '--noDryRun',
  '--no-dryRun',
  '--x',
  '--no-x',
  '--a.b-c',
  '--a.bC',
];
const WORDS = [...NAMES, ...NAMES.map((name) => `${name}=0`), '--a.z', 'word', 'false', '--'];

const declarations = fc.uniqueArray(
  fc.tuple(fc.constantFrom(...NAMES, '--a.*'), fc.constantFrom('flag', 'option', 'counter')),
  { selector: ([name]) => name, minLength: 2, maxLength: 6 },
);

function make(declared, settings) {
  const program = command('app', { settings }).argument('rest', { nargs: '*' });
  declared.forEach(([decl, kind], index) => program[kind](decl, { name: `p${index}` }));
  return program;
}

test('a line that is accepted without them has the same values with them', async () => {
  const settings = { flagValues: true, negatableFlags: true, camelCaseOptions: true };
  let accepted = 0;
  const lines = fc.array(fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 3 }), {
    minLength: 10,
  });
  await fc.assert(
    fc.asyncProperty(declarations, lines, async (declared, all) => {
      // The other case of a declared name is that option, and no longer a member of the family.
      fc.pre(
        !declared.some(([name]) => name === '--a.*') ||
          !declared.some(([name]) => name.startsWith('--a.b')),
      );
      const [plain, lenient] = [make(declared, {}), make(declared, settings)];
      for (const line of all) {
        const before = await plain.parse(line).catch((error) => error);
        if (before instanceof UsageError) continue;
        accepted++;
        expect(await lenient.parse(line)).toEqual(before);
      }
    }),
    { seed: 13, numRuns: 200 },
  );
  expect(accepted).toBeGreaterThan(200);
});
