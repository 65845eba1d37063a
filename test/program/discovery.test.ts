import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expandProject, expandTemplate, expandTemplateFile } from '../../src/api';
import { testFolder } from '../helpers/folder';
import { COMPILER_OPTIONS, component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';

const CORE = "import { Component } from '@angular/core';\n";
const inline = (name: string, template: string) =>
  `${CORE}@Component({ template: ${template} }) export class ${name} {}\n`;

const SPELLINGS = {
  'src/core.ts': "export { Component as Widget } from '@angular/core';",
  'src/alias.ts':
    "import { Component as C } from '@angular/core'; @C({ template: 'a' }) class Aliased {} @C({ template: 'b' }) class Second {}",
  'src/namespace.ts': "import * as ng from '@angular/core'; @ng.Component({ template: 'c' }) export default class {}",
  'src/barrel.ts':
    "import { Widget } from './core'; export function make() { @Widget({ template: 'd' }) class Inner {} return Inner; }",
  'src/fake.ts':
    "const Component = (_: object) => (_: unknown) => {}; @Component({ template: 'e' }) export class Fake {}",
};

test.for([true, false])('finds components by what their decorator is, with node_modules: %s', async (isInstalled) => {
  const folder = isInstalled
    ? project(SPELLINGS)
    : testFolder({ ...SPELLINGS, 'tsconfig.json': { compilerOptions: COMPILER_OPTIONS } });
  const { components, problems } = await expandProject({ workspaceRoot: folder.root, tsConfig: 'tsconfig.json' });
  expect(problems).toEqual([]);
  expect(components.map(({ name, html }) => `${name} ${html}`)).toEqual([
    'Aliased a',
    'Second b',
    'Inner d',
    'default c',
  ]);
});

test('follows extends, paths, references and lazy routes, and says what no tsconfig reaches', async () => {
  const folder = project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }, { path: './tsconfig.spec.json' }] },
    'tsconfig.base.json': {
      compilerOptions: { ...COMPILER_OPTIONS, paths: { '@ui': ['./lib/ui.ts'] } },
      angularCompilerOptions: { preserveWhitespaces: true },
    },
    'tsconfig.app.json': { extends: './tsconfig.base.json', files: ['src/main.ts'] },
    'tsconfig.spec.json': { extends: './tsconfig.base.json', files: ['src/mock.spec.ts'] },
    'src/main.ts': "import '@ui'; export const routes = [{ loadComponent: () => import('./lazy') }];",
    'src/lazy.ts': inline('Lazy', "'<b>a</b>  <b>b</b>'"),
    'src/orphan.ts': inline('Orphan', "''"),
    'src/mock.spec.ts': inline('Mock', "''"),
    'lib/ui.ts': inline('Ui', "''"),
  });
  const { report } = await check(folder);
  expect(report.components.map(({ name }) => name)).toEqual(['Ui', 'Lazy']);
  expect(folder.read('report/variants/src/lazy/Lazy.1.html')).toBe('<b>a</b>  <b>b</b>');
  expect(report.skipped).toEqual([
    { name: 'Orphan', file: 'src/orphan.ts', kind: 'unreached', reason: expect.stringContaining('No tsconfig') },
  ]);
});

test('points into inline templates after escapes, through constants and with CRLF', async () => {
  const files = {
    'src/escapes.ts': inline('Escapes', String.raw`'<p title=\'\u{1F600}\x41\'>\n\t</p><img src="a">'`),
    'src/lines.ts': inline('Lines', '`<p>\\`\n</p>\n  <img src="b">`').replaceAll('\n', '\r\n'),
    'src/joined.ts': `import { PARTS } from './parts';\n${inline('Joined', "'<p>' + `${PARTS.image}</p>`")}`,
    'src/parts.ts': `export const PARTS = {\n  image: 'x <img src="c">' };`,
  };
  const { findings } = (await check(project(files))).report;
  const marked = findings.map(({ file, line, column, endColumn }) =>
    files[file as 'src/parts.ts'].split('\n')[line - 1].slice(column - 1, endColumn - 1),
  );
  expect(marked).toEqual(['<img src="a">', '<img src="b">', '<img src="c">']);
});

