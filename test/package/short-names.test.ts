import { ROOT } from '../support/files.js';
import { sh } from '../support/process.js';

test('every property that the build shortens is still internal', () => {
  expect(sh(ROOT, 'node scripts/short-names.js --check')).toMatchObject({ stderr: '', status: 0 });
});
