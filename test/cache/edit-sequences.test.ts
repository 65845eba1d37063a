import { expect, test, vi } from 'vitest';
import { Bundles } from '../../src/packages/bundles';
import { Bridge, runBridge, SharedSources } from '../../src/run/bridge';
import { ProgramLoader } from '../../src/program/program';
import type { FileSet } from '../helpers/folder';
import { contentsOf, project, resolveSettings } from '../helpers/bridge';
import { Random } from '../helpers/random';

/** Set EDIT_SEQUENCES to try more than the quick set. */
const SEQUENCES = Number(process.env.EDIT_SEQUENCES ?? 1);
const STEPS = 20;

const CONTENTS = [
  '<b>x</b>',
  '<b>y</b>',
  '\n<span id="top">x</span>',
  '<div>x</div>',
  '<main><h1>x</h1></main>',
  '<h3 id="top">{{ label }}</h3>',
  '@if (kind === "a") {<i>a</i>} @else if (kind === "c") {<hr>}',
  '<p [title]="store.mode">{{ label }}</p>',
  '@switch (store.read()) { @case ("on") {<i>on</i>} @default {<u>other</u>} }',
  '<button type="button" (click)="label = 1"><ng-content /></button>',
  '</b>',
  '',
  '<i aria-hidden="true">x</i>',
  '<input id="top" [(value)]="label">',
  '<nav aria-label="a"><a href="/">x</a></nav>',
  '<ng-content select="b" /><div role="listitem"><ng-content /></div>',
];
const USES = [
  '<p><x-leaf /></p>',
  '<x-leaf>x</x-leaf><x-leaf />',
  '<div xMark><x-leaf /></div>',
  '<a href="#top">x</a>',
  '<button type="button"><x-leaf /></button>',
  '<label for="top">x</label><x-leaf><b>x</b><p>y</p></x-leaf>',
  '<div aria-hidden="true"><x-leaf /></div>',
];
const CORE = "import { Component, Directive, NgModule } from '@angular/core';";

