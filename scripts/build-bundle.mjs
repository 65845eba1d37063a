import { build } from 'esbuild';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

/** Beside the worker's script, which it finds by its own folder. */
const BUNDLE = 'dist/src/run/bundle.js';

/** The files that a process or a thread starts from, or that users import. Each becomes a stub that leads to the bundle. */
const ENTRIES = ['index', 'cli/main', 'builder/angular', 'builder/nx', 'eslint/worker', 'run/worker'];
/** What the benchmark drives. */
const MEASURED = ['cli/arguments', 'cli/plan', 'run/bridge', 'run/watch'];
/** Only our own process and threads get Node.js's compile cache, which it has from 22.1 on. */
const CACHED = ['cli/main', 'run/worker'];

function writeStub(entry) {
  const file = `dist/src/${entry}.js`;
  const compiled = readFileSync(file, 'utf8');
  const bundle = path.posix.relative(path.posix.dirname(file), BUNDLE).replace(/^(?!\.)/, './');
  // The names are spelt out, as Node.js finds the exports of a CommonJS module in its text.
  const names = new Set([...compiled.matchAll(/\bexports(?:\.|, ")(?!__esModule)(\w+)/g)].map(([, name]) => name));
  const lines = [
    ...(/^#!.*/.exec(compiled) ?? []),
    "'use strict';",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    ...(CACHED.includes(entry) ? ["require('node:module').enableCompileCache?.();"] : []),
    `const entry = require('${bundle}')['${entry}']();`,
    ...[...names].map((name) => `exports.${name} = entry.${name};`),
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);
}

/** Puts our own code in one file, which loads faster than hundreds. Each part still starts only when it is needed. */
export async function buildBundle() {
  const loaders = [...ENTRIES, ...MEASURED].map((entry) => `exports['${entry}'] = () => require('./${entry}');`);
  await build({
    stdin: { contents: loaders.join('\n'), resolveDir: 'src' },
    outfile: BUNDLE,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'cjs',
    target: 'es2023',
    logLevel: 'warning',
  });
  ENTRIES.forEach(writeStub);
}
