import { describe } from 'vitest';
import { testCases } from '../helpers/cases';

const CONTENT = 'element-permitted-content';

describe('defects', () => {
  testCases({
    'a block deep in a paragraph': `<p><a href="/">«${CONTENT}»<div>x</div></a></p>`,
    'no follow-on below a misplaced element': `<p><span>«${CONTENT}»<div><div><h2>x</h2></div></div></span></p>`,
    'another defect below a misplaced element': `<span>«${CONTENT}»<ul>«${CONTENT}»<b>x</b></ul></span>`,
    'a paragraph in a paragraph through a block': `<p>@if (a) {«${CONTENT}: a is truthy»<p>x</p>}</p>`,
    'rows without a body, once': '<table>«browser-repair: always»<tr><td>1</td></tr><tr><td>2</td></tr></table>',
    'columns without a group': `<table>«${CONTENT}»<col></table>`,
    'a cell straight in the body': `<table><tbody>«${CONTENT}»<td>1</td></tbody></table>`,
    'a form in a form': `<form><div>«${CONTENT}»<form></form></div></form>`,
    'a link in a link, far down': `<a href="/a"><div><b>«${CONTENT}»<a href="/b">x</a></b></div></a>`,
    'a heading in a heading': `<h1>x«${CONTENT}»<h2>y</h2></h1>`,
    'an item with no list': `<div>«${CONTENT}»<li>x</li></div>`,
    'a term with no list': '<section><div>«element-required-ancestor»<dt>x</dt></div></section>',
    'a cell outside a table': '<div>«browser-repair»<td>x</td></div>',
    'a block in an svg': '<svg>«browser-repair»<div>x</div></svg>',
    'text in a list': '<ul>@if (a) {«text-not-permitted: a is truthy»None}</ul>',
    'a legend that is not first': '<fieldset><p>x</p>«element-permitted-order»<legend>y</legend></fieldset>',
    'details with no summary in one state':
      '«element-required-content: a is falsy»<details>@if (a) {<summary>x</summary>}y</details>',
    'a defect in a fragment': `<ng-template #t><li><span>«${CONTENT}»<div>x</div></span></li></ng-template>`,
    'an id in a loop': '@for (x of xs; track x) {<b «no-dup-id: xs has 2 or more»id="a">x</b>}',
    'an index id in nested loops':
      '@for (r of rs; track r) {@for (c of r.cs; track c) {<b «no-dup-id»id="c{{ $index }}">x</b>}}',
    'an id through two outlets':
      '<ng-template #t><b «no-dup-id: always»id="a">x</b></ng-template><ng-container *ngTemplateOutlet="t" /><ng-container *ngTemplateOutlet="t" />',
    'an id that needs four conditions': `${'<i *ngIf="c#">x</i>'.repeat(9).replace(/#/g, (_, at) => at)}@if (a && b) {<b id="a">x</b>} @if (c && d) {<b «no-dup-id: a is truthy, b is truthy, c is truthy, d is truthy»id="a">x</b>}`,
    'an id from an input in a loop': {
      template: '<b *ngFor="let x of xs" «no-dup-id»[id]="key">x</b>',
      members: `@Input() key = 'k';`,
    },
    'an id from overlapping ranges':
      '@if (n > 1) {<b id="a">x</b>} @if (n < 3) {<b «no-dup-id: n is more than 1 and is less than 3»id="a">x</b>}',
    'a label for nothing': '<label «dangling-reference: always»for="nmae">Name</label>«control-name»<input id="name">',
    'a missing alt in one arm': `«wcag/h37: a is falsy»<img src="a.png" [attr.alt]="a ? 'A' : null">`,
    'a linked image with no alt, once': '<a href="/">«wcag/h37»<img src="a.png"></a>',
    'a button with only an icon': '«text-content»<button type="button"><i class="icon"></i></button>',
    'an empty heading in one state': '«empty-heading: a is falsy»<h2>@if (a) {Title}</h2>',
    'a bad member of a union': {
      template: '<button «attribute-value: kind is \'link\'»[type]="kind">x</button>',
      members: `@Input() kind: 'submit' | 'link' = 'submit';`,
    },
    'a bad ARIA value': '<div role="group" «aria-attribute»aria-hidden="yes">x</div>',
    'a directive that is not imported': '<a «unknown-attribute»routerLink="/x">x</a>',
    'a role without its state': '<span «aria-attribute»role="checkbox" tabindex="0">x</span>',
    'a picture with no image': '«element-required-content»<picture><source srcset="a.png"></picture>',
    'a link with no href, once': '<a «attribute-misuse»target="_blank" rel="help">x</a>',
    'a control with no name': '<form>«control-name»<input type="text"></form>',
    'an unused suppression': '«unused-suppression»<!-- html-bridge-disable-next no-dup-id --><b id="a">x</b>',
    'a suppression covers one element': `<p><b><!-- html-bridge-disable-next ${CONTENT} -- legacy --><div>x</div>«${CONTENT}»<div>y</div></b></p>`,
  });
});

