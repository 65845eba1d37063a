import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { buildViewer } from './build-viewer.mjs';

rmSync('dist', { recursive: true, force: true });
await buildViewer();
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
chmodSync('dist/src/cli/main.js', 0o755);
