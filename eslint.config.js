import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of `src/core`, lowest first. See docs/architecture.md. */
const CORE = [
  'model',
  'support',
  'text',
  'types',
  'shape',
  'constraints',
  'compile',
  'parsing',
  'resolve',
  'help',
  'run',
  'report',
];
/** The other folders of `src`, lowest first. */
const OUTSIDE = ['system', 'builders', 'features', 'cli'];

const from = (folders) => `^(\\.\\.\\x2f)+(${folders.join('|')})\\x2f`;

/** Refuses any import from `never`, and a static one from `later`. */
function layer(files, never, later = []) {
  const message = 'This folder is below that one. See docs/architecture.md.';
  const patterns = [{ regex: from([...never, ...later]), message }];
  const selector = `:matches(ImportExpression, TSImportType) Literal[value=/${from(never)}/]`;
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { paths: ['zod', 'commander'], patterns }],
      'no-restricted-syntax': ['error', { selector, message }],
    },
  };
}

const layers = [
  ...CORE.map((folder, index) => layer(`src/core/${folder}/**`, OUTSIDE, CORE.slice(index + 1))),
  layer('src/system/**', OUTSIDE.slice(1)),
  layer('src/builders/**', ['cli'], ['features']),
  // `returns` is exported beside the other builders.
  layer('src/builders/returns.ts', ['cli']),
  {
    files: ['src/features/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: from(['cli']) }] }] },
  },
  {
    files: ['src/core/**'],
    ignores: ['src/core/run/**'],
    rules: { 'no-restricted-globals': ['error', 'process'] },
  },
];

export default defineConfig(
  { ignores: ['dist', 'coverage', '**/node_modules'] },
  js.configs.recommended,
  {
    rules: { curly: ['error', 'multi-line'] },
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'Buffer', 'URL', 'performance'].map((name) => [name, 'readonly']),
      ),
    },
  },
  { files: ['**/*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['src/**'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      'no-nested-ternary': 'error',
    },
  },
  {
    // Each message is a small function of text, and `Messages` is the type of them all.
    files: ['src/core/model/messages/**'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  ...layers,
);
