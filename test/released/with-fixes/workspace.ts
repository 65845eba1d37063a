import type { FileSet } from '../../helpers/folder';
import { application, COMPILER_OPTIONS, component } from '../../helpers/workspaces';

// The stored files were written from these sources. Do not edit them: add a workspace for a later release instead.

const PARTS = `import { Component, HostBinding } from '@angular/core';
@Component({ selector: 'app-icon', template: '', host: { role: 'img' } })
export class Icon {}
@Component({ selector: 'app-cell', template: 'Cell' })
export class Cell { @HostBinding('tabindex') readonly order: number = 2; }
@Component({ selector: 'app-rows', template: '<form><button>Go</button></form>' })
export class Rows {}
@Component({ selector: 'app-slider', template: '<span><ng-content /></span>' })
export class Slider {}
`;

const MAIN = `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { Home } from './home';
@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<header><h1 id="top">Shop</h1></header><router-outlet />' })
class Root {}
bootstrapApplication(Root, { providers: [provideRouter([{ path: '', component: Home }])] });
`;

const HOME = `<header id="top"><h3>Home</h3></header>
<form><app-rows /></form>
<p>@if (open) {<div>Block</div>}</p>
<table><tr><td>1</td></tr><tr><td>2</td></tr></table>
<button type="button"><app-icon /></button>
<button type="button"><app-icon /> Sow</button>
<p><app-icon /> Ripe</p>
<div><app-cell /><app-cell /><app-cell /></div>
<app-slider aria-label="Depth"><input type="range"></app-slider>
<div aria-label="Town"><input type="text"></div>
<label for="street">Street</label><div id="street"><input type="text"></div>
<div><label>Note</label><textarea></textarea></div>
<ul><li role="alert">Late</li></ul>
<div role="tablist"><a href="/">Tab</a></div>
<i role="button" tabindex="0" aria-hidden="true"></i>
<div role="button" tabindex="0"><a href="/">Inner</a></div>
<div (click)="open = true">Open</div>
<a href="tel: 555 0100" hidden="true" lang="en" lang="en">Call</a>
<input type="radio" aria-label="Wide" autocomplete="off" required="true">
<dl><dt>Term</dt></dl>
<svg><Circle /></svg>
<!-- html-bridge-disable-next keyboard-access, browser-repair -->
<div (click)="open = false"><table><tr><td>Quiet</td></tr></table></div>
`;

/** Has defects that a release may group, rank or word in other ways, on a page with no server rendering. */
export const WORKSPACE: FileSet = {
  'angular.json': {
    version: 1,
    projects: { shop: application('', { options: { conformance: 'warn', fix: false, timings: false, cache: false } }) },
  },
  'tsconfig.json': { compilerOptions: COMPILER_OPTIONS, include: ['src'] },
  'src/index.html': '<!DOCTYPE html><html><head></head><body><app-root></app-root></body></html>',
  'src/main.ts': MAIN,
  'src/parts.ts': PARTS,
  ...component('src/home', 'Home', HOME, { Icon: './parts', Cell: './parts', Rows: './parts', Slider: './parts' }),
};