/** Each file, with the forms that an edit may give it. The first is where a sequence starts. */
const FORMS: Record<string, (string | object)[]> = {
  'src/leaf.html': CONTENTS,
  'src/middle.html': USES,
  'src/shell.html': ['<router-outlet />', '<main id="top"><router-outlet /></main>', '<p><router-outlet /></p>'],
  'src/index.html': ['', '<div id="top"></div>'].map(
    (more) => `<!doctype html><html lang="en"><title>x</title><body><x-shell></x-shell>${more}</body></html>`,
  ),
  'src/kinds.ts': ["'a' | 'b'", "'c' | 'a'", 'string'].map((type) => `export type Kind = ${type};`),
  'src/texts.ts': ["TEXT = 'one'", "TEXT = 'two'", "TEXT = '<hr>'", "TEXT = 'one', MORE = 1", "OTHER = ''"].map(
    (names) => `export const ${names};`,
  ),
  'src/barrel.ts': ['{ Mark }', '{ Mark as Other }', '*'].map((names) => `export ${names} from './mark';`),
  'src/store.ts': ['return this.mode;', "return this.mode ? 'on' : 'off';", 'return 1;'].map(
    (body) => `import type { Kind } from './kinds'; export class Store { mode: Kind = 'a'; read() { ${body} } }`,
  ),
  'src/base.ts': ['', "this.label = 'set';", "this.kind = 'a';"].map(
    (body) => `import { TEXT } from './texts'; import type { Kind } from './kinds'; import { Store } from './store';
      export class Base { label: unknown = TEXT; kind: Kind = 'a'; store = new Store(); touch(): void { ${body} } }`,
  ),
  'src/mark.ts': ['', "host: { role: 'list' }", "host: { id: 'top' }"].map(
    (more) => `${CORE} @Directive({ selector: '[xMark]', ${more} }) export class Mark {}`,
  ),
  'src/leaf.ts': ["selector: 'x-leaf'", "selector: 'x-other'", "selector: 'x-leaf', host: { '[title]': 'label' }"].map(
    (fields) => `${CORE} import { Base } from './base';
      @Component({ ${fields}, templateUrl: './leaf.html' }) export class Leaf extends Base {}`,
  ),
  'src/middle.ts': ['Leaf', 'Leaf, Mark', 'Kit', ''].map(
    (imports) => `${CORE} import { Leaf } from './leaf'; import { Mark } from './mark'; import { Kit } from './kit';
      @Component({ selector: 'x-middle', imports: [${imports}], templateUrl: './middle.html' }) export class Middle {}`,
  ),
  'src/kit.ts': [
    ['Old', 'Leaf'],
    ['Old', 'Leaf, Mark'],
    ['Old, Spare', 'Leaf'],
    ['Spare', 'Mark'],
  ].map(
    ([declared, list]) => `${CORE} import { Leaf } from './leaf'; import { Mark } from './barrel';
      import { Old } from './old'; import { Spare } from './spare'; // ${list}
      @NgModule({ declarations: [${declared}], imports: [${list}], exports: [${list}] }) export class Kit {}`,
  ),
  'src/spare.ts': [
    `${CORE} @Component({ standalone: false, template: '<p xMark><x-leaf /></p>' }) export class Spare {}`,
  ],
  'src/old.ts': USES.map(
    (template) => `${CORE} @Component({ standalone: false, template: '${template}' }) export class Old {}`,
  ),
  'src/top.ts': ["'<p><x-middle /></p>'", '\'<x-middle /><h2 id="top">x</h2>\'', "'<p>' + TEXT + '</p>'"].map(
    (template) => `${CORE} import { Middle } from './middle'; import { TEXT } from './texts';
      @Component({ imports: [Middle], template: ${template} }) export class Top {}`,
  ),
  'src/routes.ts': [
    "{ path: 'a', component: Top }",
    "{ path: TEXT, component: Top }, { path: 'b', loadComponent: () => import('./leaf').then((m) => m.Leaf) }",
    "{ path: 'a', component: (window as any).page }",
  ].map((routes) => `import { Top } from './top'; import { TEXT } from './texts'; export const routes = [${routes}];`),
  'src/main.ts': ['', 'provideClientHydration()'].map(
    (more) => `${CORE} import { bootstrapApplication, provideClientHydration } from '@angular/platform-browser';
      import { provideRouter, RouterOutlet } from '@angular/router'; import { routes } from './routes';
      @Component({ selector: 'x-shell', imports: [RouterOutlet], templateUrl: './shell.html' }) class Shell {}
      bootstrapApplication(Shell, { providers: [provideRouter(routes), ${more}] });`,
  ),
  'src/.htmlvalidate.json': [{}, { rules: { 'no-dup-id': 'warn' } }],
};

/** A child's template is what most results rest on, so it is edited most. */
const EDITED = [
  ...Object.keys(FORMS),
  ...Array(6).fill('src/leaf.html'),
  'src/middle.html',
  'src/kit.ts',
  'src/barrel.ts',
];

function createApplication() {
  const folder = project(Object.fromEntries(Object.entries(FORMS).map(([file, [first]]) => [file, first])) as FileSet);
  const settings = (name: string) =>
    resolveSettings(folder, {
      outputPath: folder.path(`.${name}`),
      entryFile: folder.path('src/main.ts'),
      indexFile: folder.path('src/index.html'),
      ssr: true,
      isSsrDetected: true,
    });
  return { folder, settings };
}

test.for(Array.from({ length: SEQUENCES }, (_, seed) => seed))(
  'after each of a sequence of random edits, the stored and the held cache write what a cold run does: seed %i',
  { timeout: 300_000 },
  async (seed) => {
    const random = new Random(`edits ${seed}`);
    const { folder, settings } = createApplication();
    const held = new Bridge(settings('held'));
    const shared = new SharedSources();
    const history: string[] = [];
    for (let step = 0; step <= STEPS; step++) {
      await runBridge(settings('cold'), undefined, shared);
      await runBridge({ ...settings('stored'), cachePath: folder.path('.cache') }, undefined, shared);
      await held.run();
      const cold = contentsOf(folder.path('.cold'));
      for (const name of ['.stored', '.held']) expect(contentsOf(folder.path(name)), history.join('\n')).toEqual(cold);

      for (const file of random.some(1, 2, () => random.pick(EDITED))) {
        const isComment = file.endsWith('.ts') && random.below(4) === 0;
        const content = isComment ? `// ${step}\n${folder.read(file)}` : random.pick(FORMS[file]);
        folder.write({ [file]: content });
        history.push(`${step} ${file}: ${isComment ? 'a comment' : `form ${FORMS[file].indexOf(content)}`}`);
      }
    }
  },
);

