import { projectWith } from '../support/files.js';
import { sh } from '../support/process.js';

const PROGRAM = `command('app').option('--size', { nargs: -1 }).parse([]).catch(({ stack }) => console.log(stack));`;
const project = projectWith({
  'app.mjs': `import { command } from 'clovehitch';\n${PROGRAM}`,
  'app.cjs': `const { command } = require('clovehitch');\n${PROGRAM}`,
});

test.each(['app.mjs', 'app.cjs'])("with source maps, %s shows the library's own names", (app) => {
  const { stdout } = sh(project, `node --enable-source-maps ${app}`);
  const frames = [...stdout.matchAll(/at (?:async )?(\w+) \((.*\/src\/.*\.ts):\d+:\d+\)/g)];
  expect(frames.length).toBeGreaterThan(2);
  for (const [, name, file] of frames) {
    // A name that the minifier made up would not be declared in that file.
    expect(
      sh(project, `grep -cE '(function|const) ${name}\\b|^ +(async )?${name}[(:<]' "${file}"`),
    ).toMatchObject({ status: 0 });
    expect(name.length).toBeGreaterThan(2);
  }
  expect(stdout).not.toContain('/dist/');
});
