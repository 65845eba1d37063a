import type { BrowserContextOptions } from 'playwright-core';
import { expect, it } from 'vitest';
import { pageHtml } from '../../src/report/viewer';
import { defectsOf, htmlDefects } from './support/audit';
import { describeInBrowser, reportFolder, settled } from './support/browser';
import { cleanReport, markupReport, shopReport } from './support/reports';

const VIEWS = [
  '#/',
  '#/findings',
  '#/findings?finding=cart-no-dup-id',
  '#/findings?finding=product-browser-repair&status=all',
  '#/pages',
  '#/pages?route=/cart',
  '#/components',
  '#/component?id=cart&state=3&element=2&line=11&preview=1',
  '#/component?id=cart&element=2',
  '#/component?id=old',
  '#/not-checked',
  '#/nowhere',
];

const SCREENS: Record<string, BrowserContextOptions> = {
  'in light': { colorScheme: 'light' },
  'in dark': { colorScheme: 'dark' },
  'on a phone': { viewport: { width: 320, height: 640 } },
};

it('writes a valid index.html', async () => {
  expect(await htmlDefects(pageHtml(shopReport().overview))).toEqual([]);
  expect(await htmlDefects(pageHtml({ ...markupReport().overview, project: '<b>' }))).toEqual([]);
});

describeInBrowser('the page itself', (open) => {
  const shop = reportFolder(shopReport());
  const clean = reportFolder(cleanReport());

  it.each(Object.entries(SCREENS))('has no defect %s', async (_, options) => {
    const { page } = await open(shop, '', options);
    for (const hash of VIEWS) {
      await page.goto(new URL(hash, page.url()).href);
      await settled(page);
      expect.soft(await defectsOf(page), hash).toEqual([]);
    }
    expect(await defectsOf((await open(clean, '', options)).page)).toEqual([]);
  });
});