test('the whole program is made again only when the set of files or of classes changes, or a component leaves its NgModule', async () => {
  const { folder, settings } = createApplication();
  const shared = new SharedSources();
  const load = vi.spyOn(ProgramLoader.prototype, 'load');
  const needsProgram = async (files: FileSet) => {
    load.mockClear();
    folder.write(files);
    await runBridge({ ...settings('report'), cachePath: folder.path('.cache') }, undefined, shared);
    const isWhole = load.mock.calls.length > 0;
    await runBridge(settings('cold'), undefined, shared);
    expect(contentsOf(folder.path('.report')), Object.keys(files).join()).toEqual(contentsOf(folder.path('.cold')));
    return isWhole;
  };
  await needsProgram({});
  for (const file of ['leaf.ts', 'base.ts', 'kinds.ts', 'store.ts', 'old.ts', 'middle.ts', 'routes.ts', 'main.ts'])
    expect(await needsProgram({ [`src/${file}`]: FORMS[`src/${file}`][1] }), file).toBe(false);
  expect(await needsProgram({ 'src/leaf.html': CONTENTS[7] }), 'a new type').toBe(false);
  for (const edit of ['kit.ts 1', 'barrel.ts 1', 'barrel.ts 2', 'kit.ts 2', 'texts.ts 3', 'texts.ts 4', 'texts.ts 0']) {
    const [file, form] = `src/${edit}`.split(' ');
    expect(await needsProgram({ [file]: FORMS[file][Number(form)] }), edit).toBe(false);
  }
  expect(await needsProgram({ 'src/kit.ts': FORMS['src/kit.ts'][3] })).toBe(true);
  expect(await needsProgram({ 'src/more.ts': 'export {};' })).toBe(true);
  load.mockRestore();
});

test('what was read from a library outlasts the cache of a project, and not a change to the library', async () => {
  const kit = (tag: string) => `import * as i0 from '@angular/core';
export class Box { static ɵcmp = i0.ɵɵngDeclareComponent({ minVersion: "14.0.0", version: "17.0.0", type: Box, isStandalone: true, selector: "kit-box", template: "<${tag}></${tag}>" }); }`;
  const folder = project({
    'src/node_modules/kit/package.json': { name: 'kit', version: '1.0.0', module: 'kit.mjs', types: 'index.d.ts' },
    'src/node_modules/kit/index.d.ts': `import * as i0 from '@angular/core';
export declare class Box { static ɵcmp: i0.ɵɵComponentDeclaration<Box, "kit-box", never, {}, {}, never, never, true, never>; }`,
    'src/node_modules/kit/kit.mjs': kit('div'),
    'src/use.ts': `${CORE} import { Box } from 'kit'; @Component({ imports: [Box], template: '<p><kit-box /></p>' }) export class Use {}`,
  });
  const findClass = vi.spyOn(Bundles.prototype, 'findClass');
  const run = async (name: string) => {
    findClass.mockClear();
    const paths = { outputPath: folder.path(`.${name}`), libraryCachePath: folder.path('.libraries') };
    const { report } = await runBridge(resolveSettings(folder, paths));
    return { reads: findClass.mock.calls.length > 0, findings: report.findings.length };
  };
  expect(await run('first')).toEqual({ reads: true, findings: 1 });
  expect(await run('second')).toEqual({ reads: false, findings: 1 });
  expect(contentsOf(folder.path('.second'))).toEqual(contentsOf(folder.path('.first')));
  folder.write({ 'src/node_modules/kit/kit.mjs': kit('b') });
  expect(await run('third')).toEqual({ reads: true, findings: 0 });
  findClass.mockRestore();
});

test('a fix that a style sheet holds back is written alike from the cache', async () => {
  const folder = project({
    'src/rows.ts': `${CORE} @Component({ styles: 'table > tr { color: red }', template: '<table><tr><td>a</td></tr></table>' }) export class Rows {}`,
  });
  for (const name of ['.fresh', '.cached'])
    await runBridge(resolveSettings(folder, { outputPath: folder.path(name), cachePath: folder.path('.cache') }));
  expect(folder.read('.fresh/report.json')).toContain('"isSafe":false,"reason"');
  expect(contentsOf(folder.path('.cached'))).toEqual(contentsOf(folder.path('.fresh')));
});
