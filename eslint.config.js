import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** A part of `src/` imports only from the parts before it. */
const PARTS = [
  'support',
  'language',
  'turtle',
  'render',
  'image',
  'formats',
  'fitness',
  'gp',
  'styles',
  'pools',
  'run',
  'studio',
  'cli',
];
/** These run in the studio's page too. */
const PORTABLE = ['language', 'turtle'];

function layer(part, index) {
  const later = PARTS.slice(index + 1);
  const patterns = [];
  if (later.length > 0) {
    patterns.push({ regex: `^(\\.\\./)+(${later.join('|')})/`, message: 'Import only from earlier parts.' });
  }
  if (PORTABLE.includes(part)) {
    patterns.push({ regex: '^node:|/(files|package)\\.js$', message: 'This part must run in a browser.' });
  }
  return { files: [`src/${part}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', 'out', 'src/styles/paint/kernel'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random', message: 'Pass in a Random.' }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['{src,bench}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  PARTS.map(layer),
);
