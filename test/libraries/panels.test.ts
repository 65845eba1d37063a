// @vitest-environment jsdom
import '@angular/compiler';
import { OverlayModule } from '@angular/cdk/overlay';
import { Component, provideZonelessChangeDetection } from '@angular/core';
import { MatAutocompleteModule } from '@angular/material/autocomplete';
import { MatMenuModule } from '@angular/material/menu';
import { MatSelectModule } from '@angular/material/select';
import { bootstrapApplication } from '@angular/platform-browser';
import { expect, test, vi } from 'vitest';
import { check, project } from '../helpers/bridge';

const MODULES = { OverlayModule, MatAutocompleteModule, MatMenuModule, MatSelectModule };
const BREAKS = '<noscript><p>a</p></noscript>';
const TEMPLATE = [
  `<mat-menu>${BREAKS}<ng-template matMenuContent>${BREAKS}</ng-template><x-child /></mat-menu>`,
  `<mat-select>${BREAKS}</mat-select>`,
  `<mat-autocomplete>@if (true) {${BREAKS}}</mat-autocomplete>`,
  `<b cdkOverlayOrigin #origin="cdkOverlayOrigin"></b><ng-template cdkConnectedOverlay [cdkConnectedOverlayOrigin]="origin">${BREAKS}</ng-template>`,
  BREAKS,
].join('\n');

test("what is in a library's panel is not on the page as it first renders, and gets no hydration error", async () => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
  document.body.innerHTML = '<x-root></x-root>';
  const child = Component({ selector: 'x-child', template: BREAKS })(class {});
  const root = Component({ selector: 'x-root', imports: [...Object.values(MODULES), child], template: TEMPLATE })(
    class {},
  );
  const running = await bootstrapApplication(root, { providers: [provideZonelessChangeDetection()] });
  await running.whenStable();
  expect([...document.querySelectorAll('noscript')].map(({ parentElement }) => parentElement?.localName)).toEqual([
    'x-root',
  ]);
  running.destroy();

  const folder = project({
    'src/root.html': TEMPLATE,
    'src/root.ts': `import { Component } from '@angular/core'; import { OverlayModule } from '@angular/cdk/overlay';
      ${['Autocomplete', 'Menu', 'Select'].map((name) => `import { Mat${name}Module } from '@angular/material/${name.toLowerCase()}';`).join('')}
      @Component({ selector: 'x-child', template: '${BREAKS}' }) class Child {}
      @Component({ imports: [${Object.keys(MODULES)}, Child], templateUrl: './root.html' }) export class Root {}`,
  });
  const { report } = await check(folder, { ssr: true });
  expect(report.findings.filter(({ rule }) => rule === 'hydration').map(({ file, line }) => `${file}:${line}`)).toEqual(
    ['src/root.html:5'],
  );
});
