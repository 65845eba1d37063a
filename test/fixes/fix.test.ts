import fs from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { Bridge } from '../../src/run/bridge';
import { runOnce } from '../../src/console/run';
import { applyFixes, type CheckProject } from '../../src/fixes/apply';
import { listInstances, type Report } from '../../src/model/report';
import { check, contentsOf, equip, project, resolveSettings } from '../helpers/bridge';
import { Folder } from '../helpers/folder';
import { component } from '../helpers/workspaces';

const TABLE = '<table>\n  <tr><td>é</td></tr>\n</table>\n<img src="a.png" alt="" width="20px">\n';
const FIXED_TABLE =
  '<table>\n  <tbody>\n  <tr><td>é</td></tr>\n  </tbody>\n</table>\n<img src="a.png" alt="" width="20">\n';
const BOX = '<input type="checkbox" aria-label="A" required="true">';
const FIXED_BOX = '<input type="checkbox" aria-label="A" required>';

const SAVED_AS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'mixed line ends': (text) => Buffer.from(`<hr>\r\n${text}<hr>\r\n`),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'big-endian UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le').swap16(),
};

const WRITTEN_AS: Record<string, (text: string) => string> = {
  backticks: (text) => `\`${text}\``,
  'backticks with CRLF and escapes': (text) => `\`\n\\\`\\u00e9\n${text}\``.replaceAll('\n', '\r\n'),
  'double quotes': (text) => JSON.stringify(text),
  'single quotes': (text) => `'${text.replaceAll('"', "\\'").replaceAll('\n', '\\n')}'`,
  'several literals': (text) => `'<hr>' +\n  ${JSON.stringify(text)} + \`<hr>\${'<hr>'}\``,
};

const inline = (literal: string) =>
  `import { Component } from '@angular/core';\n@Component({ template: ${literal} })\nexport class Inline {}\n`;

describe('one run', () => {
  const SUGGESTED = '<input type="text" aria-label="Name" placehodler="Ann"><img src="a.png">';
  let folder: Folder;
  let report: Report;
  beforeAll(async () => {
    folder = equip(new Folder(), {
      ...Object.assign(
        {},
        ...Object.values(SAVED_AS).map((save, at) => ({
          ...component(`src/saved${at}`, `Saved${at}`, ''),
          [`src/saved${at}.html`]: save(TABLE),
        })),
      ),
      ...Object.fromEntries(
        Object.values(WRITTEN_AS).map((write, at) => [`src/inline${at}.ts`, inline(write(TABLE + BOX))]),
      ),
      ...component('src/loop', 'Loop', '<table>@for (item of items; track item) {<td>a</td><td>b</td>}</table>'),
      ...component('src/suggested', 'Suggested', SUGGESTED),
      ...component('src/linked', 'Linked', ''),
      'shared/real.html': BOX,
    });
    folder.remove('src/linked.html');
    fs.symlinkSync('../shared/real.html', folder.path('src/linked.html'));
    fs.chmodSync(folder.path('shared/real.html'), 0o640);
    ({ report } = await runOnce(resolveSettings(folder, { fix: true })));
    return () => folder.remove();
  });

  it.each(Object.keys(SAVED_AS).map((how, at) => [how, at] as const))('keeps a template file in %s', (how, at) => {
    expect(fs.readFileSync(folder.path(`src/saved${at}.html`))).toEqual(SAVED_AS[how](FIXED_TABLE));
  });

  it.each(Object.keys(WRITTEN_AS).map((how, at) => [how, at] as const))('keeps an inline template in %s', (how, at) => {
    expect(folder.read(`src/inline${at}.ts`)).toBe(inline(WRITTEN_AS[how](FIXED_TABLE + FIXED_BOX)));
  });

  it('wraps a whole loop', () => {
    expect(folder.read('src/loop.html')).toMatch(/^<table><tbody><tr>@for.*\}<\/tr><\/tbody><\/table>$/);
  });

  it('writes through a link, and keeps the permissions', () => {
    expect(folder.read('shared/real.html')).toBe(FIXED_BOX);
    expect(fs.statSync(folder.path('src/linked.html')).mode & 0o777).toBe(0o640);
  });

  it('applies no suggestion and invents no text, and reports what is left', () => {
    expect(folder.read('src/suggested.html')).toBe(SUGGESTED);
    expect(report.findings.map(({ rule, fix }) => [rule, fix?.isSafe])).toEqual([
      ['unknown-attribute', false],
      ['wcag/h37', undefined],
    ]);
  });

  it('leaves nothing for a second run', async () => {
    const before = contentsOf(folder.path('src'));
    expect((await runOnce(resolveSettings(folder, { fix: true }))).fixes?.written.size).toBe(0);
    expect(contentsOf(folder.path('src'))).toEqual(before);
  });
});

/** Fixes with the real check, which `meddle` sees after each call. */
function fixWith(folder: Folder, meddle: (report: Report, texts: ReadonlyMap<string, string>) => void) {
  const settings = resolveSettings(folder);
  const bridge = new Bridge(settings);
  const checkProject: CheckProject = async (texts) => {
    const report = structuredClone((await bridge.check(texts)).report);
    meddle(report, texts);
    return report;
  };
  return applyFixes(settings, checkProject);
}

it.each([
  ['breaks the parse', '"></p'],
  ['adds a finding', ' role="nonsense"'],
  ['leaves its finding', ' required="yes"'],
])('drops a fix that %s, and keeps the others', async (_, text) => {
  const folder = project(component('src/cart', 'Cart', [BOX, BOX, BOX].join('\n')));
  const { rejected } = await fixWith(folder, ({ findings }) => {
    for (const { line, fix } of findings.flatMap(listInstances))
      if (line === 2 && fix)
        fix.edits = [{ file: 'src/cart.html', line, column: 38, endLine: line, endColumn: 54, text }];
  });
  expect(folder.read('src/cart.html')).toBe([FIXED_BOX, BOX, FIXED_BOX].join('\n'));
  expect(rejected).toMatchObject([{ line: 2 }]);
});

it('leaves alone a file that changes meanwhile', async () => {
  const folder = project({ ...component('src/cart', 'Cart', BOX), ...component('src/home', 'Home', BOX) });
  const { skipped } = await fixWith(folder, (_, texts) => {
    if ([...texts.values()].includes(FIXED_BOX)) folder.write({ 'src/cart.html': `${BOX} typed` });
  });
  expect([folder.read('src/cart.html'), folder.read('src/home.html')]).toEqual([`${BOX} typed`, FIXED_BOX]);
  expect([...skipped]).toEqual([['src/cart.html', expect.stringContaining('changed during the run')]]);
  expect(fs.readdirSync(folder.path('src'))).toHaveLength(4);
});

it('keeps a finding accepted when a fix changes its tag', async () => {
  const folder = project(component('src/cart', 'Cart', '<img src="a.png" width="20px">'));
  await check(folder, { updateBaseline: true });
  const { report, success } = await runOnce(resolveSettings(folder, { fix: true }));
  expect(folder.read('src/cart.html')).toBe('<img src="a.png" width="20">');
  expect([success, report.baselined.map(({ rule }) => rule)]).toEqual([true, ['wcag/h37']]);
});
