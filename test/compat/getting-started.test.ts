import fs from 'node:fs';
import path from 'node:path';
import { expect, inject, it } from 'vitest';
import { mustRun, run } from '../helpers/commands';
import { copyExample } from '../helpers/examples';
import { CHECKOUT, testFolder } from '../helpers/folder';
import { angularPackages, bin, commitEverything, install } from '../helpers/installs';

const readPage = (name: string) => fs.readFileSync(path.join(CHECKOUT, name), 'utf8');
const listBlocks = (page: string) =>
  [...page.matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));
const listLines = (text: string) => text.split('\n').filter(Boolean);

const AUTHOR = Object.fromEntries(
  ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'Test'],
    [`GIT_${role}_EMAIL`, 'test@example.com'],
  ]),
);
const ESLINT_HEAD = "const { defineConfig } = require('eslint/config'); const angular = require('angular-eslint');\n";
const ESLINT_BLOCK = "{ files: ['**/*.html'], languageOptions: { parser: angular.templateParser } },";

it('the guide leads from an install to a green CI, and prints what it says', async () => {
  const folder = copyExample(testFolder({ '.gitignore': 'node_modules\n.angular\n' }));
  const workspace = JSON.parse(folder.read('angular.json'));
  delete workspace.projects.shop.architect['html-bridge'];
  folder.write({ 'angular.json': workspace });
  const libraries = ['cdk', 'forms', 'material'].map((name) => `@angular/${name}@21`);
  await install(folder, [...angularPackages(21, '5.9'), ...libraries, 'eslint@9', 'angular-eslint@21']);
  fs.copyFileSync(inject('tarball'), folder.path(path.basename(inject('tarball'))));
  await commitEverything(folder);

  const blocks = listBlocks(readPage('docs/getting-started.md'));
  expect(new Set(blocks.map(({ language }) => language))).toEqual(new Set(['sh', 'text', 'yaml', 'js']));
  let printed = '';
  for (const { language, text } of blocks) {
    if (language === 'js')
      folder.write({ 'eslint.config.js': ESLINT_HEAD + text.replace('// your angular-eslint blocks', ESLINT_BLOCK) });
    else if (language === 'text') expect(listLines(printed)).toEqual(expect.arrayContaining(listLines(text)));
    else {
      printed = '';
      for (const line of listLines(text)) {
        const { status, output } = await run(folder.root, ['sh', '-c', line.replace('- run: ', '')], AUTHOR);
        expect(status, `${line}\n${output}`).toBe(line.includes('# fails') ? 1 : 0);
        printed += output;
      }
    }
  }
  expect(folder.has('reports/html-bridge/shop/index.html')).toBe(true);
  const { stdout: committed } = await mustRun(folder.root, ['git', 'show', '--name-only', '--format=']);
  expect(listLines(committed).filter((file) => /baseline|reports/.test(file))).toEqual(['html-bridge-baseline.json']);

  await mustRun(folder.root, bin(folder, 'eslint src/app/cart/cart.html'));
  fs.appendFileSync(folder.path('src/app/cart/cart.html'), '<img src="new.png" />\n');
  for (const command of ['eslint src/app/cart/cart.html', 'ngx-html-bridge --formats github']) {
    const { status, output } = await run(folder.root, bin(folder, command));
    expect([status, output]).toEqual([1, expect.stringContaining('wcag/h37')]);
  }
});
