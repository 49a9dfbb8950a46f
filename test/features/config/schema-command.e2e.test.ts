import { CLOVEHITCH } from '../../support/built.js';
import { projectWith } from '../../support/files.js';
import { sh } from '../../support/process.js';

const project = projectWith({
  'app.js': `import { command } from 'clovehitch';
    import { configOption } from 'clovehitch/config';
    export default command('app').use(configOption()).option('--port', { default: 80 });`,
  'plain.js': `import { command } from 'clovehitch'; export default command('plain');`,
});

test('schema takes a module, or its saved description', () => {
  const { stdout } = sh(project, `${CLOVEHITCH} schema app.js`);
  expect(JSON.parse(stdout)).toMatchObject({ properties: { port: { default: 80 } } });
  const saved = `${CLOVEHITCH} describe app.js -o app.json && ${CLOVEHITCH} schema app.json`;
  expect(sh(project, saved).stdout).toBe(stdout);
});

test('schema refuses a program that reads no config file', () => {
  expect(sh(project, `${CLOVEHITCH} schema plain.js`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('config'),
  });
});
