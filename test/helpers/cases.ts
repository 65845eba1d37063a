import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Report } from '../../src/model/report';
import type { Settings } from '../../src/workspace/settings';
import { Folder } from './folder';
import { check, equip } from './bridge';

/**
 * A component's template, with `«rule»` before each place that has a finding, or `«rule: when»` to check the state too.
 * `«?rule»` marks an undecided place, which only a case with such a mark or with `isDecided` checks.
 * It may have no other. The component imports all that `others` exports, and the library symbols in `uses`.
 */
export type Case =
  | string
  | {
      template: string;
      members?: string;
      others?: string;
      uses?: string;
      selector?: string;
      variants?: string[];
      isDecided?: boolean;
    };

const MARK = /«([^»]+)»/g;
const IMPORTS = `import { Attribute, Component, Directive, ElementRef, HostBinding, Input, NgModule, Renderer2, TemplateRef, ViewContainerRef, ViewEncapsulation, booleanAttribute, computed, forwardRef, inject, input, linkedSignal, model, output, resource, signal, viewChild } from '@angular/core';
import { CommonModule, NgOptimizedImage } from '@angular/common';`;
const LIBRARIES: Record<string, string> = {
  FormsModule: '@angular/forms',
  A11yModule: '@angular/cdk/a11y',
  NgbPopover: '@ng-bootstrap/ng-bootstrap',
  PortalModule: '@angular/cdk/portal',
  IonicModule: '@ionic/angular',
  DialogModule: 'primeng/dialog',
  SelectModule: 'primeng/select',
  ...Object.fromEntries(
    ['Button', 'Card', 'Input', 'Select', 'Upload'].map((name) => [
      `Nz${name}Module`,
      `ng-zorro-antd/${name.toLowerCase()}`,
    ]),
  ),
  RouterLink: '@angular/router',
  RouterOutlet: '@angular/router',
  NgOptimizedImage: '',
};

function sourceOf(
  name: string,
  { members = '', others = '', uses = '', selector = 'app-subject' }: Exclude<Case, string>,
): string {
  const used = uses.split(' ').filter(Boolean);
  const moduleOf = (symbol: string) =>
    LIBRARIES[symbol] ??
    `@angular/material/${symbol
      .slice(3, -6)
      .replace(/\B[A-Z]/g, '-$&')
      .toLowerCase()}`;
  const exported = [...others.matchAll(/export (?:class|const) (\w+)/g)].map(([, symbol]) => symbol);
  return [
    IMPORTS +
      used
        .filter(moduleOf)
        .map((symbol) => `import { ${symbol} } from '${moduleOf(symbol)}';`)
        .join(''),
    others,
    `@Component({ selector: '${selector}', imports: [${['CommonModule', ...used, ...exported].join()}], templateUrl: './${name}.html' })`,
    `export class Subject { ${members} }`,
  ].join('\n');
}

function marksIn(file: string, text: string): string[] {
  return [...text.matchAll(MARK)].map(({ 1: mark, index }) => {
    const lines = text.slice(0, index).replace(MARK, '').split('\n');
    return `${file}:${lines.length}:${lines.at(-1)!.length + 1} ${mark}`;
  });
}

/** Checks all the cases in one run, and makes a test of each. */
export function testCases(cases: Record<string, Case>, settings: Partial<Settings> = {}): void {
  const all = Object.entries(cases).map(([title, given], index) => {
    const one = typeof given === 'string' ? { template: given } : given;
    return {
      title,
      ...one,
      files: { [`src/c${index}.html`]: one.template, [`src/c${index}.ts`]: sourceOf(`c${index}`, one) },
    };
  });
  let folder: Folder;
  let report: Report;
  beforeAll(async () => {
    const files = all.flatMap((one) => Object.entries(one.files)).map(([file, text]) => [file, text.replace(MARK, '')]);
    folder = equip(new Folder(), Object.fromEntries(files));
    ({ report } = await check(folder, settings));
  });
  afterAll(() => folder.remove());

  for (const { title, files, variants, isDecided } of all) {
    test(title, () => {
      expect(report.problems.filter(({ file }) => file in files)).toEqual([]);
      const expected = Object.entries(files).flatMap(([file, text]) => marksIn(file, text));
      const findings = report.findings
        .flatMap((finding) => [finding, ...(finding.instances ?? []).map((instance) => ({ ...finding, ...instance }))])
        .filter(({ file }) => file in files);
      const actual = findings.map(({ file, line, column, rule, when }) => {
        const place = `${file}:${line}:${column} ${rule}`;
        return expected.some((mark) => mark.startsWith(`${place}:`))
          ? `${place}: ${when.join(', ') || 'always'}`
          : place;
      });
      if (isDecided ?? expected.some((mark) => mark.includes(' ?')))
        for (const { file, line, column, rule } of report.undecided ?? [])
          if (file in files) actual.push(`${file}:${line}:${column} ?${rule}`);
      expect(actual.sort(), findings.map(({ message }) => message).join('\n')).toEqual(expected.sort());
      for (const { variant } of findings) expect(!variant || folder.has(`report/${variant}`)).toBe(true);
      const subject = report.components.find(({ name, file }) => name === 'Subject' && file in files)!;
      if (variants) expect(subject.variants.map(({ file }) => folder.read(`report/${file}`))).toEqual(variants);
    });
  }
}

/** The source of a child `app-<name>`. `more` is further metadata. */
export function child(name: string, template: string, members = '', more = ''): string {
  return `@Component({ selector: 'app-${name.toLowerCase()}', template: \`${template}\`, ${more} }) export class ${name} { ${members} }\n`;
}
