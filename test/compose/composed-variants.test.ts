// @vitest-environment jsdom
import { expect, test } from 'vitest';
import { component } from '../helpers/workspaces';
import { AngularRuntime } from '../helpers/angular-runtime';
import { check, project } from '../helpers/bridge';

const runtime = AngularRuntime.start();

test.for([
  ['<p>Now <app-child>9</app-child></p>', '<div><ng-content /></div>'],
  [
    '<app-child><b>1</b><a href="/">2</a><i>3</i></app-child>',
    '<ng-content /><button><ng-content select="a" /></button>',
  ],
  ['<span><app-child /></span>', '<ng-content><ul><li>None</li></ul></ng-content>'],
  ['<app-child /><app-child />', '<b id="one">x</b>'],
])('the composed variant of %s is what Angular renders', async ([parent, child]) => {
  const folder = project({
    ...component('src/child', 'Child', child),
    ...component('src/parent', 'Parent', parent, { Child: './child' }),
  });
  const [{ variant }] = (await check(folder)).report.findings;
  expect(variant).toMatch(/composed/);
  const angular = await runtime;
  expect(folder.read(`report/${variant}`)).toBe(
    angular.render(angular.compile(parent, 'app-parent', [angular.compile(child, 'app-child')]), {}),
  );
});
