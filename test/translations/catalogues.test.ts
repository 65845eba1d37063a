import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Bridge } from '../../src/run/bridge';
import { findAssets } from '../../src/workspace/build-targets';
import { checkOptions } from '../../src/workspace/options';
import { parseProject } from '../../src/workspace/project';
import { contentsOf, resolveSettings } from '../helpers/bridge';
import { loadFrom, NGX, run, translated } from './support';

const template = "{{ 'a' | translate }}|{{ 'gone' | translate }}";
const loading = (loader: string) => `provideTranslateService({ loader: ${loader} })`;
const own = (url: string) => loading(`new (${loadFrom(url)})()`);

test.for<[title: string, providers: string, file: string, isComplete: boolean, code?: string]>([
  ["the HTTP loader's defaults", loading('provideTranslateHttpLoader()'), 'public/assets/i18n/en.json', true],
  [
    'a prefix and a suffix',
    loading("provideTranslateHttpLoader({ prefix: PATH + 'app-', suffix: '.lang.json' })"),
    'public/t/app-en.lang.json',
    true,
    "const PATH = './t/';",
  ],
  [
    "a loader's arguments, and JSON5",
    loading("new outside.TranslateOwnLoader(outside, 'texts/', '.json')"),
    'public/texts/en.json5',
    true,
  ],
  ['a joined URL', own("'/texts/' + lang + '.json'"), 'public/texts/en.json', true],
  [
    'an import',
    loading('{ getTranslation: (lang: string) => import(`./texts/${lang}.json`) }'),
    'src/texts/en.json',
    true,
  ],
  ['a URL on a server that is not known', own('`${outside.api}/texts/${lang}.json`'), 'public/texts/en.json', false],
  [
    'a second URL that is no file',
    loading("provideTranslateHttpLoader({ resources: ['/texts/', 'https://example.com/'] })"),
    'public/texts/en.json',
    false,
  ],
  [
    'code that adds texts',
    NGX,
    'public/i18n/en.json',
    false,
    "const add = (service: TranslateService) => service.setTranslation('en', outside, true);",
  ],
])('catalogues are found from %s', async ([, providers, file, isComplete, code]) => {
  const { variants, findings, report } = await run(translated({ template, providers, code }, { [file]: { a: 'Rye' } }));
  expect(variants).toEqual([isComplete ? 'Rye|gone' : 'Rye|some random value']);
  expect(findings).toEqual(isComplete ? ['1 missing-translation gone'] : []);
  expect(report.notices).toEqual(
    isComplete ? [] : [expect.stringMatching(/^No translation key is reported as missing, because/)],
  );
});

test('a notice says that none were found, the option names them, and [] reads none', async () => {
  const folder = translated(
    { template, providers: own('`https://example.com/${lang}`') },
    { 'texts/en/home.json': { a: 'Rye' }, 'texts/cart.de.json': {} },
  );
  expect((await run(folder)).report.notices).toEqual([
    expect.stringContaining('Name the files with the "translations" option'),
  ]);
  expect(await run(folder, { translations: ['texts/**/*.json'] })).toMatchObject({
    variants: ['Rye|gone'],
    report: { notices: [expect.stringContaining('de 1')] },
  });
  expect(await run(folder, { translations: [] })).toMatchObject({ findings: [], report: { notices: [] } });
  expect(checkOptions({ translations: [], include: [] }, 'angular.json')).toEqual({ translations: [] });
});

test("the build's assets say where a URL is on disk", () => {
  const assets = ['apps/a/src/texts', { glob: '**/*', input: 'libs/texts', output: '/i18n/' }];
  expect(findAssets(parseProject('a', { root: 'apps/a', targets: { build: { options: { assets } } } }))).toEqual([
    { input: 'apps/a/src/texts', output: 'texts' },
    { input: 'libs/texts', output: 'i18n' },
    { input: 'apps/a/public', output: '' },
    { input: 'apps/a/src/assets', output: 'assets' },
  ]);
});

test('files are read as people save them, and one that does not parse is a problem at its line', async () => {
  const { report, findings } = await run(
    translated(
      { template: "<h1>{{ 'a' | translate }}</h1>" },
      {
        'public/i18n/en.json': '\uFEFF{\r\n  // "a": "b",\r\n  "a": "http://a, }",\r\n}\r\n',
        'public/i18n/de.json': Buffer.from('\uFEFF{ "a": "" }', 'utf16le'),
        'public/i18n/nl.json5': "{ a: '', /* b */ }",
        'public/i18n/pt-BR.json': '',
        'public/i18n/app.json': 'no catalogue',
        'public/i18n/es.json': '{\n  "a": "b"\n  "c": "d"\n}',
        'public/i18n/fr.json': Buffer.from('{\n"a": "\xe9"}', 'latin1'),
        'public/i18n/it.json': '{\n<<<<<<< HEAD\n}',
        'public/i18n/pl.json': '[]',
      },
    ),
  );
  expect(findings).toEqual(["1 empty-heading the language is 'de' or is 'nl'"]);
  expect(report.problems.map(({ file, line, message }) => `${file.slice(12)}:${line} ${message}`)).toEqual([
    expect.stringMatching(/^es.json:3 This catalogue is neither JSON nor JSON5/),
    expect.stringMatching(/^fr.json:2 .*Save it as UTF-8/),
    expect.stringMatching(/^it.json:2 .*merge conflict/),
    expect.stringMatching(/^pl.json:1 .*holds no object/),
  ]);
});

test('a catalogue that changes, appears or goes is seen by the cache and by watch mode', async () => {
  const folder = translated(
    { template: "<h1>{{ 'a' | translate }}</h1>" },
    { 'public/i18n/en.json': { a: 'Rye', b: 'b' } },
  );
  const cachePath = folder.path('cache');
  const edits = [
    () => folder.write({ 'public/i18n/de.json': { a: '' } }),
    () => folder.write({ 'public/i18n/en.json': { b: 'b' } }),
    () => fs.rmSync(folder.path('public/i18n/de.json')),
  ];
  const watcher = new Bridge(resolveSettings(folder, { assets: [{ input: folder.path('public'), output: '' }] }));
  await run(folder, { cachePath });
  for (const edit of edits) {
    await watcher.check();
    expect(watcher.project.hasChanges()).toBe(false);
    edit();
    expect(watcher.project.hasChanges()).toBe(true);
    const warm = await run(folder, { cachePath });
    const written = contentsOf(folder.path('report'));
    expect(await run(folder, { cachePath })).toEqual({ ...warm, checked: 0 });
    expect((await watcher.check()).report).toEqual((await run(folder)).report);
    expect(contentsOf(folder.path('report'))).toEqual(written);
  }
});
