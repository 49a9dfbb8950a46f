/** @jest-config-loader esbuild-register */
// `npm run test:dist`: the core tests again, on each build. The build rewrites functions for the
// sake of start-up, so passing on the sources does not show that what is published works.
import type { Config } from 'jest';
import base from './jest.config.ts';

const { testTimeout, ...shared } = base;

const config: Config = {
  testTimeout,
  projects: ['cjs', 'esm', 'bundler'].map((build) => ({
    ...shared,
    displayName: build,
    roots: ['<rootDir>/test/core'],
    moduleNameMapper: {
      '^clovehitch$': `<rootDir>/dist/${build}/index.js`,
      '^clovehitch/(\\w+)$': `<rootDir>/dist/${build}/$1.js`,
      '^(\\.{1,2}/.*)\\.js$': '$1',
    },
    // Jest runs the CommonJS build as it is, and the others with their imports turned into calls.
    transform: {
      '/dist/(esm|bundler)/[\\w-]+\\.js$': '<rootDir>/test/support/to-commonjs.cjs',
      ...base.transform,
    },
    transformIgnorePatterns: [...(base.transformIgnorePatterns ?? []), '<rootDir>/dist/cjs/'],
  })),
};

export default config;
