import { describe, expect, test } from 'vitest';
import { check, project } from '../helpers/bridge';
import { testCases } from '../helpers/cases';
import { composeWhole, describePlannedDom, linkFolder, planDom } from '../helpers/planned-dom';

const CONTENT = '«element-permitted-content»';
const FLAT_OR_BLOCK = '@if (flat) {<b>x</b>} @else {<div>x</div>}';
const component = (selector: string, template: string, members = '', more = '') =>
  `@Component({ selector: '${selector}', imports: [CommonModule], ${more} template: \`${template}\` }) export class Child { ${members} }`;
const core = (names: string) => `import { ${names} } from '@angular/core';`;

describe('what Angular does', () => {
  testCases({
    'a selector with capitals matches its tag as written': {
      others: component('app-userCard', '<div>x</div>'),
      template: `<p>${CONTENT}<app-userCard /></p><p><app-usercard /></p>`,
    },
    'a host attribute has the value that the use gives it': {
      others:
        core('HostAttributeToken') +
        component('app-child', FLAT_OR_BLOCK, "flat = inject(new HostAttributeToken('mode'), { optional: true });"),
      template: `<p><app-child mode="flat" /></p><p>${CONTENT}<app-child /></p>`,
    },
    'so has one that the constructor takes': {
      others: component('app-child', FLAT_OR_BLOCK, "constructor(@Attribute('mode') public flat: string) {}"),
      template: `<p><app-child mode="flat" /></p><p>${CONTENT}<app-child /></p>`,
    },
    'signal queries and inputs have the values of the use': {
      others:
        core('computed, contentChild') +
        component(
          'app-child',
          FLAT_OR_BLOCK.replace('flat', 'flat()'),
          "icon = contentChild('icon'); small = input(false, { transform: booleanAttribute }); flat = computed(() => this.icon() || this.small());",
        ),
      template: `<p><app-child><i #icon></i></app-child><app-child small /></p><p>${CONTENT}<app-child /></p>`,
    },
    'a child sees the parent that it injects': {
      others:
        "@Directive({ selector: '[appGroup]' }) export class Group { @Input() appGroup = ''; }" +
        component(
          'app-child',
          FLAT_OR_BLOCK,
          "group = inject(Group); get flat() { return this.group.appGroup === 'flat'; }",
        ),
      template: `<p appGroup="flat"><app-child /></p><p appGroup="block">${CONTENT}<app-child /></p>`,
    },
    'ngOnChanges sees the first change': {
      others: component(
        'app-child',
        FLAT_OR_BLOCK,
        `flat = false; @Input() mode = '';
        ngOnChanges(changes: any) { if (changes.hasOwnProperty('mode') && changes.mode.isFirstChange()) this.flat = this.mode.startsWith('f'); }`,
      ),
      template: `<p><app-child mode="flat" /></p><p>${CONTENT}<app-child mode="block" /></p>`,
    },
    'what a method that is not followed makes of a fixed input is not free': {
      others: component('app-child', FLAT_OR_BLOCK.replace('flat', "mode.match('f')"), "@Input() mode = '';"),
      template: '<p><app-child mode="flat" /></p>',
    },
    'a member that a handler changes stays free': {
      others: component(
        'app-child',
        FLAT_OR_BLOCK,
        'flat = false; @Input() mode = ""; ngOnInit() { this.flat = true; } open() { this.flat = false; }',
      ),
      template: `<p>${CONTENT}<app-child /></p>`,
    },
    'an input that another directive assigns is not its default': {
      others:
        component('app-child', FLAT_OR_BLOCK, '@Input() flat = false;') +
        "@Directive({ selector: '[appFlat]' }) export class Flat { constructor() { inject(Child).flat = true; } }",
      template: `<p><app-child appFlat /></p><p>${CONTENT}<app-child /></p>`,
    },
    'a subclass may give an input another name': {
      others:
        '@Directive() class Base { @Input() flat = false; }' +
        component('app-child', FLAT_OR_BLOCK, '', "inputs: ['flat: inline'],").replace('Child', 'Child extends Base'),
      template: '<p><app-child [inline]="true" /></p>',
    },
    'a mixin passes on the base class, and one member may bind two attributes': {
      others: `@Directive() class Base { @HostBinding('attr.title') @HostBinding('attr.alt') @Input() caption = ''; }
        const sized = <T extends new (...all: any[]) => object>(base: T) => class extends base { size = 1; };
        @Directive({ selector: '[appPicture]' }) export class Picture extends sized(Base) {}`,
      template: '<img appPicture src="a.png" caption="Rye">',
      variants: ['<img src="a.png" title="Rye" alt="Rye">'],
    },
    'a host directive may rename ngIf': {
      others:
        "import { NgIf } from '@angular/common'; @Directive({ selector: '[appIf]', hostDirectives: [{ directive: NgIf, inputs: ['ngIf: appIf'] }] }) export class If {}",
      template: '<b *appIf="a">x</b>@if (!a) {<i>y</i>}',
      variants: ['<b>x</b>', '<i>y</i>'],
    },
    'a view that code moves elsewhere is a fragment': {
      others: `@Directive({ selector: '[appAway]' }) export class Away { constructor() {
        for (const node of inject(ViewContainerRef).createEmbeddedView(inject(TemplateRef)).rootNodes) document.body.append(node); } }`,
      template: '<p>a<ng-container *appAway><div>x</div></ng-container></p>',
      variants: ['<p>a</p>'],
    },
    'of two default slots, one inside a block is the last, and takes the content': {
      others: component('app-child', '@if (true) {<div><ng-content /></div>}<b><ng-content /></b>'),
      template: '<app-child><p>x</p></app-child>',
    },
    'forRoot() may give another module': {
      others: `@Directive({ selector: '[appTip]' }) class Tip {} @NgModule({ imports: [Tip], exports: [Tip] }) class Inner {}
        @NgModule({}) class Outer { static forRoot() { return { ngModule: Inner }; } } export const MODULES = [Outer.forRoot()];`,
      template: '<b appTip>x</b>',
      variants: ['<b>x</b>'],
    },
    'an ICU keeps what the sanitiser allows': {
      template: '<span i18n>{n, plural, =1 {<b id="a" title="t">one</b>} other {<button>many</button>}}</span>',
      variants: ['<span><b title="t">one</b></span>', '<span></span>'],
    },
    'a view query finds the template that it names': {
      others: core('ViewChild'),
      members: "@ViewChild('row') shown!: TemplateRef<unknown>;",
      template: '<ul><ng-container *ngTemplateOutlet="shown" /></ul><ng-template #row><li>x</li></ng-template>',
      variants: ['<ul><li>x</li></ul>'],
    },
    'an attribute that a library looks for is known, and a near miss is not': {
      uses: 'MatDialogModule',
      template:
        '<button type="button" cdkFocusInitial>a</button><button type="button" «unknown-attribute»cdkFocusFirst>b</button>',
    },
    'a wrapped web component takes its inputs in dashed form': {
      others: component('x-tile', '<ng-content />', '', "inputs: ['spanWide'],"),
      template: '<x-tile span-wide="3">Rye</x-tile>',
    },
  });
});

