import fs from 'node:fs';
import path from 'node:path';

/** Components come in features of this many: a tree in which each uses up to three of the later ones. */
const FEATURE = 40;
const KINDS = Array.from({ length: 16 }, (_, at) => `kind${at}`);

const SECTIONS = [
  `<h2 [title]="title">{{ title }}</h2>`,
  `@if (isLoading) {<p role="status">Loading</p>} @else if (error) {<p role="alert">{{ error }}</p>}`,
  `<ul>@for (row of rows; track row.id) {<li [id]="'row-' + row.id">{{ row.name }} <app-badge [count]="row.id" /></li>} @empty {<li>None</li>}</ul>`,
  `<label>Name <input type="text" [disabled]="isLoading" [attr.aria-invalid]="error ? true : null"></label>`,
  `@switch (mode) { @case ('edit') {<button type="submit">Save <app-badge /></button>} @default {<a href="/edit">Edit</a>} }`,
];

/** The shapes that cost most in real applications. Each feature has one of each. */
const HARD_SECTIONS = [
  `@for (row of rows; track row.id) { @switch (row.kind) {
${KINDS.map((kind) => `@case ('${kind}') {<label>${kind} <input [value]="row.name"> @if (row.isNew) {<app-badge />}</label>}`).join('\n')} } }`,
  `<ul>@for (row of rows; track row.id) {<li>{{ row.name }} @if (row.isNew) {<app-self [title]="row.name" />}</li>}</ul>`,
  `<table><tbody>${[1, 2, 3, 4, 5, 6].map((at) => `<tr><td><app-badge [count]="${at}" /></td><td><app-badge [count]="rows.length" /></td></tr>`).join('')}</tbody></table>`,
  `<ng-template #tree let-items>@for (item of items; track item.id) { @switch (item.kind) {
@case ('group') {<div>@if (item.rows.length > 4) {<b>Many</b>} <ng-container *ngTemplateOutlet="tree; context: { $implicit: item.rows }" /></div>}
@case ('flag') {<i>{{ item.name }}</i>} @default {<app-badge [count]="item.id" />} } }</ng-template>
<ng-container *ngTemplateOutlet="tree; context: { $implicit: rows }" />`,
  `@for (row of rows; track row.id) { @for (other of rows; track other.id) {
${KINDS.map((kind) => `<label>${kind} <input [(ngModel)]="other.name"></label>`).join('')} } }`,
];

const BADGE = `import { Component, Input } from '@angular/core';
@Component({ selector: 'app-badge', templateUrl: './badge.html' })
export class Badge { @Input() count = 0; }
`;

function writeTemplate(number, children) {
  const hard = HARD_SECTIONS[FEATURE - 1 - (number % FEATURE)]?.replace('app-self', `app-c${number}`);
  const own = hard ? [hard] : SECTIONS.slice(0, 1 + (number % SECTIONS.length));
  const uses = children.map((child) => `<div><app-c${child} [title]="title" /></div>`);
  return `<section>\n${[...own, ...uses].join('\n')}\n</section>\n`;
}

function writeSource(number, children) {
  return `import { Component, Input } from '@angular/core';
import { NgTemplateOutlet } from '@angular/common';
import { FormsModule } from '@angular/forms';
import { Badge } from '../badge';
${children.map((child) => `import { C${child} } from './c${child}';`).join('\n')}

@Component({ selector: 'app-c${number}', imports: [Badge, FormsModule, NgTemplateOutlet, ${children.map((child) => `C${child}`).join(', ')}], templateUrl: './c${number}.html' })
export class C${number} {
  @Input() title = 'Part ${number}';
  @Input() mode: 'view' | 'edit' = 'view';
  rows: { id: number; name: string; kind: string; isNew: boolean }[] = [];
  isLoading = false;
  error?: string;
}
`;
}

function writePage(number) {
  return `import { Component } from '@angular/core';
import { Badge } from '../badge';
@Component({ selector: 'app-page', imports: [Badge], template: \`<h1>Page ${number}</h1> @if (isOpen) {<h2 id="part">Part <app-badge /></h2>}\` })
export default class Page${number} { isOpen = false; }
`;
}

function writeMain(routes) {
  const list = Array.from(
    { length: routes },
    (_, at) => `{ path: 'p${at}', loadComponent: () => import('./pages/p${at}') },`,
  );
  return `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
@Component({
  selector: 'app-root',
  imports: [RouterOutlet],
  template: \`<header><nav>@for (link of links; track link) {<a [href]="link">{{ link }}</a>}</nav></header><main><router-outlet /></main>\`,
})
class Shell { links: string[] = []; }
bootstrapApplication(Shell, { providers: [provideRouter([\n${list.join('\n')}\n])] });
`;
}

/** Writes an Angular application, which uses the packages in `nodeModules`. Each route has one more component. */
export function generateWorkspace(root, { components, routes }, nodeModules) {
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  };
  for (let number = 0; number < components; number++) {
    const first = number - (number % FEATURE);
    const children = [1, 2, 3]
      .map((at) => first + 3 * (number - first) + at)
      .filter((child) => child < Math.min(components, first + FEATURE));
    write(`src/f${first}/c${number}.ts`, writeSource(number, children));
    write(`src/f${first}/c${number}.html`, writeTemplate(number, children));
  }
  for (let number = 0; number < routes; number++) write(`src/pages/p${number}.ts`, writePage(number));
  write('src/badge.ts', BADGE);
  write('src/badge.html', '@if (count > 99) {<b>99+</b>} @else if (count) {<b>{{ count }}</b>}\n');
  write('src/main.ts', writeMain(routes));
  write(
    'src/index.html',
    '<!doctype html><html lang="en"><head><title>App</title></head><body><app-root></app-root></body></html>\n',
  );
  const compilerOptions = {
    strict: true,
    target: 'ES2022',
    module: 'ES2022',
    moduleResolution: 'bundler',
    experimentalDecorators: true,
  };
  write('tsconfig.json', JSON.stringify({ compilerOptions, include: ['src'] }));
  const build = { builder: '@angular/build:application', options: { tsConfig: 'tsconfig.json' } };
  write(
    'angular.json',
    JSON.stringify({ version: 1, projects: { app: { projectType: 'application', root: '', architect: { build } } } }),
  );
  fs.symlinkSync(nodeModules, path.join(root, 'node_modules'), 'junction');
  return root;
}
