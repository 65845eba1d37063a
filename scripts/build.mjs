import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildPage } from './build-page.mjs';

rmSync('dist', { recursive: true, force: true });
await buildPage();
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
chmodSync('dist/src/cli/main.js', 0o755);
