import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Forbids files under `folder` to import from the named folders. */
const mayNotImport = (folder, ...others) => ({
  files: [`${folder}/**/*.ts`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [{ regex: `(^|/)(${others.join('|')})/`, message: 'Imports run one way: see docs/architecture.md.' }],
      },
    ],
  },
});

const ELEMENTS = ['kaleido-scope', 'touch-canvas', 'sprite-stage'];

export default typescript.config(
  { ignores: ['dist', 'site', '.cache'] },
  js.configs.recommended,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', 'prefer-const': 'error', eqeqeq: ['error', 'smart'] } },
  {
    files: ['**/*.{ts,tsx}'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-unsafe-declaration-merging': 'off',
    },
  },
  {
    files: ['{addons,common,components,gpu,workers}/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: { 'import-x/no-cycle': ['error', { includeTypes: true, ignoreExternal: true }] },
  },
  // They are never edited, so no rule of style may ask for that.
  { files: ['test/released/**/*.ts'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.node } },
  // Node files that also hand functions to a page.
  { files: ['test/**/*.mjs'], languageOptions: { globals: globals.browser } },
  { files: ['test/**/*.js'], languageOptions: { globals: globals.mocha } },
  { files: ['demo/**/*.js', 'test/**/*.{js,mjs}'], languageOptions: { globals: { Trifold: 'readonly' } } },
  mayNotImport('addons/*', 'common', 'components', 'gpu', 'workers'),
  mayNotImport('common', 'components', 'gpu', 'workers'),
  mayNotImport('workers', 'components', 'gpu'),
  mayNotImport('gpu', 'components'),
  mayNotImport('components/motion', 'gpu', 'base', 'input', ...ELEMENTS),
  mayNotImport('components/base', 'input', ...ELEMENTS),
  mayNotImport('components/input', 'gpu', ...ELEMENTS),
  ...ELEMENTS.map((element) => mayNotImport(`components/${element}`, ...ELEMENTS.filter((other) => other !== element))),
);
