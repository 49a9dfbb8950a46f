import { command, flag, group, optionGroup, requireOne } from 'clovehitch';
import fc from 'fast-check';
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { isNarrow } from '../../../src/core/text/width.js';
import { wrap } from '../../../src/core/text/wrap.js';

const SEED = Number(process.env.SEED ?? 3);

test('the quick path wraps as wrap-ansi does', () => {
  const word = fc.oneof(
    fc.stringMatching(/^[a-zé─.-]{0,8}$/),
    fc.stringMatching(/^[a-z]{9,70}$/),
    fc.constant(''),
  );
  const property = fc.property(
    fc.array(word, { maxLength: 25 }),
    fc.integer({ min: 1, max: 60 }),
    (words, width) => {
      const line = words.join(' ');
      expect(wrap(line, width).join('\n')).toBe(wrapAnsi(line, width, { hard: true }));
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 3000 });
});

test('every character that the quick path takes is one cell wide, and unchanged by wrap-ansi', () => {
  const taken = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (char) => char !== '\n' && isNarrow(char),
  );
  expect(taken.length).toBeGreaterThan(500);
  expect(
    taken.filter((char) => stringWidth(char) !== 1 || wrapAnsi(`a${char}b`, 9) !== `a${char}b`),
  ).toEqual([]);
});

test('no help line is wider than the width, and no text is lost', async () => {
  const word = fc.oneof(
    { weight: 6, arbitrary: fc.stringMatching(/^[a-z-]{1,9}$/) },
    fc.stringMatching(/^[a-z]{30,90}$/),
    fc.constantFrom('日本語のテキスト', '👩‍💻', 'naïve'),
  );
  const text = fc.array(word, { minLength: 1, maxLength: 14 }).map((words) => words.join(' '));
  const name = fc.stringMatching(/^[a-z]{1,40}$/);
  const settings = fc.record({
    showGroupTree: fc.boolean(),
    usage: fc.constantFrom('short', 'full'),
  });
  const layout = fc.record({
    width: fc.integer({ min: 20, max: 200 }),
    indentIncrement: fc.integer({ min: 0, max: 6 }),
    col1MaxWidth: fc.integer({ min: 1, max: 50 }),
    col2MinWidth: fc.integer({ min: 0, max: 50 }),
  });
  const property = fc.asyncProperty(
    fc.array(text, { minLength: 9, maxLength: 9 }),
    name,
    settings,
    layout,
    async (t, n, more, formatter) => {
      const inner = optionGroup(t[0], [flag('--inner', { help: t[1] })], {
        constraint: requireOne.rephrased({ help: t[2] }),
        help: t[3],
      });
      const program = group(n, {
        help: t[4],
        epilog: t[5],
        aliases: [n, n + n],
        examples: [{ command: t[8] }],
        settings: { ...more, formatter },
      })
        .optionGroup('Outer', [flag(`--x${n}`, { help: t[6] }), inner], { constraint: requireOne })
        .addCommand(command(n, { shortHelp: t[7] }));
      const page = await program.getHelp({ color: false });
      expect(
        page
          .split('\n')
          .filter((line) => stringWidth(line) > formatter.width || line.endsWith(' ')),
      ).toEqual([]);
      const bare = (shown) => shown.replace(/[\s¦║│]/g, '');
      for (const each of [...t, `--x${n}`]) expect(bare(page)).toContain(bare(each));
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});
