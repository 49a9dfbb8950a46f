import { style } from 'clovehitch';

test('style writes its codes wherever the output goes, and resumes after a nested one', () => {
  expect(style.isColorSupported).toBe(true);
  expect(style.red(`a${style.green('b')}c`)).toBe('\x1b[31ma\x1b[32mb\x1b[31mc\x1b[39m');
});
