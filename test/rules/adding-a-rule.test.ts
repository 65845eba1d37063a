import { expect, test } from 'vitest';
import { RULES } from '../../src/rules';
import { compileExample } from '../helpers/examples';
import { project } from '../helpers/bridge';
import { checkLinked } from '../helpers/checked';
import { linkFolder } from '../helpers/planned-dom';

const SOURCE = `import { Component } from '@angular/core';
@Component({ selector: 'app-clip', template: '<div><video src="a.webm"></video></div>' }) export class Clip {}
@Component({ selector: 'app-card', imports: [Clip], template: '<div><app-clip /></div>' }) export class Card {}
@Component({ imports: [Card], template: '<app-card /><aside>@if (a) {<app-card />}</aside>' }) export class Home {}`;

test('the rule in "Adding a rule" compiles, and works across components', async () => {
  const { noVideoInAside } = await import(compileExample('Adding a rule', 'src/rules'));
  const folder = project({ 'src/app.ts': SOURCE });
  const findings = await checkLinked(folder, await linkFolder(folder), { rules: [...RULES, noVideoInAside] });
  expect(findings).toMatchObject([
    {
      rule: 'no-video-in-aside',
      component: 'src/app.ts#Home',
      span: { start: '<app-card /><aside>@if (a) {'.length },
      message: '<video> (from Clip) is inside an <aside>',
      when: ['a is truthy'],
      related: [
        { message: 'through <app-clip>' },
        { message: 'the <video> (from Clip)' },
        { message: 'the <aside> around it' },
      ],
    },
  ]);
});
