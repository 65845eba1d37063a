// @vitest-environment jsdom
import '@angular/compiler';
import '@angular/localize/init';
import { Component, provideZonelessChangeDetection, type ApplicationConfig } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import * as translocoPackage from '@jsverse/transloco';
import * as ngx from '@ngx-translate/core';
import * as ngxLoader from '@ngx-translate/http-loader';
import { of } from 'rxjs';
import { expect, test, vi } from 'vitest';
import { ngxTranslate } from '../../src/libraries/ngx-translate';
import { transloco as translocoProfile } from '../../src/libraries/transloco';
import { NGX, run, translated, transloco } from '../translations/support';

const TEXTS = {
  cart: { pay: 'Pay', sum: '{{ n }} of {{user.name}}, {{ cart.pay }}' },
  'flat.key': 'Flat',
  empty: '',
};
const PARAMS = "{ n: 2, user: { name: 'Ann' } }";
const KEYS = ['cart.pay', 'cart.sum', 'flat.key', 'empty', 'gone'];

class Loader {
  getTranslation = () => of(TEXTS);
}

async function render(template: string, providers: ApplicationConfig['providers']): Promise<Element> {
  for (const method of ['log', 'warn', 'error'] as const) vi.spyOn(console, method).mockImplementation(() => {});
  document.body.innerHTML = '<app-root></app-root>';
  const imports = [
    ngx.TranslatePipe,
    ngx.TranslateDirective,
    ngx.TranslateBlockDirective,
    translocoPackage.TranslocoPipe,
    translocoPackage.TranslocoDirective,
  ];
  const root = Component({ selector: 'app-root', imports, template })(
    class {
      readonly x = 1;
    },
  );
  const running = await bootstrapApplication(root, { providers: [provideZonelessChangeDetection(), providers] });
  await running.whenStable();
  // jsdom has no `innerText`, so what is assigned to it stays a plain property.
  for (const element of document.querySelectorAll('p'))
    if (Object.hasOwn(element, 'innerText')) element.textContent = element.innerText;
  const copy = document.body.cloneNode(true) as Element;
  running.destroy();
  return copy;
}

function parse(html: string): Element {
  return Object.assign(document.createElement('div'), { innerHTML: html });
}

const listTexts = (root: Element) => [...root.querySelectorAll('p')].map(({ textContent }) => textContent?.trim());

test.for([
  {
    ours: NGX,
    blocks: ['*translateBlock="let t"'],
    real: ngx.provideTranslateService({ lang: 'en', loader: ngx.provideTranslateLoader(Loader) }),
    write: (
      key: string,
    ) => `<p>{{ '${key}' | translate: ${PARAMS} }}</p><p translate [translateParams]="${PARAMS}"> ${key} </p>
      <p translate="${key}"></p><p [translate]="'${key}'">a</p><p>{{ t('${key}', ${PARAMS}) }}</p>`,
  },
  {
    ours: transloco(),
    blocks: ['*transloco="let t"', `*transloco="let prefixed; prefix: 'cart'"`, `*transloco="let read; read: 'cart'"`],
    real: translocoPackage.provideTransloco({ config: { availableLangs: ['en'] }, loader: Loader }),
    write: (
      key: string,
    ) => `<p>{{ '${key}' | transloco: ${PARAMS} }}</p><p transloco="${key}" [translocoParams]="${PARAMS}">a</p>
      <p>{{ t('${key}') }}</p><p>{{ prefixed('${key.replace('cart.', '')}') }}</p>
      <p>{{ read('pay') }}</p>`,
  },
])('a variant has the texts that the library renders: $blocks.0', async ({ ours, real, blocks, write }) => {
  const template = blocks.reduce((inner, block) => `<div ${block}>${inner}</div>`, KEYS.map(write).join(''));
  const { variants } = await run(translated({ template, providers: ours }, { 'public/i18n/en.json': TEXTS }));
  expect(variants.map((html) => listTexts(parse(html)))).toContainEqual(listTexts(await render(template, [real])));
});

test('the packages have what their profiles name', () => {
  const { providers, httpLoader } = ngxTranslate.translations!;
  // `TranslateModule` is in the releases before 18.
  for (const name of providers.filter((one) => one !== 'TranslateModule')) expect(ngx).toHaveProperty(name);
  for (const name of httpLoader?.names ?? []) expect(ngxLoader).toHaveProperty(name);
  expect(JSON.stringify(ngxLoader.provideTranslateHttpLoader())).toContain(
    JSON.stringify({ prefix: httpLoader?.prefix, suffix: httpLoader?.suffix }),
  );
  const profile = translocoProfile.translations!;
  for (const name of [...profile.providers, ...(profile.scopeProviders ?? [])])
    expect(translocoPackage).toHaveProperty(name);
  for (const [path] of Object.values(profile.options))
    expect({ config: translocoPackage.defaultConfig }).toHaveProperty(path);
  expect(translocoPackage.defaultConfig.defaultLang).toBe(profile.defaultLanguage);
});

test("an attribute with an i18n marker is in the variant, or else reported, as Angular's runtime renders it", async () => {
  const forms = ['aria-label', 'title', 'data-x', 'placeholder', 'colspan'].flatMap((name) =>
    ['1{{ x }}', '{{ x }}'].flatMap((value) =>
      [
        ...(/^(data-x|colspan)$/.test(name) ? [] : [[name, name]]),
        [`attr.${name}`, name],
        [`attr.${name}`, `attr.${name}`],
      ].map(([written, marker]) => ({
        name,
        tag: `<input ${written}="${value}" i18n-${marker}>`,
      })),
    ),
  );
  const template = `${forms.map(({ tag }) => tag).join('\n')}<b translate>a</b>`;
  const listPresence = (root: Element) =>
    [...root.querySelectorAll('input')].map((one, at) => one.hasAttribute(forms[at].name));
  const real: boolean[] = [];
  for (const { tag, name } of forms) real.push((await render(tag, [])).querySelector('input')!.hasAttribute(name));
  const { variants, findings } = await run(translated({ template, members: 'readonly x = 1;', providers: '' }, {}));
  expect(listPresence(parse(variants[0]))).toEqual(real);
  const reported = findings.filter((one) => one.includes('i18n-attribute')).map((one) => parseInt(one));
  expect(reported).toEqual(real.flatMap((isThere, at) => (isThere ? [] : at + 1)));
  expect(reported.length).toBeGreaterThan(3);
});
