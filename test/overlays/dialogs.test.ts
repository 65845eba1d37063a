import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { listInstances, type Report } from '../../src/model/report';
import { describeFinding } from '../../src/report/formats/entries';
import { check, contentsOf, equip, project } from '../helpers/bridge';
import { Folder } from '../helpers/folder';

const IMPORTS = `import { Component, Injectable, TemplateRef, ViewChild, inject, viewChild } from '@angular/core';
import { Dialog } from '@angular/cdk/dialog'; import { MatDialog, MatDialogConfig, MatDialogModule } from '@angular/material/dialog';
import { MatBottomSheet } from '@angular/material/bottom-sheet'; import { NgbModal } from '@ng-bootstrap/ng-bootstrap';
import { ModalController } from '@ionic/angular/standalone'; import { DialogService } from 'primeng/dynamicdialog';
import { BsModalService } from 'ngx-bootstrap/modal'; import { NzModalService } from 'ng-zorro-antd/modal';`;
const component = (name: string, template: string, members = '', imports = '') =>
  `@Component({ selector: 'x-${name.toLowerCase()}', imports: [MatDialogModule, ${imports}], template: \`${template}\` }) export class ${name} { ${members} }`;

const SHARED = [
  IMPORTS,
  component('Plain', '<h2 id="heading">A</h2>'),
  component('Titled', '<h2 mat-dialog-title>A</h2>'),
  component('Framed', '<x-titled />', '', 'Titled'),
  component('Form', '<h2 mat-dialog-title>A</h2><hr id="rule">'),
  `@Injectable() export class Dialogs { private modal = inject(NgbModal);
    present(content: unknown, options?: object) { return this.modal.open(content, { size: 'lg', ...options }); }
    confirm({ component }: { component: unknown }) { return this.present(component, { ariaLabelledBy: 'heading' }); } }`,
  '@Injectable() export class OwnDialog extends MatDialog {}',
].join('\n');

interface Case {
  /** Statements of a method. `mat` and `ngb` are services. */
  code?: string;
  template?: string;
  members?: string;
  /** What is opened, and each finding's rule. `?` is before an undecided place. */
  opens: string[];
  finds?: string[];
  gaps?: number;
}

const NAME = 'accessible-name';
const BOX = '<ng-template #box><h2 id="box-title">A</h2></ng-template>';
const CASES: Record<string, Case> = {
  'no name': { code: 'mat.open(Plain)', opens: ['Plain'], finds: [NAME] },
  'a label': { code: "mat.open(Plain, { ariaLabel: 'A' })", opens: ['Plain'] },
  'an empty label': { code: "mat.open(Plain, { ariaLabel: ' ' })", opens: ['Plain'], finds: [NAME] },
  'a label that is not constant': { code: 'mat.open(Plain, { ariaLabel: String(Date.now()) })', opens: ['Plain'] },
  'a title': { code: 'mat.open(Titled)', opens: ['Titled'] },
  'a title in a child': { code: 'mat.open(Framed)', opens: ['Framed'] },
  "another library's title": { code: 'inject(Dialog).open(Titled)', opens: ['Titled'], finds: [NAME] },
  'a reference': { code: "ngb.open(Plain, { ariaLabelledBy: 'heading' })", opens: ['Plain'] },
  'a reference to nothing': { code: "ngb.open(Plain, { ariaLabelledBy: 'headng' })", opens: ['Plain'], finds: [NAME] },
  'a config that cannot be read': { code: 'mat.open(Plain, JSON.parse(""))', opens: ['Plain'], finds: [`?${NAME}`] },
  'a config that is filled later': {
    code: "const config = new MatDialogConfig(); config.ariaLabel = 'A'; mat.open(Plain, config)",
    opens: ['Plain'],
    finds: [`?${NAME}`],
  },
  'one of two classes': { code: 'mat.open(Date.now() ? Titled : Framed)', opens: ['Framed', 'Titled'] },
  'a table of classes': {
    code: 'const all = { a: Titled, b: Framed }; mat.open(all[location.hash])',
    opens: ['Framed', 'Titled'],
  },
  'an awaited import': { code: "const { Titled: Lazy } = await import('./shared'); mat.open(Lazy)", opens: ['Titled'] },
  'an import with then': { code: "import('./shared').then((all) => mat.open(all.Titled))", opens: ['Titled'] },
  'a wrapper': { code: 'inject(Dialogs).present(Plain)', opens: ['Plain'], finds: [NAME] },
  'a wrapper that passes its config on': {
    code: "inject(Dialogs).present(Plain, { ariaLabelledBy: 'heading' })",
    opens: ['Plain'],
  },
  'a wrapper of a wrapper': { code: 'inject(Dialogs).confirm({ component: Plain })', opens: ['Plain'] },
  'a class that extends the service': { code: 'inject(OwnDialog).open(Titled)', opens: ['Titled'] },
  'a method of the same name elsewhere': { code: "window.open('/a')", opens: [] },
  'content that is not known': { code: 'mat.open(JSON.parse(""))', opens: [], gaps: 1 },
  'a bottom sheet': { code: 'inject(MatBottomSheet).open(Plain)', opens: ['Plain'], finds: [NAME] },
  PrimeNG: { code: "inject(DialogService).open(Plain, { header: 'A' })", opens: ['Plain'] },
  'ngx-bootstrap': { code: 'inject(BsModalService).show(Plain)', opens: ['Plain'], finds: [NAME] },
  'a library with no way to name one': {
    code: 'inject(NzModalService).create({ nzContent: Plain })',
    opens: ['Plain'],
  },
  Ionic: {
    code: "const modal = inject(ModalController); modal.create({ component: Plain, htmlAttributes: { 'aria-label': 'A' } });\nmodal.create({ component: Titled })",
    opens: ['Plain', 'Titled'],
    finds: [NAME],
  },
  'an id of the opener': { template: '<hr id="rule">', code: 'mat.open(Form)', opens: ['Form'] },
  'a template from a query': {
    template: BOX,
    members: "box = viewChild.required('box');",
    code: 'ngb.open(this.box())',
    opens: ['Opener#box'],
    finds: [NAME],
  },
  'a template with its label': {
    template: BOX,
    members: "@ViewChild('box') box!: TemplateRef<unknown>;",
    code: "ngb.open(this.box, { ariaLabelledBy: 'box-title' })",
    opens: ['Opener#box'],
  },
  'a template that a handler passes to a method': {
    template: `<button type="button" (click)="show(box)">A</button>${BOX}`,
    members: "show(content: unknown) { inject(NgbModal).open(content, { ariaLabelledBy: 'other' }); }",
    opens: ['Opener#box'],
    finds: [NAME],
  },
  'a template that a handler passes to the service': {
    template: `<button type="button" (click)="modal.open(box, { ariaLabelledBy: 'box-title' })">A</button>${BOX}`,
    members: 'modal = inject(NgbModal);',
    opens: ['Opener#box'],
  },
};