describe('when', () => {
  const IMAGE = (when: string) => `«wcag/h37: ${when}»<img src="a.png">`;
  testCases({
    'a getter is quoted, not its insides': {
      members: "theme: any; get isLight() { return this.theme.name === 'light' || this.theme.hour < 18; }",
      template: `@if (isLight) {${IMAGE('isLight is true')}}`,
    },
    'so is one that is compared, or read from': {
      members:
        "store: any; get size() { return this.store.n > 5 ? 'big' : 'small'; } get rows() { return this.store.rows; }",
      template: `@if (size === 'big') {${IMAGE("size is 'big'")}} @if (rows.length) {${IMAGE('rows is not empty')}}`,
    },
    'an object is taken to be there if it can be': {
      template: `@if (a?.x && a?.y) {x} @else {${IMAGE('a.x is falsy')} {{ a.z }}}`,
    },
    'a long list of values is cut short': {
      template: `@switch (k) {${[1, 2, 3, 4, 5, 6].map((n) => `@case (${n}) {x}`).join('')} @default {${IMAGE('k is not 1, 2, 3 or 3 more')}}}`,
    },
  });
});

const HEADER = "import { Component, Directive, NgModule, ViewEncapsulation, output } from '@angular/core';\n";

test('without strict null checks, no type makes a branch unreachable', async () => {
  const folder = project({
    'tsconfig.json': { compilerOptions: { strict: false, experimentalDecorators: true }, include: ['src'] },
    'src/a.ts': `${HEADER}@Component({ template: '@if (ok === true) {a} @else if (ok === false) {b} @else {c}' }) export class A { ok: boolean = true; }`,
  });
  const [{ variants, unreachable }] = (await check(folder)).report.components;
  expect([variants.length, unreachable]).toEqual([3, []]);
});

test('a union with too many members to try leaves a gap, unless any text is valid', async () => {
  const union = Array.from({ length: 13 }, (_, at) => `'t${at}'`).join(' | ');
  const folder = project({
    'src/a.ts': `${HEADER}@Component({ template: '<input [type]="kind" [title]="kind">' }) export class A { kind!: ${union}; }`,
  });
  expect((await check(folder)).report.components[0].gaps.map(({ message }) => message)).toEqual([
    expect.stringContaining('The type of kind has more than 12 members, so they are not each checked as "type".'),
  ]);
});

