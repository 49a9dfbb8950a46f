// A run that exits 0 has written all that its handlers wrote. Any other leaves every atomic file as it was.
import * as api from 'clovehitch';
import { invoke } from 'clovehitch/testing';
import { mkdirSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import {
  build,
  check,
  FAILURES,
  inputsFor,
  OLD,
  plans,
  SUCCESSES,
} from '../support/atomic-program.js';
import { folderWith } from '../support/files.js';

afterEach(() => void (process.exitCode = undefined));

test.each([...SUCCESSES, ...FAILURES])('files and exit code agree after: %s', async (ending) => {
  for (const plan of plans(ending, SUCCESSES.includes(ending) ? 50 : 8)) {
    process.exitCode = undefined;
    const cwd = folderWith(OLD);
    const aborter = new AbortController();
    const { argv, ...io } = inputsFor(plan);
    const program = build(api, { PassThrough, Readable, mkdirSync }, plan, () => aborter.abort());
    const { exitCode } = await invoke(program, argv, { ...io, cwd, signal: aborter.signal });
    check(plan, cwd, exitCode);
  }
});
