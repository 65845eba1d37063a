import fs from 'node:fs';
import type { Log } from 'sarif';
import { beforeAll, describe, expect, test } from 'vitest';
import { Bridge } from '../../src/run/bridge';
import { runOnce } from '../../src/console/run';
import { listInstances, type FindingInstance } from '../../src/model/report';
import { check, equip, project, resolveSettings } from '../helpers/bridge';
import { Folder, type FileSet } from '../helpers/folder';
import { component } from '../helpers/workspaces';
import { directive, subjectFiles, type Subject } from './support/marked';

const TABLE = '<table class="grid"><tr class="row"><td>a</td></tr></table>';
const HEADED = '<table><thead></thead><tr class="row"><td>a</td></tr></table>';
const BOX = '<input type="checkbox" title="A" required="true">';
const inline = (styles: string) => `styles: ${JSON.stringify(styles)}`;

describe('a fix is a suggestion, with the reason, where something depends on what it changes', () => {
  /** `sheet` is the component's style file, by its extension. With no `reason`, the fix is safe. */
  const CASES: (Partial<Subject> & { sheet?: Record<string, string>; reason?: string })[] = [
    { metadata: inline('table > tr { color: red }'), reason: '`table > tr` in src/c0.ts' },
    { metadata: inline('table tr td, .other > tr, div > *, * { color: red }') },
    { metadata: inline(':host > .row, tr:nth-child(odd), tr + tr { color: red }') },
    { metadata: inline('tr:not(:first-child) { color: red }'), template: HEADED, reason: 'first-child' },
    { metadata: inline('thead + .row { color: red }'), template: HEADED, reason: 'thead + .row' },
    { metadata: inline('tbody td { color: red }'), reason: 'tbody td' },
    { metadata: inline('.other > tbody { color: red }') },
    { metadata: inline('.grid > :not(caption) > * > * { color: red }'), reason: '.grid > :not(caption)' },
    { metadata: inline('div:has(table > tr) { color: red }'), reason: ':has' },
    { metadata: inline('/* table > tr */ a { content: "table > tr {" }') },
    { metadata: 'styles: [String(1)]', reason: 'cannot be read' },
    { template: `<style>.grid > .row { color: red }</style>${TABLE}`, reason: '.grid > .row' },
    {
      sheet: { scss: "// it's a note\n.grid { color: red; @media print { > tr { color: red } } }" },
      reason: '.grid > tr',
    },
    { sheet: { scss: '.gr { &id { & > .row { color: red } } }' }, reason: '.grid > .row' },
    { sheet: { scss: '$a: gr; .#{$a}id > tr { color: red }' }, reason: '> tr' },
    { sheet: { scss: "@use 'mixins' as m; table { @include m.rows; }" }, reason: '`table > tr` in src/_mixins.scss' },
    { sheet: { scss: "@use 'mixins'; @use 'sass:math'; ul { @include mixins.rows; }" } },
    { sheet: { scss: "table { @import './nested'; }" }, reason: 'src/nested/_index.scss' },
    { sheet: { scss: '%lined > tr { color: red } table { @extend %lined }' }, reason: '> tr' },
    { sheet: { scss: "@use 'forwards' as f; table { @include f.grid-rows; }" }, reason: 'src/_mixins.scss' },
    { sheet: { scss: "@use 'mixins'; @mixin rows { b { color: red } } table { @include rows; }" } },
    { sheet: { scss: '@mixin deep($n) { &-a { @include deep($n - 1); } } .b { @include deep(3); }' } },
    { sheet: { scss: "@use '@angular/material' as mat; .dark { @include mat.all-component-themes($a); }" } },
    {
      sheet: { scss: "@use 'sass:meta'; table { @include meta.load-css('nested'); }" },
      reason: 'src/nested/_index.scss',
    },
    { sheet: { scss: "@use 'missing';" }, reason: 'src/missing cannot be read' },
    { sheet: { scss: "@use '@angular/material' as mat; td { @include mat.elevation(2); }" } },
    {
      sheet: { sass: 'a\n  color: red\n.grid\n  color: red\n  > tr\n    color: red\nb\n  color: red' },
      reason: '.grid > tr',
    },
    { sheet: { sass: '.grid\n  color: red\nul\n  > tr\n    color: red' } },
    { sheet: { less: '.rows() { > tr { color: red } } table { .rows(); }' }, reason: 'table > tr' },
    { sheet: { css: '@tailwind utilities;' }, reason: 'makes rules from class names' },
    { template: BOX, metadata: inline('[required="true"] { color: red }'), reason: '[required="true"]' },
    { template: BOX, metadata: inline('[required], a[required="true"], table > tr { color: red }') },
    { template: BOX, code: directive('input[required=true]'), reason: 'input[required=true]' },
    { template: BOX, code: directive('input', '', "@Input() required = '';"), reason: 'Extra reads "required"' },
    {
      template: BOX,
      code: directive('input', '', "constructor(@Attribute('required') a: string) {}"),
      reason: 'Extra reads',
    },
    { template: '<a href="a b" i18n-href>a</a>', reason: 'translated' },
    { code: directive('table', '', '@ContentChildren("row") rows: unknown;'), reason: 'the query "rows" of Extra' },
    { code: directive('table', '', 'rows = contentChildren("row");'), reason: 'the query "rows" of Extra' },
    { code: directive('table', '', 'rows = contentChildren("row", { descendants: true });') },
    { template: `<div i18n>${TABLE}</div>`, reason: 'i18n message' },
    { template: `<p i18n>Tick ${BOX}</p>` },
    { template: '<table><tr><td i18n>a</td></tr></table>' },
    { code: directive('tbody'), reason: 'selector `tbody`' },
    { template: '<table><tr><td>a</td></tr><ng-content /></table>', reason: 'projected' },
  ];
  let findings: FindingInstance[];
  beforeAll(async () => {
    const folder = equip(new Folder(), {
      'src/_mixins.scss': '@mixin rows { > tr { color: red } }',
      'src/_forwards.scss': "@forward 'mixins' as grid-*;",
      'src/nested/_index.scss': '> tr { color: red }',
    });
    CASES.forEach(({ sheet = {}, ...subject }, at) => {
      const [[extension, text] = []] = Object.entries(sheet);
      if (extension) folder.write({ [`src/c${at}.${extension}`]: text });
      const metadata = extension ? `styleUrl: './c${at}.${extension}'` : subject.metadata;
      folder.write(subjectFiles(`src/c${at}`, { template: TABLE, ...subject, metadata }));
    });
    findings = (await check(folder)).report.findings;
    return () => folder.remove();
  });

  CASES.forEach(({ reason, ...rest }, at) =>
    test(JSON.stringify(rest), () => {
      const fixes = findings
        .filter(({ file }) => file === `src/c${at}.html`)
        .map(({ fix }) => [fix?.isSafe, fix?.reason]);
      expect(fixes).toEqual([reason ? [false, expect.stringContaining(reason)] : [true, undefined]]);
    }),
  );
});

