import { app, refusal } from '../../support/run.js';

test.each([
  ['--covrage', '--coverage'],
  ['--cover', '--coverage'],
  ['--cov', '--cow or --coverage'],
  ['--COW', '--cow'],
])('%s suggests %s', async (typed, names) => {
  const program = app().flag('--cow').flag('--coverage');
  expect(await refusal(program, typed)).toBe(`unknown option ${typed} | did you mean ${names}?`);
});
