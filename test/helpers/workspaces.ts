import fs from 'node:fs';
import path from 'node:path';
import type { Report } from '../../src/model/report';
import { run, type Environment, type Ran } from './commands';
import { CHECKOUT, testFolder, type FileSet, type Folder } from './folder';

export const BUILDER = 'ngx-html-bridge:html-bridge';
export const CLI = [process.execPath, path.join(CHECKOUT, 'dist/src/cli/main.js')];
export const NG = [process.execPath, path.join(CHECKOUT, 'node_modules/@angular/cli/bin/ng.js')];

export const COMPILER_OPTIONS = {
  strict: true,
  target: 'ES2022',
  module: 'ES2022',
  moduleResolution: 'bundler',
  experimentalDecorators: true,
  skipLibCheck: true,
};

/** Has a duplicate id at 2:10, when there are two items. */
export const REPEATED_ID = '@for (item of items; track item) {\n  <span  id="gift">{{ item }}</span>\n}\n';

/** `<stem>.ts` and `<stem>.html`. `uses` maps the classes it imports to their modules. */
export function component(stem: string, name: string, template: string, uses: Record<string, string> = {}): FileSet {
  const source = [
    "import { Component } from '@angular/core';",
    ...Object.entries(uses).map(([used, from]) => `import { ${used} } from '${from}';`),
    `@Component({ selector: 'app-${name.toLowerCase()}', standalone: true, imports: [${Object.keys(uses).join(', ')}],`,
    `  templateUrl: './${path.basename(stem)}.html' })`,
    `export class ${name} { items: string[] = []; open = false; title = 'Hello'; }`,
  ];
  return { [`${stem}.ts`]: `${source.join('\n')}\n`, [`${stem}.html`]: template };
}

/** A project of angular.json. With `bridge`, it has our target. */
export function application(root: string, bridge?: object): object {
  const build = { builder: '@angular/build:application', options: { tsConfig: path.join(root, 'tsconfig.json') } };
  const architect = { build, ...(bridge && { 'html-bridge': { builder: BUILDER, ...bridge } }) };
  return { projectType: 'application', root, architect };
}

/** A workspace of one project, `shop`, whose component Cart has `template`. */
export function shop(template: string, bridge: object = {}): FileSet {
  return {
    'angular.json': { version: 1, projects: { shop: application('', bridge) } },
    'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
    ...component('src/cart', 'Cart', template),
  };
}

/** A workspace that has this checkout's Angular and this checkout's build, without an install. */
export function linkedWorkspace(files: FileSet): Folder {
  const folder = testFolder({ 'package.json': { private: true }, ...files });
  fs.mkdirSync(folder.path('node_modules'));
  fs.symlinkSync(CHECKOUT, folder.path('node_modules/ngx-html-bridge'), 'junction');
  for (const name of ['@angular', 'typescript']) {
    fs.symlinkSync(path.join(CHECKOUT, 'node_modules', name), folder.path(`node_modules/${name}`), 'junction');
  }
  return folder;
}

export function ng(folder: Folder, args: string, env?: Environment): Promise<Ran> {
  return run(folder.root, [...NG, ...args.split(' ')], env);
}

export function reportOf(folder: Folder, project: string): Report {
  return folder.json<Report>(`reports/html-bridge/${project}/report.json`);
}

export function componentsOf(folder: Folder, project: string): string[] {
  return reportOf(folder, project)
    .components.map(({ name }) => name)
    .sort();
}
