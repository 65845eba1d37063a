import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandTemplateFile } from '../src/api';
import type { Expansion, Variant } from '../src/model/expansion';
import { findPackage } from '../src/workspace/toolchain';

// Each folder in samples/ holds sample.html, perhaps sample.ts, and expected.txt. `npx vitest run samples -u` rewrites those.
const SAMPLES = path.join(__dirname, 'samples');
const workspaceRoot = process.env.SAMPLES_TOOLCHAIN ?? path.dirname(__dirname);
const angular = findPackage('@angular/compiler', workspaceRoot)!.version;

/** A folder such as `let@18.1` needs that Angular. */
function isSupported(name: string): boolean {
  return angular.localeCompare(name.split('@')[1] ?? '0', 'en', { numeric: true }) >= 0;
}

function describe({ variants, fragments, coverage, unreachable, gaps, problems }: Expansion): string {
  const list = (some: Variant[]) => some.map(({ when, html }) => `-- ${when.join('; ') || 'always'}\n${html}`);
  const remarks = Object.entries({ unreachable, gaps, problems }).flatMap(([kind, all]) =>
    all.map(({ line, column, message }) => `== ${kind} ${line}:${column} ${message}`),
  );
  const ofFragments = fragments.flatMap(({ line, variants: own }) => [`== fragment at line ${line}`, ...list(own)]);
  return [`== ${coverage}`, ...list(variants), ...ofFragments, ...remarks, ''].join('\n');
}

test.for(fs.readdirSync(SAMPLES).filter(isSupported))('%s', async (name) => {
  const expansion = await expandTemplateFile(path.join(SAMPLES, name, 'sample.html'), { workspaceRoot });
  await expect(describe(expansion)).toMatchFileSnapshot(path.join(SAMPLES, name, 'expected.txt'));
});
