/** @jest-config-loader esbuild-register */
// `npm run test:e2e`: the slow tests, with real shells, terminals and many processes.
import type { Config } from 'jest';
import base from './jest.config.ts';

const config: Config = {
  ...base,
  testMatch: ['**/*.e2e.test.ts'],
  testPathIgnorePatterns: ['/node_modules/'],
};

export default config;
