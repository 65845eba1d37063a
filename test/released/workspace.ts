import type { FileSet } from '../helpers/folder';
import { application, COMPILER_OPTIONS, component } from '../helpers/workspaces';

// The stored files were written from these sources. Do not edit them: add a workspace for a later release instead.

const OWN_RULES = `<nav aria-lable="Main">Links</nav>
<img src="logo.png" alt="Shop" width="50%">
<div>Postcode <input type="text"></div>
<input type="email" aria-label="Email" aria-describedby="why">
@for (item of items; track item) {<span id="gift">{{ item }}</span>}
<ul>Teas<li>Assam</li></ul>
<input type="text" aria-label="Name" placehodler="Ann">
<div role="widget">Clock</div>
<!-- html-bridge-disable-next no-dup-id -->
<p id="total">9</p>
<!-- html-bridge-disable-next wcag/h37, text-content, control-name -- on purpose -->
<div><img src="a.png"><button type="button"></button><input type="text"></div>
`;

const CONTENT = `<ul><div>Stray</div><div>Stray</div></ul>
<button type="button"><div>Go</div></button>
<p>@if (open) {<div>Block</div>}</p>
<div><div><dt>Term</dt></div></div>
<table><tbody></tbody><caption>Late</caption></table>
<table><caption>One</caption><caption>Two</caption></table>
<div><area href="/" alt="Home"></div>
<picture><source srcset="a.webp"></picture>
<main>One</main>
<main>Two</main>
<center>Sale</center>
<blorp>Unknown</blorp>
<x-box><li>Loose</li></x-box>
`;

const TABLES = `<table><tr><td>1</td></tr><tr><td>2</td></tr></table>
<table><thead><th>A</th><th>B</th><th>C</th></thead></table>
<div><td>Total</td></div>
`;

const ATTRIBUTES = `<img alt="Nothing">
<input type="checkbox" aria-label="Seeds" required="true">
<div><a target="_blank" rel="noopener">Nowhere</a></div>
<input type="checkbox" aria-label="Wrap" maxlength="3">
<input type="text" aria-label="Town" autocomplete="village">
<p id="a b">Spaced</p>
<map name="twice"></map><map name="twice"></map>
<map id="one" name="other"></map>
<table cellpadding="2"></table>
`;

const NAMES = `<button type="button"></button>
<a href="/cart"></a>
<input type="image" src="go.png">
<img src="tea.png">
<img src="plan.png" alt="Plan" usemap="#plan"><map name="plan"><area href="/door"></map>
<label for="note">Note</label><p id="note">Text</p>
<label>Range <input type="text"><input type="text"></label>
<h2></h2>
<br aria-label="Break">
`;

const USES = `<b><app-sum /></b>
<i><app-sum /></i>
<ul app-steps></ul>
<ul app-steps></ul>
`;

const INLINE = `import { Component } from '@angular/core';
@Component({ selector: 'ul[app-steps]', template: '<div>Step</div>' })
export class Steps {}
@Component({ selector: 'app-inline', template: '<img src=\\'a.png\\'>' + \`<p>@if (false) {<b>Never</b>}</p>\` })
export class Inline {}
`;

/** Has every option that a target could hold. */
export const OPTIONS = {
  tsConfig: ['tsconfig.json'],
  include: ['src/**'],
  exclude: ['src/old.ts'],
  outputPath: 'reports/html-bridge/shop',
  exhaustiveLimit: 32,
  maxVariants: 128,
  placeholder: 'word',
  document: false,
  validators: ['html-validate'],
  rules: { 'unknown-attribute': 'error', 'wcag/h37': ['error', {}], 'text-content': 2, 'control-name': 'warn' },
  allowedAttributes: ['x-*'],
  elements: { 'x-button': '<button type="button"><ng-content /></button>' },
  ssr: true,
  failOn: 'error',
  maxWarnings: -1,
  baseline: 'html-bridge-baseline.json',
  updateBaseline: false,
  formats: ['sarif', 'junit', 'gitlab'],
  cache: false,
  workers: 0,
  watch: false,
};

/** Breaks every rule that is on by default in 0.1.0. */
export const WORKSPACE: FileSet = {
  'angular.json': {
    version: 1,
    projects: { shop: application('', { options: OPTIONS, configurations: { ci: { failOn: 'never' } } }) },
  },
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
  ...component('src/own', 'Own', OWN_RULES),
  ...component('src/content', 'Content', CONTENT),
  ...component('src/tables', 'Tables', TABLES),
  ...component('src/attributes', 'Attributes', ATTRIBUTES),
  ...component('src/names', 'Names', NAMES),
  ...component('src/sum', 'Sum', '<div>12</div>'),
  ...component('src/uses', 'Uses', USES, { Sum: './sum', Steps: './inline' }),
  ...component('src/greeting', 'Greeting', '@if (open) {<h1>{{ title }}</h1>}<ng-template #help><hr></ng-template>'),
  ...component('src/old', 'Old', ''),
  'src/inline.ts': INLINE,
};
