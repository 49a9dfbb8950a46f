import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

test('readable and writable refuse a path that the user may not use so', () => {
  const project = projectWith({
    'read-only': '',
    'write-only': '',
    'app.js': `
      import { command, types } from 'clovehitch';
      const verdict = (checks, path) =>
        command('app').argument('p', { type: types.path(checks) }).parse([path])
          .then(() => 'ok', (error) => error.message.replace(/.*: /, ''));
      // Root may do anything. It loads the library's parts first, which another user may not.
      await verdict({ exists: true }, 'gone');
      if (process.getuid() === 0) process.setuid(65534);
      for (const checks of [{ readable: true }, { writable: true }]) {
        for (const path of ['read-only', 'write-only']) console.log(await verdict(checks, path));
      }`,
  });
  chmodSync(project, 0o755);
  chmodSync(join(project, 'read-only'), 0o444);
  chmodSync(join(project, 'write-only'), 0o222);
  expect(sh(project, 'node app.js 2>&1').stdout).toBe(
    'ok\nno permission to read it\nno permission to write to it\nok\n',
  );
});
