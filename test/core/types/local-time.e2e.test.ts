import { projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

test('a time with no offset is local, and a bare date is UTC', () => {
  const project = projectWith({
    'app.js': `
      import { command, types } from 'clovehitch';
      const { at } = await command('app').argument('at', { type: types.date(), nargs: '+' }).parse(process.argv.slice(2));
      console.log(at.map((date) => date.toISOString().slice(0, 16)).join(' '));`,
  });
  const line = '2024-03-31T14:30 2024-01-31T14:30 2024-03-31 2024-03-31T14:30Z';
  expect(sh(project, `TZ=Europe/Berlin node app.js ${line}`).stdout).toBe(
    '2024-03-31T12:30 2024-01-31T13:30 2024-03-31T00:00 2024-03-31T14:30\n',
  );
});
