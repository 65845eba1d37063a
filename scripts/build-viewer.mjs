import { build } from 'esbuild';

/** Bundles the report page into the script and the style sheet that every index.html inlines. */
export async function buildViewer() {
  await build({
    entryPoints: ['src/viewer/main.tsx'],
    outdir: 'dist/viewer',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    banner: { js: '/*! Includes Preact. MIT License, Copyright (c) 2015-present Jason Miller. */' },
    logLevel: 'warning',
  });
}
