import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildBundle } from './build-bundle.mjs';
import { buildViewer } from './build-viewer.mjs';

rmSync('dist', { recursive: true, force: true });
await buildViewer();
// The tests pass `--noCheck`, as `npm run lint` checks the types.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, ...process.argv.slice(2)], { stdio: 'inherit' });
await buildBundle();
chmodSync('dist/src/cli/main.js', 0o755);
