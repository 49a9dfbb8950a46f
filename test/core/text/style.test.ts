import { style } from 'clovehitch';
import fc from 'fast-check';
import picocolors from 'picocolors';

const theirs = picocolors.createColors(true);
const names = Object.keys(theirs).filter((name) => name !== 'isColorSupported');

test('style has the members of picocolors', () => {
  expect(Object.keys(style).sort()).toEqual(Object.keys(theirs).sort());
  expect(style.isColorSupported).toBe(true);
});

test.each(names)('%s styles anything as picocolors does, nested or not', (name) => {
  const styled = fc
    .tuple(fc.constantFrom(name, ...names), fc.string({ maxLength: 4 }))
    .map(([inner, text]) => theirs[inner](text));
  const text = fc.array(fc.oneof(fc.string(), styled)).map((pieces) => pieces.join(''));
  const input = fc.oneof(text, fc.constantFrom(7, null, undefined));
  fc.assert(
    fc.property(input, (value) => style[name](value) === theirs[name](value)),
    { seed: 1 },
  );
});
