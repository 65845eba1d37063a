import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Expander } from '../../src/expand/component';
import type { Report } from '../../src/model/report';
import { run } from '../helpers/commands';
import { Folder, type FileSet } from '../helpers/folder';
import { CLI, component } from '../helpers/workspaces';
import { check, equip, project } from '../helpers/bridge';

const repeat = (count: number, make: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at)).join('');

const outlet = (name: string) => `<ng-container *ngTemplateOutlet="${name}" />`;

const REFUSED: [title: string, template: string, message: RegExp][] = [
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
];

const COVERED: [title: string, template: string, coverage: string][] = [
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
];

function chain(length: number, uses: number, leaf: string): string {
  const sources = Array.from({ length }, (_, at) => {
    const template = at === 0 ? leaf : `<app-c${at - 1} />`.repeat(uses);
    return `@Component({ selector: 'app-c${at}', imports: [${at ? `C${at - 1}` : ''}], template: '${template}' }) export class C${at} {}`;
  });
  const top = `@Component({ imports: [C${length - 1}], template: '<p><app-c${length - 1} /></p>' }) export class Top {}`;
  return ["import { Component } from '@angular/core';", ...sources, top].join('\n');
}

const FILES: FileSet = Object.assign(
  {
    'src/fan.ts': chain(25, 4, '<div></div>'),
    'src/deep.ts': chain(40, 1, '<div></div>'),
    'src/many.ts': `${chain(1, 1, '<div></div>')}\n${repeat(1600, (at) => `@Component({ template: '<hr>' }) export class M${at} {}\n`)}`,
    'src/loop.ts': `import { Component } from '@angular/core';
      const A: any = { b: () => B }, B: any = [A, A, B];
      @Component({ template: '{{ a }} {{ b }} {{ c }} @if (d) {x}' })
      export class Loop { a = this.b + 1; b = this.a; c = B; get d(): boolean { return !this.d; } }`,
  },
  component('src/plain', 'Plain', '<p>Fine</p>'),
  ...REFUSED.map(([, template], at) => component(`src/refused${at}`, 'Hard', template)),
  ...COVERED.map(([, template], at) => component(`src/covered${at}`, 'Hard', template)),
);

let report: Report;

// All in one run, under a memory cap.
beforeAll(async () => {
  const folder = equip(new Folder(), FILES);
  const flags = ['--ts-config', 'tsconfig.json', '--output-path', 'report', '--no-cache'];
  const { status, output } = await run(folder.root, [...CLI, ...flags], { NODE_OPTIONS: '--max-old-space-size=1024' });
  expect(folder.has('report/report.json'), output).toBe(true);
  expect([status, folder.read('report/variants/src/plain/Plain.1.html')]).toEqual([1, '<p>Fine</p>']);
  report = folder.json<Report>('report/report.json');
  return () => folder.remove();
});

function reportOn(stem: string) {
  const isIn = ({ file }: { file: string }) => file.startsWith(`src/${stem}.`);
  const { components, findings, problems } = report;
  return { components: components.filter(isIn), findings: findings.filter(isIn), problems: problems.filter(isIn) };
}

test.for(REFUSED.map(([title, , message], at) => [title, message, at] as const))(
  '%s is a problem for that component alone',
  ([, message, at]) => {
    expect(reportOn(`refused${at}`).problems).toEqual([
      expect.objectContaining({ file: `src/refused${at}.html`, message: expect.stringMatching(message) }),
    ]);
    expect(report.problems).toHaveLength(REFUSED.length);
  },
);

test.for(COVERED.map(([title, , coverage], at) => [title, coverage, at] as const))(
  '%s: it finishes, and says how much it covered',
  ([, coverage, at]) => {
    expect(reportOn(`covered${at}`)).toMatchObject({ components: [{ coverage }], problems: [] });
  },
);

test('components that fan out cost no more than their number, and the block at the bottom is found', () => {
  const { findings, components } = reportOn('fan');
  expect(findings.map(({ component: name }) => name)).toEqual(['Top']);
  expect(components.flatMap(({ gaps }) => gaps)).toEqual([]);
});

test('a project too large for one wave is checked whole, across the waves', () => {
  const { components, findings } = reportOn('many');
  expect(components.filter(({ variants }) => variants.length === 1)).toHaveLength(1602);
  expect(findings.map(({ component: name }) => name)).toEqual(['Top']);
});

test('what lies deeper than composition goes is a gap', () => {
  const { components } = reportOn('deep');
  expect(components.find(({ name }) => name === 'Top')?.gaps[0].message).toMatch(/followed for 32 levels/);
});

test('members that start from each other are unknown', () => {
  const { components, problems } = reportOn('loop');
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
