import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Report } from '../../src/model/report';
import { check, equip } from '../helpers/bridge';
import { Folder, type FileSet } from '../helpers/folder';

const CORE = `import * as i0 from '@angular/core';\n`;
const declaration = (type: string, more = 'template: "<div></div>"') =>
  `i0.ɵɵngDeclareComponent({ minVersion: "14.0.0", version: "17.0.0", type: ${type}, isStandalone: true, selector: "kit-box", ${more} })`;
const BOX = `${CORE}class Box { static ɵcmp = ${declaration('Box')}; }\n`;
/** Its template has the `<div>` only if the base class is read, and is the right one. */
const derived = (base: string) =>
  `class Box extends ${base} { static ɵcmp = ${declaration('Box', 'usesInheritance: true, template: "@if (isWide) {<div></div>}"')}; }\nexport { Box };`;
const exported = (script: string) => ({ exports: { '.': { types: './index.d.ts', default: script } } });

/** A package's manifest and files. `$` stands for its name. */
type Layout = [manifest: object, files: FileSet];

const READABLE: Record<string, Layout> = {
  'a folder of its own choice': [exported('./lib/main.js'), { 'lib/main.js': `${BOX}export { Box };` }],
  'a condition of the builders': [
    { exports: { '.': { types: './index.d.ts', es2020: './new.mjs', default: './old.cjs' } } },
    { 'new.mjs': `${BOX}export { Box };`, 'old.cjs': 'module.exports = {};' },
  ],
  'a pattern': [
    { exports: { '.': { types: './index.d.ts' }, './*': './parts/*.js' } },
    { 'parts/box.js': `${BOX}export { Box };` },
  ],
  'no exports': [{ module: 'esm/index.js' }, { 'esm/index.js': `${BOX}export { Box };` }],
  'the fields of Angular 12': [
    { fesm2015: 'fesm2015/kit.js' },
    { 'fesm2015/kit.js': `${CORE}class Box {\n}\nBox.ɵcmp = ${declaration('Box')};\nexport { Box };` },
  ],
  'a static block': [
    exported('./kit.mjs'),
    { 'kit.mjs': `${CORE}export class Box { static { this.ɵcmp = ${declaration('Box')}; } }` },
  ],
  'the function of standard decorators': [
    exported('./kit.mjs'),
    {
      'kit.mjs':
        `${CORE}class Wide { isWide = true; }\nlet Box = (() => { let _classSuper = Wide;\n` +
        `  return class Box extends _classSuper { static ɵcmp = ${declaration('Box', 'template: "@if (isWide) {<div></div>}"')}; };\n})();\nexport { Box };`,
    },
  ],
  'a star and a renaming chunk': [
    exported('./kit.mjs'),
    {
      'kit.mjs': `export * from './parts/index.js';`,
      'parts/index.js': `export { B as Box } from './chunk';`,
      'parts/chunk.js': `${BOX}export { Box as B };`,
    },
  ],
  'an alias': [
    exported('./kit.mjs'),
    { 'kit.mjs': `${BOX.replaceAll('Box', 'Inner')}const Box = Inner;\nexport { Box };` },
  ],
  'a base class of the same name': [
    exported('./kit.mjs'),
    {
      'kit.mjs': `${CORE}import { Box as Box$1 } from './common.mjs';\n${derived('Box$1')}`,
      'common.mjs': 'class Box { isWide = true; }\nexport { Box };',
    },
  ],
  'a base class in a package with no Angular': [
    exported('./kit.mjs'),
    {
      'kit.mjs': `${CORE}import * as plain from '$-plain/shapes';\n${derived('plain.Shape')}`,
      '../$-plain/package.json': {
        exports: { './shapes': { import: './dist/shapes.js', require: './dist/shapes.cjs' } },
      },
      '../$-plain/dist/shapes.js': 'export var Shape = class { isWide = true; };',
    },
  ],
  'a base class that another module makes with mixins': [
    exported('./kit.mjs'),
    {
      'kit.mjs': `${CORE}import { Mixed } from './core.mjs';\n${derived('Mixed')}`,
      'core.mjs': 'class Wide { isWide = true; }\nconst Mixed = withColor(withSize(Wide));\nexport { Mixed };',
    },
  ],
  'a text that looks like a class': [
    exported('./kit.mjs'),
    { 'kit.mjs': `const example = \`\nclass Box {}\nclass Other {}\`;\n${BOX}export { Box };` },
  ],
};

const UNREADABLE: Record<string, [...Layout, words: string]> = {
  'full mode': [
    exported('./kit.mjs'),
    { 'kit.mjs': `${CORE}export class Box { static ɵcmp = i0.ɵɵdefineComponent({ type: Box }); }` },
    '"compilationMode": "partial"',
  ],
  'View Engine': [exported('./kit.mjs'), { 'kit.mjs': 'export class Box {}\nBox.decorators = [];' }, 'View Engine'],
  'CommonJS alone': [exported('./kit.js'), { 'kit.js': 'exports.Box = class {};' }, 'no ES module'],
  'exports that lead in a circle': [
    exported('./kit.mjs'),
    { 'kit.mjs': `export * from './other.mjs';`, 'other.mjs': `export { Box } from './kit.mjs';` },
    'no ES module',
  ],
  'a missing package': [
    exported('./kit.mjs'),
    { 'kit.mjs': `${CORE}import { Shape } from 'kit-absent';\n${derived('Shape')}` },
    'kit-absent cannot be read, so what it renders is not checked: that package is not installed',
  ],
};

const layouts = Object.entries({ ...READABLE, ...UNREADABLE });
const fileOf = (title: string) => `src/use${layouts.findIndex(([name]) => name === title)}.ts`;
let folder: Folder;
let report: Report;

beforeAll(async () => {
  const all: FileSet = {};
  layouts.forEach(([title, [manifest, files]], at) => {
    const name = `kit${at}`;
    const types = `${CORE}export declare class Box { static ɵcmp: i0.ɵɵComponentDeclaration<Box, "kit-box", never, {}, {}, never, never, true, never>; }`;
    for (const [file, text] of Object.entries({
      ...files,
      'package.json': { name, types: 'index.d.ts', ...manifest },
      'index.d.ts': types,
    }))
      all[`src/node_modules/${name}/${file.replace('$', name)}`] =
        typeof text === 'string' ? text.replace('$-', `${name}-`) : text;
    all[fileOf(title)] = `import { Component } from '@angular/core'; import { Box } from '${name}';
      @Component({ selector: 'x-use', imports: [Box], template: '<p><kit-box /></p>' }) export class Use {}`;
  });
  folder = equip(new Folder(), all);
  ({ report } = await check(folder));
});
afterAll(() => folder.remove());

const listGaps = (title: string) =>
  report.components.find(({ file }) => file === fileOf(title))!.gaps.map(({ message }) => message);

test.for(Object.keys(READABLE))('a component is read through %s', (title) => {
  const places = report.findings.flatMap((finding) => [finding, ...(finding.instances ?? [])]);
  expect(listGaps(title)).toEqual([]);
  expect(places.filter(({ file }) => file === fileOf(title))).toHaveLength(1);
});

test.for(Object.entries(UNREADABLE))('the gap for %s says what failed', ([title, [, , words]]) => {
  expect(listGaps(title)).toEqual([expect.stringContaining(words)]);
});
