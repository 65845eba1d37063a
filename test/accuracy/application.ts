import { COMPILER_OPTIONS } from '../helpers/workspaces';
import type { FileSet } from '../helpers/folder';

/** Each case stands on a line of its own, where a test finds it by its class. */
const HOME = `<h1>Home</h1>
<button type="button" class="caught"></button>
<button type="button" class="planted-miss">{{ blank }}</button>
<button type="button" class="planted-alarm"></button>
<span class="focusable">Total</span>
<div class="given-role">Saved</div>
<app-icon-button class="bare-use" />
<app-icon-button label="Print" />
<div role="list" class="container">
  <p role="heading" aria-level="2" class="stray">Stray</p>
</div>
@if (isShown) {
  <button type="button" class="shown-alarm"></button>
}
@if (isNever) {
  <button type="button" class="never-shown"></button>
}
<button type="button" class="other-state" [attr.aria-label]="isNever ? null : 'Close'"></button>
<div (click)="isNever = false" class="no-counterpart">Reset</div>
<img src="https://images.invalid/logo.png" alt="Logo" />
<span style="color: #eee; background: #fff">Faint</span>
`;

const PANELS = `<h1>Panels</h1>
<button type="button" (click)="leave()">Leave</button>
<button type="button" (click)="location.reload()">Reload</button>
<button type="button" class="menu-trigger" [matMenuTriggerFor]="menu">Actions</button>
<mat-menu #menu>
  <button type="button" mat-menu-item class="in-menu"></button>
</mat-menu>
<mat-select aria-label="Size">
  <mat-option value="s" class="in-select">{{ blank }}</mat-option>
</mat-select>
<mat-tab-group>
  <mat-tab label="First">One</mat-tab>
  <mat-tab label="Second"><img src="a.png" class="in-tab" /></mat-tab>
</mat-tab-group>
<button type="button" class="dialog-trigger" (click)="dialog.open(form, { disableClose: true })">Edit</button>
<ng-template #form>
  <input class="in-dialog" />
  <details>
    <summary class="details-trigger">More</summary>
    <a href="/" class="in-details"></a>
  </details>
</ng-template>
<div (mouseenter)="isHovered = true">
  Help
  @if (isHovered) {
    <img src="a.png" class="on-hover" />
  }
</div>
`;

const WIDGETS = `<h1>Widgets</h1>
<ui-field class="avoided" />
<ui-field [caption]="'Name'" class="avoiding" />
<ui-action class="has-input" />
<ui-pager class="unavoidable" />
<ui-unread class="unread-first" />
<ui-unread class="unread-second" />
`;

const MAIN = `import { AfterViewInit, Component, inject, input } from '@angular/core';
import { MatDialog } from '@angular/material/dialog';
import { MatMenuModule } from '@angular/material/menu';
import { MatSelectModule } from '@angular/material/select';
import { MatTabsModule } from '@angular/material/tabs';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, Router, RouterOutlet, Routes } from '@angular/router';
import { UiAction, UiField, UiPager, UiUnread } from 'ui-kit';
import { mendLater } from './outside';

@Component({
  selector: 'app-icon-button',
  template: '<button type=\\'button\\' class="in-child" [attr.aria-label]="label()"></button>',
})
export class IconButton {
  label = input<string>();
}

@Component({ selector: 'app-home', imports: [IconButton], templateUrl: './home.html' })
export class Home implements AfterViewInit {
  blank = localStorage.getItem('absent') ?? '';
  isShown = localStorage.length < 100;
  isNever = localStorage.length > 100;
  ngAfterViewInit() {
    mendLater();
  }
}

@Component({
  selector: 'app-panels',
  imports: [MatMenuModule, MatSelectModule, MatTabsModule],
  templateUrl: './panels.html',
})
export class Panels {
  blank = localStorage.getItem('absent') ?? '';
  isHovered = false;
  location = location;
  dialog = inject(MatDialog);
  router = inject(Router);
  leave() {
    sessionStorage.clear();
    this.router.navigateByUrl('/');
  }
}

@Component({ selector: 'app-widgets', imports: [UiAction, UiField, UiPager, UiUnread], templateUrl: './widgets.html' })
export class Widgets {}

@Component({ selector: 'app-order', template: \`<h1>Order</h1><img src="a.png" class="with-parameter" />\` })
export class Order {}

@Component({ selector: 'app-account', template: '<h1>Account</h1>' + '<img src="a.png" class="signed-in" />' })
export class Account {}

@Component({ selector: 'app-slow', template: '<h1>Slow</h1><img src="a.png" class="after-resolver" />' })
export class Slow {}

const resolveSlowly = () => new Promise((resolve) => setTimeout(resolve, 2500));

const isSignedIn = () => sessionStorage.getItem('user') !== null || inject(Router).parseUrl('/');

const routes: Routes = [
  { path: '', component: Home },
  { path: 'panels', component: Panels },
  { path: 'widgets', component: Widgets },
  { path: 'orders/:id', component: Order },
  { path: 'slow', component: Slow, resolve: { data: resolveSlowly } },
  { path: 'account', component: Account, canActivate: [isSignedIn] },
];

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<main><router-outlet /></main>' })
export class App {}

bootstrapApplication(App, { providers: [provideRouter(routes)] });
`;

