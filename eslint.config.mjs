import js from '@eslint/js';
import next from '@next/eslint-plugin-next';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

const forbid = (message, ...group) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });

export default defineConfig(
  globalIgnores(['.next', '.cache', 'data', 'test-results', 'playwright-report', 'next-env.d.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      // The compiler checks names, with Node's and the browser's globals in view.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_', argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['app/**/*.tsx', 'components/**'],
    extends: [reactHooks.configs.flat.recommended, next.configs['core-web-vitals']],
  },
  {
    files: ['db/**'],
    ignores: ['**/*.test.ts'],
    rules: forbid('db is the lowest layer.', '**/lib/**', '**/cli/**', '@/**'),
  },
  {
    files: ['lib/**'],
    ignores: ['lib/http/**', '**/*.test.ts'],
    rules: forbid(
      'lib knows nothing of its callers or of Next.js.',
      'next',
      'next/*',
      '**/cli/**',
      '**/components/**',
      '@/**',
    ),
  },
);