function writeOpener({ code = '', template = '', members = '' }: Partial<Case>): string {
  const method = `async run() { const mat = inject(MatDialog); const ngb = inject(NgbModal); ${code}; }`;
  const shared = "import { Dialogs, Form, Framed, OwnDialog, Plain, Titled } from './shared';";
  return [IMPORTS, shared, component('Opener', template, `${members}\n${method}`)].join('\n');
}

describe('what a call opens', () => {
  const cases = Object.entries(CASES).map(([title, one], at) => ({ title, ...one, file: `src/case${at}.ts` }));
  let folder: Folder;
  let report: Report;
  beforeAll(async () => {
    folder = equip(new Folder(), {
      'src/shared.ts': SHARED,
      ...Object.fromEntries(cases.map((one) => [one.file, writeOpener(one)])),
    });
    ({ report } = await check(folder));
  });
  afterAll(() => folder.remove());

  test.for(cases)('$title', ({ file, opens, finds = [], gaps = 0 }) => {
    const isHere = (place: { file: string }) => place.file === file;
    const opened = report.overlays!.filter(({ openedAt }) => isHere(openedAt));
    expect(opened.map(({ component, template }) => component + (template ? `#${template}` : '')).sort()).toEqual(opens);
    expect([
      ...report.findings
        .flatMap(listInstances)
        .filter(isHere)
        .map(({ rule }) => rule),
      ...report.undecided!.filter(isHere).map(({ rule }) => `?${rule}`),
    ]).toEqual(finds);
    expect(report.overlayGaps!.filter(isHere)).toHaveLength(gaps);
  });

  test('a finding in a dialog says which call opens it, and a wrapper is no gap', () => {
    const inShared = report.findings.flatMap(listInstances).filter(({ file }) => file === 'src/shared.ts');
    const { file } = cases.find(({ title }) => title === 'an id of the opener')!;
    expect(inShared.map((one) => [one.rule, describeFinding(one).replace(/.*, in/, 'in')])).toEqual([
      ['no-dup-id', `in the dialog that ${file.slice(4)}:8 opens`],
    ]);
    expect([...report.problems, ...report.overlayGaps!.filter(({ file }) => file === 'src/shared.ts')]).toEqual([]);
  });

  test('each dialog has a whole document', () => {
    const [{ variants }] = report.overlays!.filter(({ component }) => component === 'Framed');
    expect(folder.read(`report/${variants[0].file}`)).toMatch(
      /^<!DOCTYPE html>.*<body>.*<div role="dialog" aria-modal="true" aria-label="Dialog"><x-framed><x-titled><h2/s,
    );
  });
});

test('a dialog meets the shell and its opener, and no other dialog; a cached run follows each edit', async () => {
  const main = (rest: string) => `${IMPORTS} import { bootstrapApplication } from '@angular/platform-browser';
    ${component('Root', rest)} bootstrapApplication(Root);`;
  const opener = (code: string) =>
    writeOpener({ code }).replace('\n@Component', "import { Other } from './other';\n@Component");
  const folder = project({
    'src/main.ts': main('<p>A</p>'),
    'src/shared.ts': SHARED,
    'src/other.ts': IMPORTS + component('Other', '<h2 mat-dialog-title>A</h2><hr id="rule">'),
    'src/opener.ts': opener('mat.open(Form); mat.open(Other)'),
  });
  const entryFile = folder.path('src/main.ts');
  const run = async () => {
    const { report } = await check(folder, { entryFile, cachePath: folder.path('.cache') });
    return report.findings.flatMap(listInstances).map(({ rule, file }) => `${rule} ${file}`);
  };
  expect(await run()).toEqual([]);
  folder.write({ 'src/main.ts': main('<hr id="rule">') });
  expect(await run()).toEqual(['no-dup-id src/other.ts', 'no-dup-id src/shared.ts']);
  folder.write({ 'src/opener.ts': opener('inject(Dialogs).present(Plain); mat.open(Framed); Other') });
  expect(await run()).toEqual(['accessible-name src/opener.ts']);
  folder.write({
    'src/shared.ts': SHARED.replace("size: 'lg'", "ariaLabelledBy: 'heading'").replace(' mat-dialog-title', ''),
  });
  expect(await run()).toEqual(['accessible-name src/opener.ts']);
  await check(folder, { entryFile, outputPath: folder.path('.cold') });
  expect(contentsOf(folder.path('report'))).toEqual(contentsOf(folder.path('.cold')));
});
