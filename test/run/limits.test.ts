import { expect, onTestFinished, test, vi } from 'vitest';
import { Expander } from '../../src/expand/component';
import type { Report } from '../../src/model/report';
import { run } from '../helpers/commands';
import type { FileSet } from '../helpers/folder';
import { CLI, component } from '../helpers/workspaces';
import { check, project } from '../helpers/bridge';

const repeat = (count: number, make: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at)).join('');

/** Runs under a memory cap. Beside the hard component there is always a plain one, which must be reported. */
async function reportOn(files: FileSet): Promise<Report> {
  const folder = project({ ...files, ...component('src/plain', 'Plain', '<p>Fine</p>') });
  const flags = ['--ts-config', 'tsconfig.json', '--output-path', 'report', '--no-cache'];
  const { status, output } = await run(folder.root, [...CLI, ...flags], { NODE_OPTIONS: '--max-old-space-size=1024' });
  expect(folder.read('report/variants/src/plain/Plain.1.html'), output).toBe('<p>Fine</p>');
  const report = folder.json<Report>('report/report.json');
  expect(status).toBe(Number(report.problems.length > 0 || report.findings.length > 0));
  return report;
}

const outlet = (name: string) => `<ng-container *ngTemplateOutlet="${name}" />`;

test.for([
  ['a 5 MB template', '<p>Some words in a paragraph.</p>\n'.repeat(160_000), /over the limit of 1000000/],
  ['5,000 nested elements', `${'<div>'.repeat(5000)}${'</div>'.repeat(5000)}`, /nests more than 256/],
  [
    '20 nested loops',
    `${repeat(20, (at) => `@for (x${at + 1} of x${at}.xs; track $index) {`)}<hr>${'}'.repeat(20)}`,
    /unrolls to more than/,
  ],
  [
    'outlets that fan out',
    `${repeat(30, (at) => `<ng-template #t${at}><hr>${outlet(`t${at + 1}`).repeat(3)}</ng-template>`)}${outlet('t0')}`,
    /unrolls to more than/,
  ],
  [
    'a long text in nested loops',
    `${repeat(6, (at) => `@for (x${at} of [1, 2, 3]; track $index) {`)}${'word '.repeat(2000)}${'}'.repeat(6)}`,
    /A variant has more than/,
  ],
] as const)('%s is a problem for that component alone', async ([, template, message]) => {
  const { problems } = await reportOn(component('src/hard', 'Hard', template));
  expect(problems).toEqual([
    expect.objectContaining({ file: 'src/hard.html', message: expect.stringMatching(message) }),
  ]);
});

test.for([
  ['2,000 conditions', repeat(2000, (at) => `@if (c${at}) {<b>${at}</b>}`), 'pairwise'],
  [
    '12 nested loops',
    `${repeat(12, (at) => `@for (x${at + 1} of x${at}.xs; track $index) {`)}<hr>${'}'.repeat(12)}`,
    'pairwise',
  ],
  ['200 arms', `@if (x) {x}${repeat(200, (at) => ` @else if (a${at} && b${at}) {<b>${at}</b>}`)}`, 'partial'],
  [
    'an outlet that recurses and fans out',
    `<ng-template #t><hr>${outlet('t').repeat(20)}</ng-template>${outlet('t')}`,
    'exhaustive',
  ],
  [
    'variables that double',
    `@let v0 = a ? x : y;${repeat(60, (at) => `@let v${at + 1} = v${at} + (b${at} ? v${at} : 1);`)}<p [title]="v60 | json">{{ v60 | json }}</p>`,
    'exhaustive',
  ],
])('%s: it finishes, and says how much it covered', async ([, template, coverage]) => {
  const { components, problems } = await reportOn(component('src/hard', 'Hard', template));
  expect(problems).toEqual([]);
  expect(components[0].coverage).toBe(coverage);
});

function chain(length: number, uses: number, leaf: string): FileSet {
  const sources = Array.from({ length }, (_, at) => {
    const template = at === 0 ? leaf : `<app-c${at - 1} />`.repeat(uses);
    return `@Component({ selector: 'app-c${at}', imports: [${at ? `C${at - 1}` : ''}], template: '${template}' }) export class C${at} {}`;
  });
  const top = `@Component({ imports: [C${length - 1}], template: '<p><app-c${length - 1} /></p>' }) export class Top {}`;
  return { 'src/chain.ts': ["import { Component } from '@angular/core';", ...sources, top].join('\n') };
}

test('components that fan out cost no more than their number, and the block at the bottom is found', async () => {
  const { findings, components } = await reportOn(chain(25, 4, '<div></div>'));
  expect(findings.map(({ component: name }) => name)).toEqual(['Top']);
  expect(components.flatMap(({ gaps }) => gaps)).toEqual([]);
});

test('a project too large for one wave is checked whole, across the waves', async () => {
  const plain = (at: number) => `@Component({ template: '<hr>' }) export class M${at} {}\n`;
  const files = chain(1, 1, '<div></div>');
  const { components, findings } = await reportOn({
    'src/chain.ts': `${files['src/chain.ts']}\n${repeat(1600, plain)}`,
  });
  expect(components.filter(({ variants }) => variants.length === 1)).toHaveLength(1603);
  expect(findings.map(({ component: name }) => name)).toEqual(['Top']);
});

test('what lies deeper than composition goes is a gap', async () => {
  const { components } = await reportOn(chain(40, 1, '<div></div>'));
  expect(components.find(({ name }) => name === 'Top')?.gaps[0].message).toMatch(/followed for 32 levels/);
});

test('members that start from each other are unknown', async () => {
  const source = `import { Component } from '@angular/core';
    const A: any = { b: () => B }, B: any = [A, A, B];
    @Component({ template: '{{ a }} {{ b }} {{ c }} @if (d) {x}' })
    export class Loop { a = this.b + 1; b = this.a; c = B; get d(): boolean { return !this.d; } }`;
  const { components, problems } = await reportOn({ 'src/loop.ts': source });
  expect([problems, components[0].variants.length]).toEqual([[], 2]);
});

test('a fault of ours in one component is a problem there, and the others are still reported', async () => {
  const { expand } = Expander.prototype;
  const spy = vi.spyOn(Expander.prototype, 'expand').mockImplementation(function (this: Expander, ...args) {
    if (args[1].name === 'C3') throw new TypeError('planted');
    return expand.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  const names = Array.from({ length: 7 }, (_, at) => `C${at}`);
  const folder = project(
    Object.assign({}, ...names.map((name) => component(`src/${name}`, name, '<img src="a.png">'))),
  );

  const { report, success } = await check(folder, { failOn: 'never' });
  expect(report.problems).toEqual([
    expect.objectContaining({ file: 'src/C3.ts', message: expect.stringMatching(/^C3 could not be checked: planted/) }),
  ]);
  expect(report.findings.map(({ component: name }) => name)).toEqual(names.filter((name) => name !== 'C3'));
  expect(success).toBe(false);
});
