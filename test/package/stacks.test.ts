import { projectWith, ROOT } from '../support/files.js';
import { sh } from '../support/process.js';

const PROGRAM = `command('app').option('--size', { nargs: -1 }).parse([]).catch(({ stack }) => console.log(stack));`;
const project = projectWith({
  'app.mjs': `import { command } from 'clovehitch';\n${PROGRAM}`,
  'app.cjs': `const { command } = require('clovehitch');\n${PROGRAM}`,
});

test.each(['app.mjs', 'app.cjs'])("a stack trace of %s shows the library's own names", (app) => {
  const { stdout } = sh(project, `node ${app}`);
  const names = [...stdout.matchAll(/at (?:async )?(\w+)(?:\$\d)? \(.*\/dist\/.*\)/g)];
  expect(names.length).toBeGreaterThan(2);
  for (const [, name] of names) {
    const declaration = `(function|const) ${name}\\b|^ +(async )?${name}[(:<]`;
    expect(sh(ROOT, `grep -rqE '${declaration}' src`).status).toBe(0);
  }
});
