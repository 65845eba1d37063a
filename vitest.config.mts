import fs from 'node:fs';
import os from 'node:os';
import { defineConfig } from 'vitest/config';

/** These build and crawl an application, to test a benchmark and not the product. */
const ONLY_IN_FULL = /^test\/accuracy\/(accuracy|mark)\./;
/** A mocked module stays in its process, and so do the globals that Angular's server renderer sets. */
const NEEDS_OWN_PROCESS = /vi\.(doMock|mock)\(|helpers\/hydration\/|@angular\/platform-server/;

function chooseProject(file: string): string {
  const source = fs.readFileSync(new URL(file, import.meta.url), 'utf8');
  return NEEDS_OWN_PROCESS.test(source) ? 'isolated' : source.includes('@vitest-environment jsdom') ? 'dom' : 'node';
}

export default defineConfig(({ mode }) => {
  const files = fs
    .readdirSync(new URL('test', import.meta.url), { recursive: true, encoding: 'utf8' })
    .map((file) => `test/${file.replaceAll('\\', '/')}`)
    .filter((file) => /^test\/(?!compat\/).*\.test\.ts$/.test(file) && (mode === 'full' || !ONLY_IN_FULL.test(file)));
  return {
    test: {
      // Vitest's default leaves one core free, which is half of a small machine.
      maxWorkers: Math.max(2, os.availableParallelism() - 1),
      // The files of a worker share its loaded modules, parsed declarations and browser.
      projects: ['dom', 'isolated', 'node'].map((name) => ({
        test: {
          name,
          include: files.filter((file) => chooseProject(file) === name),
          isolate: name === 'isolated',
          restoreMocks: true,
          unstubEnvs: true,
          testTimeout: 120_000,
          hookTimeout: 300_000,
        },
      })),
    },
  };
});
