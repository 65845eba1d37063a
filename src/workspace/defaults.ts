import type { ExpandSettings } from './settings';

export const DEFAULT_EXPAND_SETTINGS: Readonly<ExpandSettings> = {
  exhaustiveLimit: 64,
  maxVariants: 512,
  document: false,
};

export const DEFAULT_EXCLUDE: readonly string[] = ['**/*.spec.ts', '**/*.test.ts', '**/*.stories.ts'];
