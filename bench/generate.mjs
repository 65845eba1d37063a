import fs from 'node:fs';
import path from 'node:path';

/** Components come in features of this many: a tree in which each uses up to three of the later ones. */
const FEATURE = 40;

function templateOf(number, children) {
  const sections = [
    `<h2 [title]="title">{{ title }}</h2>`,
    `@if (isLoading) {<p role="status">Loading</p>} @else if (error) {<p role="alert">{{ error }}</p>}`,
    `<ul>@for (row of rows; track row.id) {<li [id]="'row-' + row.id">{{ row.name }} @if (row.isNew) {<b>New</b>}</li>} @empty {<li>None</li>}</ul>`,
    `<label>Name <input type="text" [disabled]="isLoading" [attr.aria-invalid]="error ? true : null"></label>`,
    `@switch (mode) { @case ('edit') {<button type="submit">Save ${number}</button>} @default {<a href="/edit/${number}">Edit</a>} }`,
  ];
  const uses = children.map((child) => `<div><app-c${child} [title]="title" /></div>`);
  return `<section>\n${[...sections.slice(0, 1 + (number % sections.length)), ...uses].join('\n')}\n</section>\n`;
}

function sourceOf(number, children) {
  return `import { Component, Input } from '@angular/core';
${children.map((child) => `import { C${child} } from './c${child}';`).join('\n')}

@Component({ selector: 'app-c${number}', imports: [${children.map((child) => `C${child}`).join(', ')}], templateUrl: './c${number}.html' })
export class C${number} {
  @Input() title = 'Part ${number}';
  @Input() mode: 'view' | 'edit' = 'view';
  rows: { id: number; name: string; isNew: boolean }[] = [];
  isLoading = false;
  error?: string;
}
`;
}

/** Writes an Angular workspace of `count` components, which uses the packages in `nodeModules`. */
export function generateWorkspace(root, count, nodeModules) {
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  };
  for (let number = 0; number < count; number++) {
    const first = number - (number % FEATURE);
    const children = [1, 2, 3]
      .map((at) => first + 3 * (number - first) + at)
      .filter((child) => child < Math.min(count, first + FEATURE));
    write(`src/f${first}/c${number}.ts`, sourceOf(number, children));
    write(`src/f${first}/c${number}.html`, templateOf(number, children));
  }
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