describe('clean templates', () => {
  testCases({
    'roots whose parent is unknown':
      '<li>x</li><td>y</td><option>z</option><dt>t</dt><div><dd>d</dd></div><svg:path d="M0 0" />',
    'one id in exclusive cases':
      '@switch (k) { @case (1) {<b id="a">x</b>} @case (2) {<b id="a">y</b>} @default {<b id="a">z</b>} }',
    'one id in the phases of a defer': '@defer {<b id="a">x</b>} @placeholder {<b id="a">y</b>}',
    'one id on the first item': '@for (x of xs; track x) {<b [attr.id]="$first ? \'a\' : null">x</b>}',
    'one id on the item whose label is selected':
      '@for (x of xs; track x) {@if ((label(x) || x.name) === selected) {<b id="a">x</b>}}',
    'one id on the selected item': '@for (x of xs; track x) {@if (x.id === selected) {<b id="a">x</b>}}',
    'one id in a loop and its empty state':
      '@if (xs.length === 1) {<b *ngFor="let x of xs" id="a">x</b>} @if (!xs.length) {<b id="a">y</b>}',
    'one id under cases that are not literals':
      '<div [ngSwitch]="k"><b *ngSwitchCase="one" id="a">x</b><b *ngSwitchCase="two" id="a">y</b></div>',
    'one id under rival directives': '<b *ifMobile id="a">x</b><b *ifDesktop id="a">y</b>',
    'one id in two fragments':
      '<ng-template #a><b id="a">x</b></ng-template><ng-template #b><b id="a">x</b></ng-template>',
    'one id in a template element': '<b id="a">x</b><template><b id="a">y</b></template>',
    'unknown ids': '<b [id]="a">x</b><b [id]="c">y</b><label for="b">z</label>',
    'a reference into projected content': '<label for="field">Name</label><ng-content />',
    'a reference into inner HTML': '<p aria-describedby="tip">x</p><div [innerHTML]="html"></div>',
    'a collapsed control':
      '<button type="button" aria-controls="menu" [attr.aria-expanded]="open">x</button>@if (open) {<ul id="menu"></ul>}',
    'names that we cannot see':
      '<button type="button"><ng-content /></button><a href="/"><x-icon /></a><h2><ng-container *ngTemplateOutlet="title" /></h2>',
    'names from a title or an svg':
      '<button type="button" title="Close"><i></i></button><a href="/"><svg><title>Home</title></svg></a>',
    'a heading that is empty only because a test needs it': {
      template: '<h2>{{ title }}</h2>@if (title) {<hr>}',
      members: `@Input() title = 'x';`,
    },
    'an attribute that is missing only because a test needs it':
      '<img src="a.png" [attr.alt]="alt">@if (alt == null) {<hr>}',
    'a heading whose switch is meant to match': '<h2>@switch (k) { @case (1) {A} @case (2) {B} }</h2>',
    'a control that is made for a label': '<span><input type="text"></span>',
    'a length as a span': '<td [attr.colspan]="cols.length">x</td><td *ngFor="let c of cols">y</td>',
    'a summary that may be projected': '<details><ng-content /></details>',
    'unknown text in a list': '<ul>{{ nothing }}</ul>',
    'a link around a block': '<div><a href="/"><div>x</div></a></div>',
    'groups in a description list': '<dl>@for (x of xs; track x) {<div><dt>t</dt><dd>d</dd></div>}</dl>',
    'sources of a video': '<p><video><source src="a.webm"><track src="a.vtt"></video></p>',
    'HTML in an svg': '<svg><foreignObject><div>x</div></foreignObject><a><text>y</text></a></svg>',
    'a subtree that skips hydration': '<x-grid ngSkipHydration><table><tr><td>x</td></tr></table></x-grid>',
    'a suppressed block':
      '<!-- html-bridge-disable-next no-dup-id -- one row at most -->@for (x of xs; track x) {<b id="a">x</b>}',
    'a suppressed file': '<img src="a.png"><!-- html-bridge-disable-file wcag/h37 -->',
    'a suppression of the rule that was merged away':
      '<p><b><!-- html-bridge-disable-next browser-repair --><div>x</div></b></p>',
    'members named like those of Object':
      '<p [title]="constructor" [attr.lang]="toString">{{ valueOf }}{{ x.__proto__ }}</p>',
  });
});
