/** @jest-config-loader esbuild-register */
import type { Config } from 'jest';

const config: Config = {
  roots: ['<rootDir>/src', '<rootDir>/test', '<rootDir>/examples'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/node_modules/', '\\.e2e\\.test\\.ts$', '<rootDir>/test/release/'],
  // Tests in this process run on the sources. Those that start a process use the built package.
  moduleNameMapper: {
    '^clovehitch$': '<rootDir>/src/index.ts',
    '^clovehitch/(\\w+)$': '<rootDir>/src/features/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  transform: { '\\.m?[jt]s$': ['ts-jest', { tsconfig: '<rootDir>/test/tsconfig.json' }] },
  // These, and what they import, are ES modules only.
  transformIgnorePatterns: [
    '/node_modules/(?!(@clack/[^/]+|fast-(string|wrap)-[^/]+|sisteransi|wrap-ansi|string-width|strip-ansi|ansi-regex|ansi-styles|get-east-asian-width)/)',
  ],
  setupFilesAfterEnv: ['<rootDir>/test/support/after-each-file.ts'],
  // Jest would keep one of two cores for itself.
  maxWorkers: '100%',
  workerIdleMemoryLimit: '600MB',
  testTimeout: 120_000,
};

export default config;
