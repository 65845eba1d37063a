import { describe, expect, test } from 'vitest';
import { check, project } from '../helpers/bridge';
import { child, testCases } from '../helpers/cases';

const shadow = (template: string, more = '') =>
  child('Kid', template, '', `encapsulation: ViewEncapsulation.ShadowDom, ${more}`);

describe('a <slot>', () => {
  testCases({
    "shows the host's children": {
      others: shadow('<slot></slot>'),
      template: '<app-kid>«wcag/h37»<img src="a.png"></app-kid>',
    },
    'names what is around the host': {
      others: shadow('<slot></slot>'),
      template: '<button type="button"><app-kid>Save</app-kid></button>',
    },
    'names what is around it, if it gets text': {
      others: shadow('<button type="button"><slot></slot></button>'),
      template: '<app-kid>Save</app-kid>«text-content»<app-kid />',
    },
    'takes the children with its name': {
      others: shadow('<button type="button"><slot name="label"></slot></button><slot></slot>'),
      template: '<app-kid><b slot="label">Save</b></app-kid>«text-content»<app-kid><b>Save</b></app-kid>',
    },
    'may take a child whose slot is bound': {
      others: shadow('<button type="button"><slot name="label"></slot></button>'),
      template: '<app-kid><b [attr.slot]="where">Save</b>«wcag/h37»<img [attr.slot]="where" src="a.png"></app-kid>',
    },
    'shows its fallback when it gets nothing': {
      others: shadow('<button type="button"><slot>Save</slot></button>'),
      template: '<app-kid /><app-kid>@if (a) {Keep}</app-kid>«text-content»<app-kid><i></i></app-kid>',
    },
    'does not make its content a child of what is around it': {
      others: shadow('<p><slot></slot></p>'),
      template: '<app-kid><div>x</div></app-kid>',
    },
    'leaves its content inside what is around the host': {
      others: shadow('<slot></slot>'),
      template: '<p><app-kid>«element-permitted-content»<div>x</div></app-kid></p>',
    },
    'in a label does not label its content': {
      others: shadow('<label>Name <slot></slot></label>'),
      template: '<div><app-kid>«control-name»<textarea></textarea></app-kid></div>',
    },
    'that is missing shows nothing': { others: shadow('<b>x</b>'), template: '<app-kid><img src="a.png"></app-kid>' },
  });
});

describe('ids', () => {
  testCases({
    'of projected content are in the shadow root': {
      others: shadow('<hr id="a"><ng-content />'),
      template: '<hr id="b"><app-kid><hr «no-dup-id»id="a"><hr id="b"></app-kid>',
    },
    'of slotted content are not': {
      others: shadow('<hr id="a"><slot></slot>'),
      template: '<hr id="b"><app-kid><hr id="a"><hr «no-dup-id»id="b"></app-kid>',
    },
    'in the shadow root are found by projected content': {
      others: shadow('<b id="a">x</b><ng-content select="i" /><slot></slot>'),
      template: '<app-kid><i aria-describedby="a">x</i><b «dangling-reference»aria-describedby="a">x</b></app-kid>',
    },
    'of projected content are not found from outside': {
      others: shadow('<ng-content />'),
      template: '<label «dangling-reference»for="a">x</label><app-kid><input id="a" aria-label="x"></app-kid>',
    },
    'in the shadow root are found by its child components': {
      others:
        child('Help', '<b aria-describedby="terms">x</b>') +
        shadow('<app-help /><p id="terms">y</p>', 'imports: [Help]'),
      template: '<app-kid />',
    },
  });
});

test('a routed component is in the shadow root of its shell', async () => {
  const folder = project({
    'src/main.ts': `import { Component, ViewEncapsulation } from '@angular/core';
      import { bootstrapApplication } from '@angular/platform-browser'; import { provideRouter, RouterOutlet } from '@angular/router';
      @Component({ selector: 'app-root', imports: [RouterOutlet], encapsulation: ViewEncapsulation.ShadowDom,
        template: '<main><h1 id="top">Shop</h1><p id="a">x</p><router-outlet /></main>' }) export class Shell {}
      @Component({ template: '<section aria-labelledby="top"><p id="a">y</p></section>' }) export class Home {}
      bootstrapApplication(Shell, { providers: [provideRouter([{ path: '', component: Home }])] });`,
  });
  const { report } = await check(folder, { entryFile: folder.path('src/main.ts') });
  expect(report.findings).toMatchObject([{ rule: 'no-dup-id', line: 5, routes: ['/'] }]);
});
