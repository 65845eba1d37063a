import fs from 'node:fs';
import { describe, expect, inject, it } from 'vitest';
import { mustRun, run } from '../helpers/commands';
import { CHECKOUT, testFolder } from '../helpers/folder';
import { bin, install } from '../helpers/installs';
import { component, shop } from '../helpers/workspaces';

describe('the tarball', () => {
  it('passes publint and arethetypeswrong', async () => {
    const folder = testFolder();
    await install(folder, ['publint@0.3', '@arethetypeswrong/cli@0.18']);
    for (const command of ['publint run --strict', 'attw --no-definitely-typed']) {
      const { status, output } = await run(folder.root, [...bin(folder, command), inject('tarball')]);
      expect(status, output).toBe(0);
    }
  });

  it("holds the rules' pages and the report's schema, and no tests or sources", async () => {
    const { stdout } = await mustRun(CHECKOUT, ['tar', 'tzf', inject('tarball')]);
    const files = stdout.split('\n').map((line) => line.replace('package/', ''));
    const rules = fs.readdirSync(`${CHECKOUT}/docs/rules`).map((name) => `docs/rules/${name}`);
    const due = [...rules, 'schemas/report.schema.json', 'LICENSE', 'README.md'];
    expect(due.filter((file) => !files.includes(file))).toEqual([]);
    expect(files.filter((file) => /^(src|test|examples|bench)\//.test(file))).toEqual([]);
  });
});

it('explains TypeScript 7', async () => {
  const folder = testFolder(shop('<p>Fine</p>'));
  await install(folder, ['typescript@7', inject('tarball')]);
  const { status, stderr } = await run(folder.root, bin(folder, 'ngx-html-bridge'));
  expect(status).toBe(1);
  expect(stderr).toMatch(/^Error: .*TypeScript 7/);
});

it('serves ngx-html-bridge-markuplint 0.0.29, unchanged', async () => {
  const template =
    '<ul>\n  @if (open) {\n    <div>Wrong</div>\n  }\n</ul>\n<a routerLink="/" colspan="2">{{ title }}</a>\n';
  const folder = testFolder({
    'package.json': {
      private: true,
      devDependencies: { 'ngx-html-bridge': `file:${inject('tarball')}` },
      overrides: { 'ngx-html-bridge': '$ngx-html-bridge' },
    },
    '.markuplintrc': { rules: { 'permitted-contents': true, 'invalid-attr': true } },
    ...component('cart', 'Cart', template),
    'lint.mjs': [
      "import { runMarkuplintAgainstTemplateFile } from 'ngx-html-bridge-markuplint';",
      'const results = await runMarkuplintAgainstTemplateFile(`${process.cwd()}/cart.html`);',
      'console.log(JSON.stringify(results.flatMap((result) => result.violations)));',
    ].join('\n'),
  });
  await install(folder, ['ngx-html-bridge-markuplint@0.0.29']);
  expect(folder.has('node_modules/ngx-html-bridge-markuplint/node_modules/ngx-html-bridge')).toBe(false);

  const { stdout } = await mustRun(folder.root, [process.execPath, 'lint.mjs']);
  const violations = JSON.parse(stdout) as { ruleId: string; startOffset: number; endOffset: number }[];
  const found = violations.map(({ ruleId, startOffset, endOffset }) => [
    ruleId,
    template.slice(startOffset, endOffset),
  ]);
  expect(found.sort()).toEqual([
    ['invalid-attr', 'colspan="2"'],
    ['permitted-contents', '<div>'],
  ]);
});
