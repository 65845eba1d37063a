import { renderToString } from '@ionic/core/hydrate';
import axe from 'axe-core';
import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { ionic } from '../../src/libraries/ionic';
import { project } from '../helpers/bridge';
import { describePlannedDom, linkFolder, planDom } from '../helpers/planned-dom';

const USES = [
  '<ion-icon name="x"></ion-icon>',
  '<ion-icon name="x" aria-label="A"></ion-icon>',
  ...['ion-button', 'ion-fab-button'].flatMap((tag) => [
    `<${tag}><ion-icon name="x" aria-hidden="true"></ion-icon></${tag}>`,
    `<${tag} aria-label="A"></${tag}>`,
    `<${tag} href="/a">B</${tag}>`,
  ]),
  ...['ion-input', 'ion-textarea', 'ion-select', 'ion-range'].flatMap((tag) => [
    `<${tag}></${tag}>`,
    `<${tag} label="L"></${tag}>`,
    `<${tag} aria-label="A"></${tag}>`,
    `<${tag}><div slot="label">S</div></${tag}>`,
  ]),
  '<ion-select placeholder="P"></ion-select>',
  ...['ion-checkbox', 'ion-toggle', 'ion-radio'].flatMap((tag) => [
    `<${tag}></${tag}>`,
    `<${tag}>B</${tag}>`,
    `<${tag} aria-label="A"></${tag}>`,
  ]),
  '<ion-radio-group></ion-radio-group>',
];

/** Replaces each declarative shadow root with what it shows. */
function flatten(element: Element): void {
  const shadow = [...element.children].find((child) => child.hasAttribute('shadowrootmode')) as
    HTMLTemplateElement | undefined;
  if (shadow) {
    shadow.remove();
    const light = [...element.childNodes];
    for (const slot of shadow.content.querySelectorAll('slot'))
      slot.replaceWith(...light.filter((node) => ((node as Element).slot ?? '') === slot.name));
    element.replaceChildren(shadow.content);
  }
  [...element.children].forEach(flatten);
}

/** The role of each control or image, and whether axe-core finds a name for it. */
function listControls(html: string): string[] {
  const { window } = new JSDOM(html.replace(/<style.*?<\/style>|<\/input>/gs, ''), { runScripts: 'outside-only' });
  const { body } = window.document;
  flatten(body);
  // Ionic's styles hide these.
  for (const input of body.querySelectorAll('input[type=checkbox], input[type=hidden]')) input.remove();
  window.eval(axe.source);
  const { setup, commons } = (window as unknown as { axe: typeof axe }).axe;
  setup(window.document.documentElement);
  const { aria, text } = commons as unknown as Record<string, Record<string, (element: Element) => string>>;
  return [
    ...body.querySelectorAll('a, button, input, textarea, [role]:not([role=presentation], [aria-hidden=true])'),
  ].map(
    (element) => `${aria.getRole(element)} ${text.accessibleText(element).trim() ? 'with a name' : 'with no name'}`,
  );
}

test('the descriptions of Ionic have the roles and names that Ionic renders', async () => {
  const source = USES.map(
    (use, at) => `@Component({ imports: [IonicModule], template: '${use}' }) export class Use${at} {}`,
  );
  const header = "import { Component } from '@angular/core'; import { IonicModule } from '@ionic/angular';";
  const linked = await linkFolder(project({ 'src/uses.ts': [header, ...source].join('\n') }));
  const used = Object.values(linked.directives).flatMap(({ name, isDescription }) => (isDescription ? [name] : []));
  expect(used.sort()).toEqual(ionic.descriptions?.flatMap(({ classes }) => classes).sort());
  for (const [at, use] of USES.entries()) {
    const real = listControls((await renderToString(use, { fullDocument: false })).html ?? '');
    expect(real, use).toHaveLength(1);
    expect.soft(listControls(describePlannedDom(planDom(linked, `Use${at}`))), use).toEqual(real);
  }
});
