// The same rule as in `atomic-files.test.ts`, with the endings that only a real process has.
import {
  build,
  check,
  FAILURES,
  inputsFor,
  OF_A_PROCESS,
  OLD,
  plans,
  SUCCESSES,
} from '../support/atomic-program.js';
import { folderWith, projectWith } from '../support/files.js';
import { sh } from '../support/process.js';

const project = projectWith({
  'app.js': `
      import * as api from 'clovehitch';
      import { mkdirSync } from 'node:fs';
      import { PassThrough, Readable } from 'node:stream';
      const aborter = new AbortController();
      const plan = JSON.parse(process.env.PLAN);
      await (${build.toString()})(api, { PassThrough, Readable, mkdirSync }, plan, () => aborter.abort())
        .main(undefined, { signal: aborter.signal });`,
});

test.each([...SUCCESSES, ...FAILURES, ...OF_A_PROCESS])(
  'files and exit code agree after: %s',
  (ending) => {
    for (const plan of plans(ending, 2)) {
      const cwd = folderWith(OLD);
      const { argv, env, input } = inputsFor(plan);
      const reader = ending === 'closed pipe' ? 'grep -q more' : 'cat >/dev/null';
      const line = `cd ${cwd}; printf %s "$INPUT" | node ${project}/app.js ${argv.join(' ')} | ${reader}; echo \${PIPESTATUS[1]}`;
      const { stdout } = sh(project, line, { ...env, PLAN: JSON.stringify(plan), INPUT: input });
      expect(stdout).toMatch(/^\d+\n$/);
      check(plan, cwd, Number(stdout));
    }
  },
);
