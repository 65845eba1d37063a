import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Bridge, runBridge, SharedSources } from '../../src/run/bridge';
import { Bundles } from '../../src/packages/bundles';
import { watchBridge } from '../../src/run/watch';
import type { Settings } from '../../src/workspace/settings';
import { mustRun } from '../helpers/commands';
import type { FileSet, Folder } from '../helpers/folder';
import { CLI, component } from '../helpers/workspaces';
import { check, contentsOf, project, resolveSettings } from '../helpers/bridge';

const library = (template: string): FileSet => ({
  'src/node_modules/kit/package.json': { name: 'kit', version: '1.0.0', types: 'index.d.ts' },
  'src/node_modules/kit/index.d.ts': `import * as i0 from '@angular/core';
    export declare class Kit { static ɵcmp: i0.ɵɵComponentDeclaration<Kit, "x-kit", never, {}, {}, never, never, true, never>; }`,
  'src/node_modules/kit/fesm2022/kit.mjs': `import * as i0 from '@angular/core';\nclass Kit {
    static ɵcmp = i0.ɵɵngDeclareComponent({ type: Kit, selector: "x-kit", template: "${template}" }); }`,
});

const FILES = {
  ...component('src/child', 'Child', '<b>x</b>'),
  ...component('src/parent', 'Parent', '<p><app-child /></p>', { Child: './child' }),
  ...component('src/alone', 'Alone', '<p><x-kit /></p>', { Kit: 'kit' }),
  ...library('<b></b>'),
  'src/text.ts': "export const TEXT = 'one';",
  'src/base.ts': "import { TEXT } from './text'; export class Base { text = TEXT; kind: 'a' | 'b' = 'a'; }",
  'src/derived.ts': `import { Component } from '@angular/core'; import { Base } from './base';
    @Component({ templateUrl: './derived.html' }) export class Derived extends Base {}`,
  'src/derived.html': '<p>{{ text }}</p>',
};

/** Runs with the cache, checks that a run without it writes the same bytes, and gives the number checked anew. */
async function checkedAnew(folder: Folder, changes: Partial<Settings> = {}): Promise<number> {
  const { checked } = await check(folder, { cachePath: folder.path('.cache'), ...changes });
  await check(folder, { outputPath: folder.path('.plain'), ...changes });
  expect(contentsOf(folder.path('report'))).toEqual(contentsOf(folder.path('.plain')));
  return checked;
}

test('the cache redoes what a change touches, and nothing else', async () => {
  const folder = project(FILES);
  expect(await checkedAnew(folder)).toBe(4);
  const steps: [string, FileSet, number][] = [
    ['nothing', {}, 0],
    ['the same bytes', { 'src/child.html': '<b>x</b>' }, 0],
    ["a child's template", { 'src/child.html': '<div>x</div>' }, 2],
    ['an imported constant', { 'src/text.ts': "export const TEXT = 'two';" }, 1],
    ['a template that needs a new type', { 'src/derived.html': '<p [title]="kind">{{ text }}</p>' }, 1],
    ['a base class', { 'src/base.ts': "export class Base { text = 'three'; kind: 'a' | 'c' = 'a'; }" }, 1],
    ['a new component', component('src/more/late', 'Late', '<img>'), 1],
    ['a library', library('<div></div>'), 5],
    ["the validator's config", { 'src/more/.htmlvalidate.json': { rules: { 'wcag/h37': 'off' } } }, 5],
  ];
  for (const [name, files, count] of steps) expect(await checkedAnew(folder.write(files)), name).toBe(count);
  expect(folder.read('report/report.json')).toContain('(from Kit)');
  expect(await checkedAnew(folder, { placeholder: '?' }), 'an option').toBe(5);
});

test("a user is checked again when the hydration rule has read the top of an edited child's template", async () => {
  const folder = project({
    ...component('src/note', 'Note', '<b>x</b>'),
    ...component('src/user', 'User', '<app-note [innerHTML]="title" />', { Note: './note' }),
  });
  await checkedAnew(folder, { ssr: true });
  expect(await checkedAnew(folder.write({ 'src/note.html': '<b>x</b><b>x</b>' }), { ssr: true })).toBe(2);
});

