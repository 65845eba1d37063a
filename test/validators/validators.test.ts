import fs from 'node:fs';
import { expect, test } from 'vitest';
import type { Settings } from '../../src/workspace/settings';
import { run } from '../helpers/commands';
import type { FileSet } from '../helpers/folder';
import { withJava } from '../helpers/java';
import { CLI, component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';

async function findingsOf(files: FileSet, changes: Partial<Settings> = {}): Promise<string[]> {
  const { report } = await check(project(files), changes);
  return report.findings.map(({ file, line, column, severity, rule, when }) =>
    `${file}:${line}:${column} ${severity} ${rule} ${when}`.trim(),
  );
}

const UNKNOWNS = component(
  'src/unknowns',
  'Unknowns',
  `<li><input [type]="t" [id]="i" [attr.min]="m" [attr.aria-describedby]="d" [attr.autocomplete]="c" aria-label="Name">
  <a [href]="u" [attr.lang]="l" [attr.rel]="r" [attr.tabindex]="n"><ng-content /></a><time [attr.datetime]="at">Now</time>
  <label [for]="other">Other</label><img [src]="s" [alt]="a" [width]="w"><svg [attr.viewBox]="box"><path [attr.d]="d" /></svg></li>
  <ng-template #cell><td [attr.colspan]="n">x</td></ng-template>`,
);

test("the user's config files cascade, saved in any way, and no rule about formatting fires", async () => {
  const template = '<button>Go</button>\n<input type="text" disabled aria-label="x"/>\n<b id="a"></b><b id="a"></b>';
  const findings = await findingsOf({
    ...component('src/a', 'A', template),
    ...component('src/deep/b', 'B', template),
    '.htmlvalidate.json': `\uFEFF// Ours\r\n{ "root": true, "extends": ["html-validate:recommended"], }`,
    'src/deep/.htmlvalidate.cjs':
      "module.exports = { rules: { 'no-implicit-button-type': 'off', 'no-dup-id': 'warn' } };",
  });
  expect(findings).toEqual([
    'src/a.html:1:1 error no-implicit-button-type',
    'src/a.html:3:18 error no-dup-id',
    'src/deep/b.html:3:18 warning no-dup-id',
  ]);
});

test("the user's element metadata takes part in nesting", async () => {
  const elements = ['html5', { 'x-card': { flow: true } }];
  expect(
    await findingsOf({ ...component('src/a', 'A', '<b><x-card /></b>'), '.htmlvalidate.json': { elements } }),
  ).toEqual(['src/a.html:1:4 error element-permitted-content']);
});

test("the user's element metadata applies to plain elements, and keeps our corrections", async () => {
  const elements = ['html5', { section: { attributes: { 'aria-label': { required: true } } } }];
  const files = component('src/a', 'A', '<section>x</section><p contenteditable="plaintext-only">x</p>');
  expect(await findingsOf({ ...files, '.htmlvalidate.json': { elements } })).toEqual([
    'src/a.html:1:1 error element-required-attributes',
  ]);
});

test('all the configs in a folder count, JSON last, and a script can be the root', async () => {
  const template = '<b style="top: 0">x</b><button>Go</button>';
  expect(
    await findingsOf({
      ...component('src/a', 'A', template),
      ...component('src/own/b', 'B', template),
      '.htmlvalidate.json': { rules: { 'no-inline-style': 'warn' } },
      '.htmlvalidate.cjs':
        "module.exports = { rules: { 'no-inline-style': 'error', 'no-implicit-button-type': 'error' } };",
      'src/own/.htmlvalidate.mjs': 'export default { root: true };',
    }),
  ).toEqual(['src/a.html:1:4 warning no-inline-style', 'src/a.html:1:24 error no-implicit-button-type']);
});

test('a template that .htmlvalidateignore matches is said to be skipped, even below a root config', async () => {
  const template = '<p title="a" title="b"><img src="a.png"></p>';
  const folder = project({
    ...component('src/old/a', 'A', template),
    ...component('src/old/kept', 'Kept', template),
    '.htmlvalidateignore': '# Until they are rewritten\r\nsrc/old/*\r\n!kept.html\r\n',
    'src/.htmlvalidate.json': { root: true },
  });
  const { report } = await check(folder);
  expect(new Set(report.findings.map(({ component }) => component))).toEqual(new Set(['Kept']));
  expect(report.components.flatMap(({ name, gaps }) => gaps.map(({ message }) => `${name}: ${message}`))).toEqual([
    expect.stringMatching(/^A: .*skipped, because \.htmlvalidateignore ignores it/),
  ]);
});

test('a config that cannot be used, or a rule that does not exist, is a clear error', async () => {
  const files = component('src/a', 'A', 'x');
  await expect(findingsOf({ ...files, '.htmlvalidate.json': '{ "rules": ' })).rejects.toThrow(/\.htmlvalidate\.json/);
  await expect(findingsOf({ ...files, '.htmlvalidate.json': { extends: ['./gone.json'] } })).rejects.toThrow(
    /cannot use \.htmlvalidate\.json.*gone\.json/,
  );
  await expect(findingsOf(files, { rules: { 'no-dup-ids': 'off' } })).rejects.toThrow(
    /no rule "no-dup-ids".*Did you mean "no-dup-id"/,
  );
});

test('a config behind a link that cannot be followed is an error, not a missing file', async () => {
  const folder = project(component('src/a', 'A', 'x'));
  fs.symlinkSync('.htmlvalidate.json', folder.path('.htmlvalidate.json'));
  await expect(check(folder)).rejects.toThrow(/Cannot read \.htmlvalidate\.json/);
});

test('what the browser repairs is an error where the project renders on the server', async () => {
  const files = component('src/a', 'A', '<table><tr><td>x</td></tr></table>');
  expect(await findingsOf(files, { ssr: true })).toEqual(['src/a.html:1:8 error browser-repair']);
  expect(await findingsOf(files)).toEqual(['src/a.html:1:8 warning browser-repair']);
});

test('a fingerprint survives lines moving and reformatting', async () => {
  const folder = project(component('src/a', 'A', '<img src="a.png" class="x">'));
  await check(folder, { updateBaseline: true });
  const { report } = await check(
    folder.write({ 'src/a.html': "<h1>New</h1>\n<img\n  src='a.png'\n  class='x'\n/>\n<img src=\"b.png\">" }),
  );
  expect([report.baselined, report.findings].map((some) => some.map(({ line }) => line))).toEqual([[2], [6]]);
});

test("markuplint runs with the user's config, and is silent on unknown values", async () => {
  const findings = await findingsOf(
    {
      ...UNKNOWNS,
      ...component('src/a', 'A', '<p>\n  @if (open) {<a href="/" rel="a a">x</a>}</p>'),
      '.markuplintrc': {
        parser: { '\\.html$': '@markuplint/angular-parser' },
        rules: { 'invalid-attr': true, 'permitted-contents': true, 'required-attr': true },
      },
    },
    { validators: ['markuplint'] },
  );
  expect(findings).toEqual(['src/a.html:2:27 error markuplint/invalid-attr open is true']);
});

test("markuplint's excludeFiles and overrides match the template's own path", async () => {
  const template = '<marquee>x</marquee>';
  const folder = project({
    ...component('src/a', 'A', template),
    ...component('src/b', 'B', template),
    ...component('src/old/c', 'C', template),
    '.markuplintrc': {
      rules: { 'deprecated-element': true },
      excludeFiles: ['./src/old'],
      overrides: { './src/b.html': { rules: { 'deprecated-element': { severity: 'warning' } } } },
    },
  });
  const { report } = await check(folder, { validators: ['markuplint'] });
  expect(report.findings.map(({ component, severity }) => `${component} ${severity}`)).toEqual([
    'A error',
    'B warning',
  ]);
  expect(report.components.flatMap(({ name, gaps }) => gaps.map(({ message }) => `${name}: ${message}`))).toEqual([
    expect.stringMatching(/^C: markuplint skipped it/),
  ]);
});

withJava('where the Nu checker gives up on a variant, a gap says so', async () => {
  const folder = project(component('src/a', 'A', '<table><div>x</div></table><p lang="!">x</p>'));
  const { report } = await check(folder, { validators: ['vnu'] });
  expect(report.components[0].gaps.map(({ message }) => message)).toEqual([expect.stringContaining('did not read on')]);
});

withJava('the Nu checker adds what only it knows, once, and is silent on unknown values', async () => {
  const template = '<p>\n  @if (open) {<a href="/" rel="a a">x</a><div>y</div>}</p><img src="a.png">';
  expect(
    await findingsOf({ ...UNKNOWNS, ...component('src/a', 'A', template) }, { validators: ['html-validate', 'vnu'] }),
  ).toEqual([
    'src/a.html:2:27 error vnu open is true',
    'src/a.html:2:42 error element-permitted-content open is true',
    'src/a.html:2:59 error wcag/h37',
  ]);
});

test('without Java, the message says what to install', async () => {
  const { root } = project(component('src/a', 'A', 'x'));
  const { status, output } = await run(root, [...CLI, '--ts-config', 'tsconfig.json', '--validators', 'vnu'], {
    PATH: '',
  });
  expect([status, output]).toEqual([1, expect.stringContaining('Install Java')]);
});
