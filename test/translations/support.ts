import { listInstances, type Report } from '../../src/model/report';
import { runBridge } from '../../src/run/bridge';
import type { Settings } from '../../src/workspace/settings';
import { project, resolveSettings } from '../helpers/bridge';
import type { FileSet, Folder } from '../helpers/folder';
import { sharedSources } from '../helpers/shared-sources';

export const IMPORTS = `import { Component, Injectable, Input, inject } from '@angular/core';
import { HttpClient } from '@angular/common/http';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideTranslateService, TranslateBlockDirective, TranslateDirective, TranslatePipe, TranslateService } from '@ngx-translate/core';
import { provideTranslateHttpLoader } from '@ngx-translate/http-loader';
import { provideTransloco, provideTranslocoScope, TranslocoDirective, TranslocoPipe } from '@jsverse/transloco';
declare const outside: any;`;

export const NGX = "provideTranslateService({ lang: 'en', loader: provideTranslateHttpLoader({ prefix: '/i18n/' }) })";
export const loadFrom = (url: string) =>
  `class { http = inject(HttpClient); getTranslation(lang: string) { return this.http.get(${url}); } }`;
export const transloco = (config = '') =>
  `provideTransloco({ config: { ${config} }, loader: ${loadFrom('`i18n/${lang}.json?v=${outside}`')} })`;

interface Source {
  providers?: string;
  template: string;
  members?: string;
  /** More code, which may declare the component `Child`. */
  code?: string;
}

/** An application of one component, whose build serves public/. */
export function translated({ providers = NGX, template, members = '', code = '' }: Source, files: FileSet): Folder {
  const imports = 'TranslatePipe, TranslateDirective, TranslateBlockDirective, TranslocoPipe, TranslocoDirective';
  return project({
    ...files,
    'src/root.html': template,
    'src/main.ts': `${IMPORTS} ${code}
      @Component({ selector: 'app-root', imports: [${imports}, ${code.includes('class Child') ? 'Child' : ''}], templateUrl: './root.html' })
      class Root { ${members} }
      bootstrapApplication(Root, { providers: [${providers}] });`,
  });
}

export async function run(folder: Folder, changes: Partial<Settings> = {}) {
  const assets = [{ input: folder.path('public'), output: '' }];
  const { report, checked } = await runBridge(
    resolveSettings(folder, { assets, ...changes }),
    undefined,
    sharedSources,
  );
  const root = report.components.find(({ name }) => name === 'Root');
  const variants = root?.variants.map(({ file }) => folder.read(`report/${file}`)) ?? [];
  return { report, checked, variants, findings: listFindings(report) };
}

function listFindings({ findings }: Report): string[] {
  return findings
    .flatMap(listInstances)
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .map(({ line, rule, message, when }) => [line, rule, /"(.*?)"/.exec(message)?.[1] ?? [], when].flat().join(' '));
}
