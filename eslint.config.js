import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/**
 * The folders of the core, lowest first.
 * Each may import only those before it; features import the core.
 */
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
const OUTSIDE = ['features', 'cli'];
/** Too slow to load for a run that does not need them. */
const HEAVY = ['zod', 'wrap-ansi', 'commander'];

const layers = CORE.map((folder, index) => ({
  files: [`src/core/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths: HEAVY,
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...CORE.slice(index + 1), ...OUTSIDE].join('|')})/`,
            message: 'See docs/architecture.md.',
          },
        ],
      },
    ],
    'no-restricted-globals': folder === 'run' ? 'off' : ['error', 'process'],
  },
}));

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