test('a new baseline changes the report, although nothing is checked again', async () => {
  const folder = project({ ...FILES, 'src/child.html': '<img src="a.png">' });
  await checkedAnew(folder);
  await check(folder, { outputPath: folder.path('.other'), updateBaseline: true });
  expect(await checkedAnew(folder)).toBe(0);
  expect(JSON.parse(folder.read('report/report.json'))).toMatchObject({
    findings: [],
    baselined: [{ rule: 'wcag/h37' }],
  });
});

test('projects that share their sources read a library once, and still notice when it changes', async () => {
  const folder = project(FILES);
  const shared = new SharedSources();
  const findClass = vi.spyOn(Bundles.prototype, 'findClass');
  onTestFinished(() => findClass.mockRestore());
  const run = async (name: string) => {
    findClass.mockClear();
    const settings = resolveSettings(folder, {
      outputPath: folder.path(name),
      cachePath: folder.path(`${name}-cache`),
    });
    const { report } = await runBridge(settings, undefined, shared);
    return [findClass.mock.calls.length, report.findings.length];
  };
  expect([await run('.first'), await run('.second')]).toEqual([
    [1, 0],
    [0, 0],
  ]);
  expect(contentsOf(folder.path('.second'))).toEqual(contentsOf(folder.path('.first')));
  folder.write(library('<div></div>'));
  expect(await run('.second')).toEqual([1, 1]);
});

test.for([
  ['are left unread if they are plain', 'export declare const value: string;', false],
  ['are read if they have Angular in them', 'export declare class Value { static ɵfac: ɵɵFactoryDeclaration; }', true],
] as const)("hundreds of declaration files in one of a package's folders %s", async ([, text, isRead]) => {
  const names = Array.from({ length: 401 }, (_, at) => `icons/icon-${at}`);
  const files = library('<div></div>');
  const folder = project({
    ...FILES,
    ...files,
    ...Object.fromEntries(names.map((name) => [`src/node_modules/kit/${name}.d.ts`, text])),
    'src/node_modules/kit/index.d.ts': [
      files['src/node_modules/kit/index.d.ts'],
      ...names.map((name) => `import './${name}';`),
    ].join('\n'),
  });
  const bridge = new Bridge(resolveSettings(folder));
  const { report } = await bridge.run();
  expect(report.findings.map(({ message }) => message)).toEqual([expect.stringContaining('(from Kit)')]);
  expect(bridge.project.cache.inputs.code.has(folder.path('src/node_modules/kit/icons/icon-7.d.ts'))).toBe(isRead);
});

