#!/usr/bin/env node
import { createRequire } from 'node:module';
import { makeProgram } from './program.js';

const { version } = createRequire(import.meta.url)('clovehitch/package.json') as {
  version: string;
};
void makeProgram(version).main();