/** The checker does not follow what a plain function does to the document, so this makes its beliefs wrong. */
const OUTSIDE = `export function mendLater() {
  for (const button of document.querySelectorAll('.planted-alarm, .shown-alarm')) button.ariaLabel = 'Mended';
  document.querySelector('.focusable')?.setAttribute('tabindex', '0');
  document.querySelector('.given-role')?.setAttribute('role', 'status');
  fetch('api/user');
}
`;

/** A published library. `UiUnread` is made at run time, so the checker cannot read its code. */
function createLibrary(): FileSet {
  const components: [name: string, selector: string, template: string, inputs: string[]][] = [
    ['UiField', 'ui-field', '<input [attr.aria-label]="caption">', ['caption']],
    ['UiAction', 'ui-action', '<button type="button" [attr.aria-label]="label"></button>', ['label']],
    ['UiPager', 'ui-pager', '<button type="button"></button>', []],
    ['UiUnread', 'ui-unread', '<button type="button" [attr.aria-label]="label"></button>', ['label']],
  ];
  const code = components.map(([name, selector, template, inputs]) => {
    const declare = (type: string) => `i0.ɵɵngDeclareComponent({ minVersion: "14.0.0", version: "21.0.0", type: ${type},
      isStandalone: true, selector: "${selector}", inputs: { ${inputs.map((one) => `${one}: "${one}"`)} }, ngImport: i0,
      template: ${JSON.stringify(template)}, isInline: true })`;
    const define = (type: string) => `class ${type} {
      static ɵfac = i0.ɵɵngDeclareFactory({ minVersion: "12.0.0", version: "21.0.0", ngImport: i0, type: ${type},
        deps: [], target: i0.ɵɵFactoryTarget.Component });
      static ɵcmp = ${declare(type)};\n}`;
    return name === 'UiUnread'
      ? `const ${name} = [() => { ${define('Made')}\nreturn Made; }][Number(Date.now() < 0)]();`
      : define(name);
  });
  const types = components.map(([name, selector, , inputs]) => {
    const declared = inputs.map((one) => `"${one}": { "alias": "${one}"; "required": false; };`).join(' ');
    return `export declare class ${name} {
      ${inputs.map((one) => `${one}?: string;`).join(' ')}
      static ɵfac: i0.ɵɵFactoryDeclaration<${name}, never>;
      static ɵcmp: i0.ɵɵComponentDeclaration<${name}, "${selector}", never, { ${declared} }, {}, never, never, true, never>;\n}`;
  });
  const header = "import * as i0 from '@angular/core';";
  const entry = { types: './index.d.ts', default: './fesm2022/ui-kit.mjs' };
  return {
    'node_modules/ui-kit/package.json': { name: 'ui-kit', version: '1.0.0', type: 'module', exports: { '.': entry } },
    'node_modules/ui-kit/index.d.ts': [header, ...types].join('\n'),
    'node_modules/ui-kit/fesm2022/ui-kit.mjs': [
      header,
      ...code,
      `export { ${components.map(([name]) => name).join(', ')} };`,
    ].join('\n'),
  };
}

const BUILD = {
  builder: '@angular/build:application',
  options: {
    browser: 'src/main.ts',
    index: 'src/index.html',
    tsConfig: 'tsconfig.json',
    outputPath: 'dist',
    baseHref: '/shop/',
    optimization: false,
  },
};

/** A small application with planted misses and false alarms. */
export const APPLICATION: FileSet = {
  'package.json': { private: true },
  'angular.json': {
    version: 1,
    cli: { cache: { enabled: false } },
    projects: { shop: { projectType: 'application', root: '', architect: { build: BUILD } } },
  },
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
  'src/index.html':
    '<!doctype html>\n<html lang="en"><head><title>Shop</title><base href="/"></head><body><app-root></app-root></body></html>\n',
  'src/main.ts': MAIN,
  'src/outside.ts': OUTSIDE,
  'src/home.html': HOME,
  'src/panels.html': PANELS,
  'src/widgets.html': WIDGETS,
  ...createLibrary(),
};