test('global styles, and those of other components that reach it, count until they are edited', async () => {
  const other = (metadata: string) => subjectFiles('src/other', { template: '', metadata });
  const folder = project({ ...component('src/cart', 'Cart', TABLE), ...other(''), 'src/global.scss': '' });
  const styles = { files: [folder.path('src/global.scss')], includePaths: [folder.path('theme')] };
  const bridge = new Bridge(resolveSettings(folder, { styles }));
  const steps: [FileSet, string | undefined][] = [
    [other(inline('table > tr {}')), undefined],
    [other(inline(':host ::ng-deep { table > tr {} }')), 'src/other.ts'],
    [other(`${inline('table > tr {}')}, encapsulation: ViewEncapsulation.None`), 'src/other.ts'],
    [
      { ...other(''), 'src/global.scss': "@use 'tables';", 'theme/_tables.scss': 'table > tr {}' },
      'theme/_tables.scss',
    ],
    [{ 'theme/_tables.scss': 'table tr {}' }, undefined],
  ];
  for (const [files, sheet] of steps) {
    folder.write(files);
    await bridge.run();
    const [{ fix }] = folder.json<{ findings: FindingInstance[] }>('report/report.json').findings;
    expect([fix?.isSafe, fix?.reason]).toEqual(sheet ? [false, expect.stringContaining(sheet)] : [true, undefined]);
  }
});

