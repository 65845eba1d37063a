import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of `src/`, in the order of docs/architecture.md. Each may import only from those before it. */
const STAGES =
  `support model workspace html styles libraries syntax classes packages program routes overlays translations template link
  values plan states render expand compose accessibility nesting edits rules validators findings check
  viewer report cache run api fixes console builder cli eslint legacy`.split(/\s+/);

const importOrder = STAGES.slice(0, -1).map((stage, at) => {
  const regex = `^(\\.\\./)+(${STAGES.slice(at + 1).join('|')})(/|$)`;
  const message = `src/${stage}/ may import only from the stages before it. See docs/architecture.md.`;
  return {
    files: [`src/${stage}/**/*.{ts,tsx}`],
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
