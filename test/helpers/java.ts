import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

const hasJava = spawnSync('java', ['-version']).status === 0;
if (!hasJava && !process.env.CI)
  console.warn('There is no java on the PATH, so the tests of the Nu checker are skipped.');

export const withJava = test.skipIf(!hasJava && !process.env.CI);
