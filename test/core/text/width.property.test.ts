import stringWidth from 'string-width';
import { cellWidth, graphemesOf } from '../../../src/core/text/width.js';

test('every assigned character is as wide as string-width has it', () => {
  const differing = [];
  for (let code = 0x20; code < 0x20100; code++) {
    // The ideographs and syllables are long runs of one width.
    if (code > 0x4e10 && code < 0xd790 && code % 64 && !(code > 0xa000 && code < 0xac10)) continue;
    const char = String.fromCodePoint(code);
    if (/[\p{Cn}\p{Co}]/u.test(char) || cellWidth(char) === stringWidth(char)) continue;
    differing.push(code.toString(16));
  }
  expect(differing).toEqual([]);
});

test.each([
  '👩‍👩‍👧',
  '🇯🇵',
  '👍🏽',
  '☝🏽',
  '❤️',
  '❤',
  '1️⃣',
  '❤‍🔥',
  'e\u0301',
  '\u1112\u1161\u11ab',
  'ｶﾞ',
  'कि',
  'ภาษาไทย',
  '漢\u200b字',
])('so is %s', (text) => expect(cellWidth(text)).toBe(stringWidth(text)));

test('no grapheme of a long text is cut in two', () => {
  const some = ['👩‍👩‍👧', '🇯🇵', '漢', 'e\u0301', '👍🏽'];
  const all = Array.from({ length: 3000 }, (_, n) => some[((n * n) % 7) % some.length]);
  expect(graphemesOf(all.join(''))).toEqual(all);
});