test('a template that cannot be read is a problem with a place and a remedy, and the rest is reported', async () => {
  const folder = project({
    ...component('src/good', 'Good', '<p>Fine</p>'),
    ...component('src/broken', 'Broken', '<p>\n@if (a {</p>'),
    ...component('src/latin', 'Latin', ''),
    'src/latin.html': Buffer.from('<p>\ncaf\xe9</p>', 'latin1'),
    'src/missing.ts': `${CORE}@Component({ templateUrl: './gone.html' }) export class Missing {}`,
    'src/moving.ts': `let text = '';\n${inline('Moving', 'text')}`,
    'src/circular.ts': `const A: string = B + B, B: string = A + A;\n${inline('Circular', 'A')}`,
  });
  const { report, success } = await check(folder, { failOn: 'never' });
  expect(success).toBe(false);
  expect(report.problems.map(({ file, line, message }) => `${file}:${line} ${message}`)).toEqual([
    expect.stringMatching(/^src\/broken.html:2 Angular cannot parse/),
    expect.stringMatching(/^src\/circular.ts:3 .*not a constant string. Use/),
    expect.stringMatching(/^src\/latin.html:2 .*legacy code page.*Save it as UTF-8/),
    expect.stringMatching(/^src\/missing.ts:2 .*src\/gone.html, does not exist. Create it/),
    expect.stringMatching(/^src\/moving.ts:3 .*not a constant string/),
  ]);
  expect(folder.read('report/variants/src/good/Good.1.html')).toBe('<p>Fine</p>');
});

test('BOM, UTF-16, CRLF and accents in paths change nothing', async () => {
  const text = '<p title="é">\n  Café\n</p>\n<img src="a">\n';
  const saved = [
    text,
    `\uFEFF${text}`,
    text.replaceAll('\n', '\r\n'),
    Buffer.from(`\uFEFF${text}`, 'utf16le'),
    Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  ];
  const files = saved.flatMap((content, at) =>
    Object.entries({ ...component(`src/mes pâtes/c${at}`, 'C', ''), [`src/mes pâtes/c${at}.html`]: content }),
  );
  const folder = project(Object.fromEntries(files));
  folder.write({ 'src/mes pâtes/c3.ts': Buffer.from(`\uFEFF${folder.read('src/mes pâtes/c3.ts')}`, 'utf16le') });
  const { findings } = (await check(folder)).report;
  expect(findings.map(({ line, column, variant }) => `${line}:${column} ${folder.read(`report/${variant}`)}`)).toEqual(
    saved.map(() => '4:1 <p title="é"> Café\n</p><img src="a">'),
  );
});

test('finding no component is said loudly, and a missing tsconfig is an error', async () => {
  const folder = project({ 'src/main.ts': 'export {};' });
  expect((await check(folder)).report.notices).toEqual([expect.stringContaining('NOTHING WAS CHECKED')]);
  fs.rmSync(folder.path('tsconfig.json'));
  await expect(check(folder)).rejects.toThrow(/Cannot read tsconfig.json: it does not exist/);
});

test('the source map leads from every element, attribute and text to the template', async () => {
  const template = '<p id="a"\n   [title]="tip">Hi @if (true) {<b>{{ name }}</b>}</p>';
  const [{ html, sourceMap }] = (await expandTemplate(template, { placeholder: '?' })).variants;
  expect(
    sourceMap.map(({ start, end, source }) => [
      html.slice(start, end),
      template.slice(source.startOffset, source.endOffset),
    ]),
  ).toEqual([
    ['<p id="a" title="?">', '<p id="a"\n   [title]="tip">'],
    ['id="a"', 'id="a"'],
    ['title="?"', '[title]="tip"'],
    ['Hi ', 'Hi '],
    ['<b>', '<b>'],
    ['?', '{{ name }}'],
  ]);
  expect(sourceMap[2]).toMatchObject({ source: { line: 2, column: 4 }, unknown: 'tip has no constant initial value' });
});

test.for([false, true])(
  'a template file takes initial values from its component and base class, shallow: %s',
  async (shallow) => {
    const { root } = project({
      'src/base.ts': "export enum Size { S, M } export class Base { unit = 'cm'; }",
      'src/box.ts': `${CORE}import { Base, Size } from './base';\n@Component({ templateUrl: './box.html' }) export class Box extends Base { size = Size.M; }`,
      'src/box.html': '{{ size }} {{ unit }}',
    });
    expect((await expandTemplateFile('src/box.html', { workspaceRoot: root, shallow })).html).toEqual(['1 cm']);
  },
);
