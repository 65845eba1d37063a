import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders and modules of `src/`, in the order of docs/architecture.md. Each may import only from those before it. */
const STAGES =
  `support/ model/ workspace/ html/ styles/ libraries/ syntax/ classes/ packages/ program/ routes/ template/ link/ values/ plan/ states/ render/ expand/
  compose/ accessibility/ edits/ rules/ validators/ findings/ check-setup check-component check-page render-piece template-checker
  page/ report/ cache/ run/ bridge open-project checker watch api fixes/ console/ builder/ cli/ eslint/ legacy/`.split(
    /\s+/,
  );

const importOrder = STAGES.slice(0, -1).map((stage, at) => {
  const isFolder = stage.endsWith('/');
  const later = STAGES.slice(at + 1).map((one) => (one.endsWith('/') ? one : `${one}(\\.js)?$`));
  const regex = `^${isFolder ? '(\\.\\./)+' : '\\./'}(${later.join('|')})`;
  const message = `src/${stage} may import only from the stages before it. See docs/architecture.md.`;
  return {
    files: [isFolder ? `src/${stage}**/*.{ts,tsx}` : `src/${stage}.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
  };
});

export default defineConfig(
  { ignores: ['**/dist/', '**/reports/', '**/.angular/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: {
      globals: { console: 'readonly', process: 'readonly', performance: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['src/**/*.{ts,tsx}', 'schematics/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  importOrder,
);
