import Ajv from 'ajv';
import { afterAll, describe, expect, test } from 'vitest';
import schema from '../../schemas/report.schema.json';
import { formatNotChecked } from '../../src/console/advice';
import { createColors } from 'picocolors';
import { check, equip, project } from '../helpers/bridge';
import { child, testCases } from '../helpers/cases';
import { Folder } from '../helpers/folder';

const OUTLET = '<ng-container *ngComponentOutlet="part" />';
const members = `@Input() part: any; @Input() note = ''; @Input() key = ''; @Input() given?: TemplateRef<unknown>;`;
const undecided = (template: string, others = '') => ({ template, members, others, isDecided: true });

describe('what hides the answer leaves a place undecided', () =>
  testCases({
    'a label in dynamic content': undecided(`<div>${OUTLET}«?control-name»<input id="moor" type="checkbox"></div>`),
    'a label in trusted markup': undecided(
      '<div>«?control-name»<input id="keel" type="checkbox"><p [innerHTML]="part"></p></div>',
    ),
    'a bound "for" with no control of its own': undecided(
      '<div><label [for]="part">Mast</label>«?control-name»<input id="mast" type="text"></div>',
    ),
    'a name in dynamic content': undecided(`«?text-content»<button type="button">${OUTLET}</button>`),
    'a name in a web component': undecided('«?wcag/h30»<a href="/a"><sl-icon></sl-icon></a>'),
    'the target of a reference': undecided(`<div>${OUTLET}<p «?dangling-reference»aria-describedby="jib">a</p></div>`),
    'the control of a label': undecided(`<div>«?label-without-control»<label>Hull ${OUTLET}</label></div>`),
    'the items of a role': undecided(`«?aria-context»<div role="list">Sails ${OUTLET}</div>`),
    'the control under a click': undecided(`«?keyboard-access»<div (click)="key = ''">${OUTLET}</div>`),
  }));

describe('what can be decided is', () =>
  testCases({
    'sanitised markup has no "for"': undecided(
      '<div>«control-name»<input id="boom" type="checkbox"><p [innerHTML]="note"></p></div>',
    ),
    'a bound "for" that has its control labels no other': undecided(
      '<div><label [for]="part">Aft</label><input [id]="part" type="text">«control-name»<input id="bow" type="text"></div>',
    ),
    'what another component hides is no label': undecided(
      '<div><app-slot />«control-name»<input id="helm" type="text"></div>',
      child('Slot', OUTLET, 'part: any;', 'imports: [CommonModule]'),
    ),
    'a wrapper hides no label': undecided(
      '<div *appWith="let one">«control-name»<input id="sheet" type="text"></div>',
      `@Directive({ selector: '[appWith]' }) export class With {
        constructor() { inject(ViewContainerRef).createEmbeddedView(inject(TemplateRef)); } }`,
    ),
    'unknown text is a name': undecided(
      '<button type="button">{{ note }}</button><a href="/a" [innerHTML]="part"></a>',
    ),
    'each use fills a slot, or gives a template': undecided(
      '<button type="button"><ng-content /></button><a href="/a"><ng-container *ngTemplateOutlet="given!" /></a>',
    ),
    'a name that is seen settles a doubt': undecided(`<button type="button">${OUTLET} Save</button>`),
    'a state with the defect is a finding': undecided(
      `«text-content»<button type="button">@if (key) {${OUTLET}}</button>`,
    ),
    'a comment suppresses it': undecided(
      `<!-- html-bridge-disable-next text-content --><button type="button">${OUTLET}</button>`,
    ),
  }));

describe('in the report', () => {
  const folder = equip(new Folder(), {
    'src/deck.ts': `import { Component, CUSTOM_ELEMENTS_SCHEMA } from '@angular/core';
@Component({ selector: 'app-deck', schemas: [CUSTOM_ELEMENTS_SCHEMA], templateUrl: './deck.html' }) export class Deck {}`,
    'src/deck.html': '<button type="button">\n  <sl-icon></sl-icon>\n</button>',
  });
  afterAll(() => folder.remove());

  test('it has its cause, fails no run, comes from the cache, and a description settles it', async () => {
    const { report, success } = await check(folder, { cachePath: folder.path('cache') });
    expect(success).toBe(true);
    expect(report.undecided).toMatchObject([
      {
        rule: 'text-content',
        message: '<button> has no accessible name, as far as can be seen',
        file: 'src/deck.html',
        line: 1,
        cause: { line: 2, column: 3, hint: 'Describe "sl-icon" in the "elements" option.' },
      },
    ]);
    expect(new Ajv().validate(schema, JSON.parse(folder.read('report/report.json')))).toBe(true);
    expect(formatNotChecked(report, createColors(false)).join()).toContain('Undecided: 1 place');
    const again = await check(folder, { cachePath: folder.path('cache') });
    expect([again.checked, again.report.undecided]).toEqual([0, report.undecided]);

    const described = await check(folder, { elements: { 'sl-icon': '<svg aria-hidden="true"></svg>' } });
    expect(described.report.undecided).toEqual([]);
    expect(described.report.findings.map(({ rule }) => rule)).toEqual(['text-content']);
  });
});

test('a library that draws a whole form from code leaves a gap, until it is described', async () => {
  const declare = (name: string, template: string, more = '') =>
    `static ɵcmp = i0.ɵɵngDeclareComponent({ minVersion: "14.0.0", version: "17.0.0", type: ${name}, isStandalone: true, selector: "kit-${name.toLowerCase()}", template: "${template}", ${more} });`;
  const folder = project({
    'src/node_modules/kit/package.json': { name: 'kit', version: '1.0.0', module: 'kit.mjs', types: 'index.d.ts' },
    'src/node_modules/kit/index.d.ts': `import * as i0 from '@angular/core';
export declare class Form { static ɵcmp: i0.ɵɵComponentDeclaration<Form, "kit-form", never, {}, {}, never, never, true, never>; }`,
    'src/node_modules/kit/kit.mjs': `import * as i0 from '@angular/core';
class Field { ngOnInit() { this.place.createComponent(this.type); } ${declare('Field', '<ng-template #place></ng-template>')} }
class Form { ${declare('Form', '<kit-field></kit-field>', 'dependencies: [{ kind: "component", type: Field, selector: "kit-field" }]')} }
export { Field, Form };`,
    'src/order.ts': `import { Component } from '@angular/core'; import { Form } from 'kit';
@Component({ selector: 'app-order', imports: [Form], template: '<kit-form />' }) export class Order {}`,
  });
  const listGaps = async (elements = {}) => (await check(folder, { elements })).report.components[0].gaps;
  expect(await listGaps()).toMatchObject([
    { message: expect.stringContaining('<kit-form> draws its content from code') },
  ]);
  expect(await listGaps({ 'kit-form': '<div></div>' })).toEqual([]);
});