test('an import that cannot be followed is one gap, at the import, and the other imports are checked', async () => {
  const folder = project({
    'src/a.ts': `${HEADER}import { One, Two } from 'missing';
      @Component({ selector: 'x-box', template: '<div>x</div>' }) export class Box {}
      @Component({ imports: [One, Two, Box], template: '<p><x-box /></p>' }) export class A {}`,
  });
  const { components, findings } = (await check(folder)).report;
  expect(components.flatMap(({ gaps }) => gaps)).toEqual([
    {
      file: 'src/a.ts',
      line: 2,
      column: 26,
      message: expect.stringMatching(/^The import "missing" cannot be resolved\..* Install or build/),
    },
  ]);
  expect(findings.map(({ rule }) => rule)).toEqual(['element-permitted-content']);
});

describe('a library', () => {
  const declare = (name: string, selector: string) =>
    `export declare class ${name} { static ɵcmp: i0.ɵɵComponentDeclaration<${name}, "${selector}", never, {}, {}, never, never, true, never>; }`;
  const compiled = (name: string, selector: string, rest: string) =>
    `class ${name} { static ɵcmp = i0.ɵɵngDeclareComponent({ type: ${name}, selector: "${selector}", ${rest} }); }\n`;
  const withKit = (template: string) =>
    project({
      'tsconfig.json': {
        compilerOptions: { module: 'preserve', moduleResolution: 'bundler', paths: { kit: ['./kit'] } },
        include: ['src'],
      },
      'kit/package.json': { name: 'kit', typings: 'index.d.ts' },
      'kit/index.d.ts': `import * as i0 from '@angular/core'; ${declare('Full', 'k-full')} ${declare('Lazy', 'k-lazy')}`,
      'kit/fesm2022/kit.mjs':
        'class Full { static ɵcmp = i0.ɵɵdefineComponent({ type: Full }); }\n' +
        compiled(
          'Lazy',
          'k-lazy',
          `template: '@defer {<k-late />}', deferBlockDependencies: [() => [import('./late.mjs').then(m => m.Late)]]`,
        ),
      'kit/fesm2022/late.mjs': `${compiled('Slow', 'k-late', "template: '<b>late</b>'")}export { Slow as Late };`,
      'src/a.ts': `${HEADER}import { Full, Lazy } from 'kit'; @Component({ imports: [Full, Lazy], template: '${template}' }) export class A {}`,
    });

  test('that cannot be read leaves a gap at its first use, unless it is described', async () => {
    const folder = withKit('<p><k-full /><k-full /></p>');
    const listGaps = async (elements = {}) =>
      (await check(folder, { elements })).report.components[0].gaps.map(({ message }) => message);
    expect(await listGaps()).toEqual([expect.stringMatching(/^The code of Full in kit cannot be read/)]);
    expect(await listGaps({ 'k-full': '<b>x</b>' })).toEqual([]);
  });

  test('has its deferred dependencies in scope, under whatever name it exports them', async () => {
    expect(describePlannedDom(planDom(await linkFolder(withKit('<k-lazy />')), 'A'))).toBe(
      '<k-lazy>?<k-late><b>late</b></k-late></k-lazy>',
    );
  });
});

test('a description reads its use and gives attributes to the host', async () => {
  const folder = project({
    'src/a.ts': `${HEADER}@Component({ template: '<x-chip aria-label="A" [icon-name]="\\'i\\'">B</x-chip>' }) export class A {}`,
  });
  const description =
    '<ng-host role="button" [attr.title]="ariaLabel">@if (iconName) {<img alt="">}<ng-content /></ng-host>';
  expect(describePlannedDom(planDom(await linkFolder(folder, { 'x-chip': description }), 'A'))).toBe(
    '<x-chip aria-label="A" role="button" title="A"><img alt=""></img>B</x-chip>',
  );
});

test('the plan tells handlers, listeners, shadow roots and element references', async () => {
  const folder = project({
    'src/a.ts': `${HEADER}
      @Component({ selector: 'x-b', encapsulation: ViewEncapsulation.ShadowDom, template: '',
        host: { '(keydown.enter)': 'go()', '(window:resize)': 'go()', '[attr.ngSkipHydration]': 'true' } }) export class B { done = output(); }
      @Component({ imports: [B], template: '<x-b (done)="go()" (click)="stop($event)" [ariaLabelledByElements]="[name]" /><b #name i18n>x</b>' })
      export class A { stop(event: Event) { event.stopPropagation(); } }`,
  });
  const { plan, tree } = composeWhole(await linkFolder(folder), 'A');
  const [host, name] = tree.elements.map((element) => element.plan);
  expect(host.view.handlers).toMatchObject([
    { name: 'done', isOutput: true, onlyStops: false },
    { name: 'click', isOutput: false, onlyStops: true },
  ]);
  expect(host.component?.directive).toMatchObject({
    component: { shadowDom: true },
    effects: { listens: ['keydown'] },
  });
  expect([host.skipsHydration, plan.i18n]).toMatchObject([true, { value: true }]);
  expect(host.elementReferences?.map(({ attribute, targets }) => [attribute, targets[0] === name])).toEqual([
    ['aria-labelledby', true],
  ]);
});