describe('a template that two components share', () => {
  const QUERY = directive('table', '', '@ContentChildren("row") rows: unknown;');
  const sharing = (second: string, code: string, more: FileSet = {}) =>
    project({
      'src/both.ts': [
        "import { Component, ContentChildren, Directive } from '@angular/core';",
        `const TEXT = '${TABLE}';`,
        code,
        `@Component({ ${second.replace('link', 'both')} }) export class First {}`,
        `@Component({ ${second}, imports: [${code && 'Extra'}] }) export class Second {}`,
      ].join('\n'),
      'src/both.html': TABLE,
      ...more,
    });

  test.each(["templateUrl: './both.html'", "templateUrl: './link.html'", 'template: TEXT'])(
    'is fixed only if both agree: %s',
    async (field) => {
      for (const code of [QUERY, '']) {
        const folder = sharing(field, code);
        fs.linkSync(folder.path('src/both.html'), folder.path('src/link.html'));
        const { report, fixes } = await runOnce(resolveSettings(folder, { fix: true }));
        expect(fixes?.skipped.size).toBe(0);
        expect((folder.read('src/both.html') + folder.read('src/both.ts')).match(/<tbody>/g)?.length).toBe(
          code ? undefined : 1,
        );
        expect(report.findings.flatMap(listInstances).every(({ fix }) => fix?.reason?.match(/Second|Extra/))).toBe(
          true,
        );
      }
    },
  );
});

test('a fixed file keeps its identity, and so its owner and its hard links', async () => {
  const folder = project(component('src/cart', 'Cart', BOX));
  const file = folder.path('src/cart.html');
  fs.linkSync(file, folder.path('copy.html'));
  if (process.getuid?.() === 0) fs.chownSync(file, 1234, 1234);
  const { ino, uid, gid } = fs.statSync(file);
  await runOnce(resolveSettings(folder, { fix: true }));
  expect(folder.read('copy.html')).toBe('<input type="checkbox" title="A" required>');
  expect(fs.statSync(file)).toMatchObject({ ino, uid, gid });
  expect(fs.readdirSync(folder.path('src'))).toHaveLength(2);
});

test('a URL is corrected only to what browsers read already', async () => {
  const urls = ['a b?c d#e f', 'mailto:a@b.example?subject=Hi there', 'tel: 555 0100', 'mailto: a@b.example'];
  const folder = project(component('src/cart', 'Cart', urls.map((url) => `<a href="${url}">a</a>`).join('\n')));
  expect((await check(folder)).report.findings.map(({ fix }) => [fix?.edits[0].text, fix?.isSafe])).toEqual([
    ['a%20b?c%20d#e%20f', true],
    ['mailto:a@b.example?subject=Hi%20there', true],
    ['tel:555-0100', false],
    ['mailto:a@b.example', false],
  ]);
});

test('U+2028 and U+2029 end no line', async () => {
  const source = (template: string) =>
    `import { Component } from '@angular/core';\nconst a = '\u2028\u2029';\n@Component({ template: '\\\u2028${template}' }) export class A {}\n// end\n`;
  const folder = project({ 'src/a.ts': source(BOX) });
  expect((await check(folder)).report.findings).toMatchObject([{ line: 3, column: 60 }]);
  await runOnce(resolveSettings(folder, { fix: true }));
  expect(folder.read('src/a.ts')).toBe(source(BOX.replace('="true"', '')));
});

test("SARIF's edits have the line ends of their file, and report.json's have LF", async () => {
  const folder = project({});
  for (const end of ['\n', '\r\n']) {
    folder.write(component('src/cart', 'Cart', ['<table>', '<tr><td>a</td></tr>', '</table>'].join(end)));
    const { report } = await check(folder, { formats: ['sarif'], cachePath: folder.path('cache') });
    const [{ replacements }] = folder.json<Log>('report/report.sarif').runs[0].results![0].fixes![0].artifactChanges;
    expect(replacements.map(({ insertedContent }) => insertedContent?.text)).toEqual([
      `<tbody>${end}`,
      `${end}</tbody>`,
    ]);
    expect(report.findings[0].fix?.edits[0].text).toBe('<tbody>\n');
  }
});
