import { expect, it } from 'vitest';
import { describeInBrowser, reportFolder, texts } from './support/browser';
import { cleanReport, shopReport } from './support/reports';

describeInBrowser('the pages', (open) => {
  const shop = reportFolder(shopReport());
  const library = reportFolder(cleanReport());

  it('unfolds the route tree, and tells pages with one path apart', async () => {
    const { page } = await open(shop, '#/pages');
    expect(await texts(page, '.route-list a')).toEqual([
      '/ Cart',
      '/cart Cart 1 error',
      '/cart 1 page below · Cart',
      '/cart-search Cart',
    ]);
    await page.getByRole('link', { name: '1 page below' }).click();
    expect(await texts(page, '.route-list code')).toEqual(['/', '/cart', '/cart', '/cart/:id', '/cart-search']);
    const lefts = await page.locator('.route-list code').evaluateAll((all) => all.map((one) => one.offsetLeft));
    expect(lefts.map((left) => left > lefts[0])).toEqual([false, false, false, true, false]);
    await page.getByRole('combobox', { name: /^Findings/ }).selectOption('some');
    expect(await texts(page, '.route-list code')).toEqual(['/cart', '/cart/:id']);
  });

  it("leads from a finding to a route's findings, outline and documents, and on to a template", async () => {
    const { page } = await open(shop, '#/findings?finding=cart-no-dup-id');
    await page.getByRole('link', { name: '/cart/:id' }).click();
    expect(await texts(page, '.finding-head h2, .finding .subject small')).toEqual([
      '/cart/:id',
      'no-dup-id · src/app/cart/cart.html:7',
    ]);
    expect((await texts(page, '.outline li')).map((text) => text.replace(/\s+/g, ' '))).toEqual([
      'main index.html:9',
      'h2 Your cart in some states cart.html:2',
    ]);
    expect(await texts(page, '.documents .path')).toEqual(['pages/cart/page.1.html']);
    await page.getByRole('link', { name: 'cart.html:2' }).click();
    expect(await texts(page, '.pointed')).toEqual(['<h2>Your cart</h2>']);
  });

  it('has no tab for a project without pages', async () => {
    expect((await texts((await open(library)).page, 'nav a')).join()).not.toContain('Pages');
  });
});
