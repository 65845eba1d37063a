import { renderToString as renderWith8 } from '@ionic/core/hydrate';
import axe from 'axe-core';
import { renderToString as renderWith9 } from 'ionic-core-9/hydrate';
import { JSDOM } from 'jsdom';
import { beforeAll, expect, test } from 'vitest';
import { ionic } from '../../src/libraries/ionic';
import { equip } from '../helpers/bridge';
import { Folder } from '../helpers/folder';
import { describePlannedDom, linkFolder, planDom } from '../helpers/planned-dom';

const CLASSES = ionic.descriptions!.flatMap(({ classes }) => classes);
const toTag = (name: string) => name.replace(/\B[A-Z]/g, '-$&').toLowerCase();
/** No use of these differs from another in what it leaves nameless, and their own parts are Ionic's to name. */
const DRAWN_WHOLE = /^<ion-(datetime|input-password-toggle|infinite-scroll-content|refresher-content|select-option)\b/;

const USES = [
  ...CLASSES.map(toTag).flatMap((tag) => [`<${tag}></${tag}>`, `<${tag} aria-label="A">T</${tag}>`]),
  ...[
    'button',
    'fab-button',
    'item-option',
    'segment-button',
    'tab-button',
    'checkbox',
    'toggle',
    'radio',
    'card-title',
  ].map((name) => `<ion-${name}>T</ion-${name}>`),
  ...['button', 'fab-button', 'item', 'card', 'breadcrumb'].flatMap((name) => [
    `<ion-${name} href="/a">T</ion-${name}>`,
    `<ion-${name} href="/a"><ion-icon name="x" aria-hidden="true"></ion-icon></ion-${name}>`,
  ]),
  ...['ion-input', 'ion-textarea', 'ion-select', 'ion-range'].flatMap((tag) => [
    `<${tag} label="L"></${tag}>`,
    `<${tag}><div slot="label">S</div></${tag}>`,
  ]),
  '<ion-select placeholder="P"></ion-select>',
  '<ion-item button>T</ion-item>',
  '<ion-card button></ion-card>',
  '<ion-img alt="A" src="a"></ion-img>',
  '<ion-list><ion-item>T</ion-item></ion-list>',
  '<ion-list><ion-radio-group><ion-item>T</ion-item></ion-radio-group></ion-list>',
  '<ion-menu><ion-header></ion-header><ion-content>T</ion-content></ion-menu>',
  '<ion-accordion><ion-item slot="header">H</ion-item><div slot="content">C</div></ion-accordion>',
  '<ion-action-sheet header="H"></ion-action-sheet>',
  '<ion-loading message="M"></ion-loading>',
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

const dom = new JSDOM('', { runScripts: 'outside-only' });
dom.window.eval(axe.source);
const { setup, teardown, commons } = (dom.window as unknown as { axe: typeof axe }).axe;
const { aria, text } = commons as unknown as Record<string, Record<string, (element: Element) => string>>;
const NEEDS_NAME = /^(button|link|img|textbox|searchbox|slider|checkbox|radio|switch|tab|progressbar|heading|dialog)$/;

/** The roles in some markup, and for those that need a name whether axe-core finds one. */
function listRoles(html: string): string[] {
  const { body, documentElement } = dom.window.document;
  body.innerHTML = html.replace(/<style.*?<\/style>|<\/input>/gs, '').replace(/(?<=<[^>]* )\?/g, '');
  flatten(body);
  // Ionic hides these with styles, or until it has started in a browser.
  for (const hidden of body.querySelectorAll('input[type=checkbox], input[type=hidden]')) hidden.remove();
  for (const host of body.querySelectorAll('body > *, ion-item, ion-radio-group')) {
    host.removeAttribute('hidden');
    if (/^ion-(menu-button|tab)$/.test(host.localName)) host.removeAttribute('aria-hidden');
  }
  for (const hidden of body.querySelectorAll('[aria-hidden=true]')) if (!hidden.textContent) hidden.remove();
  setup(documentElement);
  const roles = [...body.querySelectorAll('a, button, input, textarea, img, [role]')].flatMap((element) => {
    const role = aria.getRole(element);
    if (!role || /^(presentation|none|group|status)$/.test(role)) return [];
    return NEEDS_NAME.test(role) ? `${role} with ${text.accessibleText(element).trim() ? 'a' : 'no'} name` : role;
  });
  teardown();
  return [...new Set(roles)].sort();
}

let planned: string[][];

beforeAll(async () => {
  const source = USES.map(
    (use, at) => `@Component({ imports: [IonicModule], template: '${use}' }) export class Use${at} {}`,
  );
  const header = "import { Component } from '@angular/core'; import { IonicModule } from '@ionic/angular';";
  const folder = equip(new Folder(), { 'src/uses.ts': [header, ...source].join('\n') });
  const linked = await linkFolder(folder);
  folder.remove();
  const used = Object.values(linked.directives).flatMap(({ name, isDescription }) => (isDescription ? [name] : []));
  expect(used.sort()).toEqual(CLASSES.toSorted());
  planned = USES.map((_, at) => listRoles(describePlannedDom(planDom(linked, `Use${at}`))));
});

test.for([
  [8, renderWith8],
  [9, renderWith9],
] as const)('the descriptions have the roles and names that Ionic %i renders', async ([, render]) => {
  for (const [at, use] of USES.entries()) {
    const real = listRoles((await render(use, { fullDocument: false })).html ?? '');
    if (DRAWN_WHOLE.test(use)) expect.soft(planned[at].join(), use).not.toContain('button with no name');
    else expect.soft(planned[at], use).toEqual(real);
  }
});
