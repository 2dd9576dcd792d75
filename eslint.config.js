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

/** These only show things, so a last digit that differs between platforms changes no result. */
const DISPLAY_ONLY = ['src/studio/page/**/*.{ts,tsx}', 'src/run/output/report/*.ts'];
/** The functions of `Math` whose rounding the standard leaves to the platform. */
const INEXACT_MATH = /^(a?(sin|cos|tan)h?|atan2|cbrt|exp|expm1|hypot|log|log1p|log2|log10|pow)$/;

const PORTABLE_ARITHMETIC = [
  `[operator=/^\\*\\*=?$/]`,
  `MemberExpression[object.name='Math'][property.name=${INEXACT_MATH}]`,
  `VariableDeclarator[init.name='Math']`,
].map((selector) => ({ selector, message: 'This differs between platforms: use support/portable-math.' }));

const PATIENT_RENAMES = [
  `ImportDeclaration[source.value=/^(node:)?fs/] [imported.name=/^rename/]`,
  `MemberExpression[object.name='fs'][property.name=/^rename/]`,
].map((selector) => ({ selector, message: 'Use renamePatiently, which outlasts a virus scanner.' }));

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
    files: ['src/**/*.{ts,cts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['{src,bench}/**/*.{ts,cts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.{ts,cts,tsx}'],
    rules: { 'no-restricted-syntax': ['error', ...PORTABLE_ARITHMETIC, ...PATIENT_RENAMES] },
  },
  { files: DISPLAY_ONLY, rules: { 'no-restricted-syntax': ['error', ...PATIENT_RENAMES] } },
  { files: ['src/support/held-files.ts'], rules: { 'no-restricted-syntax': ['error', ...PORTABLE_ARITHMETIC] } },
  PARTS.map(layer),
);