test('a damaged cache is rebuilt, and a damaged or deleted report is restored from the cache', async () => {
  const folder = project(FILES);
  await checkedAnew(folder);
  folder.write({ 'report/variants/src/child/Child.1.html': 'scribble' }).remove('report/data');
  expect(await checkedAnew(folder)).toBe(0);
  for (const prefix of ['files-', 'model-', 'results-', 'state']) {
    for (const name of fs.readdirSync(folder.path('.cache')).filter((one) => one.startsWith(prefix))) {
      folder.write({ [`.cache/${name}`]: folder.read(`.cache/${name}`).replace(/"/, "'") });
    }
    folder.write({ 'src/child.html': `<b>${prefix}</b>` }).remove('report');
    expect(await checkedAnew(folder), prefix).toBe(4);
  }
});

const hundred = (make: (at: number) => FileSet) => Array.from({ length: 100 }, (_, at) => make(at));
const MANY = Object.assign(
  {},
  FILES,
  ...hundred((at) =>
    component(`src/m${at}`, 'M', `<p>@if (open) {<app-child /><img id="${at}">}</p>`, { Child: './child' }),
  ),
  // A ring, so that workers are set going while a component that the others use has not been read.
  ...hundred((at) =>
    component(`src/r${at}`, `R${at}`, `<div>@if (open) {<app-r${(at + 1) % 100} />}</div>`, {
      [`R${(at + 1) % 100}`]: `./r${(at + 1) % 100}`,
    }),
  ),
  // Its place in the report is settled only once its namesake is known.
  component('src/M60', 'M', '<i></i>'),
  component('src/shell', 'Shell', '<main id="7"><router-outlet /></main>', { RouterOutlet: '@angular/router' }),
  {
    'src/main.ts': `import { bootstrapApplication } from '@angular/platform-browser';
      import { provideRouter } from '@angular/router'; import { Shell } from './shell';
      bootstrapApplication(Shell, { providers: [provideRouter([${Array.from(
        { length: 30 },
        (_, at) => `{ path: 'm${at}', loadComponent: () => import('./m${at}').then((m) => m.M) }`,
      )}])] });`,
  },
);
const FLAGS = ['--ts-config', 'tsconfig.json', '--no-cache', '--fail-on', 'never'];
let withoutWorkers: Record<string, string> | undefined;

test.for([
  ['workers that work', 'postMessage(message)'],
  ['workers that die with work in hand', 'message.results ? process.exit(1) : postMessage(message)'],
])('%s give the same bytes as none', async ([, onPost]) => {
  // The main thread waits for a worker to take work, which it would otherwise finish before one has loaded.
  const hook = `const threads = require('node:worker_threads'), fs = require('node:fs');
    const proto = threads.MessagePort.prototype, post = proto.postMessage;
    proto.postMessage = function (message, transfer) {
      const postMessage = (one) => post.call(this, one, transfer);
      if (!threads.isMainThread && message?.results) fs.writeFileSync('took-work', '');
      ${onPost};
      while (message?.assignment && !fs.existsSync('took-work')) Atomics.wait(message.assignment.next, 0, 0, 20);
    };`;
  const folder = project({ ...MANY, 'hook.cjs': hook });
  withoutWorkers ??= await mustRun(folder.root, [...CLI, ...FLAGS, '--workers', '0', '--output-path', 'plain']).then(
    () => contentsOf(folder.path('plain')),
  );
  await mustRun(folder.root, [...CLI, ...FLAGS, '--workers', '2', '--output-path', 'report'], {
    NODE_OPTIONS: '--require ./hook.cjs',
  });
  expect([folder.has('took-work'), folder.has('report/pages/m7')]).toEqual([true, true]);
  expect(contentsOf(folder.path('report'))).toEqual(withoutWorkers);
});

test('watching redoes what an edit touches, sees files come and go, and outlives mistakes', async () => {
  const folder = project(FILES);
  const runs = watchBridge(resolveSettings(folder));
  const after = async (change: () => unknown) => {
    change();
    const { value } = await runs.next();
    if (value instanceof Error) return value.message;
    const { components, findings, problems } = value.report;
    return `${value.checked} of ${components.length} checked, ${findings.length} findings, ${problems.length} problems`;
  };
  const tsconfig = folder.read('tsconfig.json');
  expect(await after(() => {})).toBe('4 of 4 checked, 0 findings, 0 problems');
  expect(await after(() => folder.write({ 'src/child.html': '<div>x</div>' }))).toBe(
    '2 of 4 checked, 1 findings, 0 problems',
  );
  expect(await after(() => folder.write({ 'src/child.html': '</div>' }))).toBe(
    '2 of 4 checked, 0 findings, 1 problems',
  );
  // The parent sees no more of a missing template than of a broken one.
  expect(await after(() => folder.remove('src/child.html'))).toBe('1 of 4 checked, 0 findings, 1 problems');
  expect(await after(() => folder.write({ 'src/child.html': 'x' }))).toBe('2 of 4 checked, 0 findings, 0 problems');
  expect(await after(() => folder.write(component('src/new/late', 'Late', 'x')))).toBe(
    '1 of 5 checked, 0 findings, 0 problems',
  );
  expect(await after(() => folder.remove('src/new'))).toBe('0 of 4 checked, 0 findings, 0 problems');
  expect(await after(() => folder.write({ 'tsconfig.json': '{ "files": [' }))).toMatch(/^Cannot read tsconfig.json/);
  expect(await after(() => folder.write({ 'tsconfig.json': tsconfig }))).toBe('4 of 4 checked, 0 findings, 0 problems');
  await runs.return(undefined);
});
