import fs from 'node:fs';
import { expect, test } from 'vitest';
import { testFolder, type FileSet } from '../helpers/folder';
import { shop } from '../helpers/workspaces';
import { accuracy, linkPackages } from './command';

function createWorkspace(template: string, more: FileSet = {}) {
  const files = Object.entries({ ...shop(template), ...more }).map(([file, text]) => [`shop/${file}`, text]);
  const folder = testFolder(Object.fromEntries(files));
  linkPackages(folder.path('shop'));
  return folder;
}

const mark = (place: string) => ` data-source-position=${place.replace('/', '%2F')} `;

test('marks each element with its position, in any kind of template', async () => {
  const header = "import { Component } from '@angular/core';\r\n";
  const folder = createWorkspace(
    '\uFEFF<p *ngIf="open">é<br/><ng-container><svg><linearGradient/></svg></ng-container></p>',
    {
      "src/it's.ts": `${header}const END = "<i title=\\"x\\"></i>";\r\n@Component({ template: '\\n<b></b>' + END + \`\r\n<u></u>\` })\r\nexport class Inline {}`,
      'src/broken.ts': `${header}@Component({ template: String(Date.now()) })\nexport class Broken {}`,
    },
  );
  const { status, stdout } = await accuracy(folder, 'mark shop copy');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^src\/broken\.ts:2:\d+ not marked: The template of Broken is not a constant string/);
  expect(stdout).toContain('Marked 7 elements');
  expect(folder.read('copy/src/cart.html')).toBe(
    `\uFEFF<p${mark('src/cart.html:1:1')} *ngIf="open">é<br${mark('src/cart.html:1:18')}/><ng-container>` +
      `<svg${mark('src/cart.html:1:37')}><linearGradient${mark('src/cart.html:1:42')}/></svg></ng-container></p>`,
  );
  expect(folder.read("copy/src/it's.ts")).toBe(
    `${header}const END = "<i${mark('src/it%27s.ts:2:14')} title=\\"x\\"></i>";\r\n` +
      `@Component({ template: '\\n<b${mark('src/it%27s.ts:3:27')}></b>' + END + \`\r\n` +
      `<u${mark('src/it%27s.ts:4:1')}></u>\` })\r\nexport class Inline {}`,
  );
});

test('writes no mark through a link into the original', async () => {
  const folder = createWorkspace('');
  folder.write({ 'shared.html': '<p></p>' }).remove('shop/src/cart.html');
  fs.symlinkSync(folder.path('shared.html'), folder.path('shop/src/cart.html'));
  await accuracy(folder, 'mark shop copy');
  expect(folder.read('copy/src/cart.html')).toBe(`<p${mark('src/cart.html:1:1')}></p>`);
  expect(folder.read('shared.html')).toBe('<p></p>');
});

test.each([
  ['mark shop full', /full exists and is no empty folder/],
  ['mark shop shop/copy', /is inside the workspace/],
  ['mark absent copy', /absent is not a folder/],
  ['mark shop copy --project shpo', /shpo/],
  ['mark shop', /Give a step and two paths/],
  ['measure shop full', /full has no index\.html/],
  ['measure shop plain', /No script in .*plain has source positions/],
  ['measure shop marked --script typo.mjs', /typo\.mjs exports "signin"/],
  ['measure shop marked --max-gestures many', /--max-gestures is "many"/],
  ['measure shop marked', /"shop" has no page to visit/],
  ['compare shop full/notes.txt', /notes\.txt cannot be read.*observations\.json/s],
])('"%s" says what is wrong, and loses nothing', async (args, message) => {
  const folder = createWorkspace('<p></p>').write({
    'full/notes.txt': 'mine',
    'plain/index.html': '',
    'plain/main.js': '',
    'marked/index.html': '',
    'marked/main.js': '"data-source-position"',
    'typo.mjs': 'export function signin() {}',
  });
  const { status, stderr } = await accuracy(folder, args);
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(fs.readdirSync(folder.path('full'))).toEqual(['notes.txt']);
});
