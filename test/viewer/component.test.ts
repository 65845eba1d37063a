import { expect, it } from 'vitest';
import { describeInBrowser, reportFolder, texts } from './support/browser';
import { STAND_IN } from './support/fixtures';
import { shopReport } from './support/reports';

const TEMPLATE = '[aria-label="Template"]';
const VARIANT = '[aria-label="Variant"]';

describeInBrowser('a component', (open) => {
  const shop = reportFolder(shopReport());
  const themed = shopReport();
  const logo = themed.overview.components.find(({ id }) => id === 'logo')!;
  logo.template.file = 'src/app/cart/cart.html';
  const sharing = reportFolder(themed);

  it('shows the chosen state indented, and dims the branches that are off', async () => {
    const { page } = await open(shop, '#/component?id=cart');
    expect(await texts(page, `${TEMPLATE} a.off`)).toEqual(['<ul', '<li']);
    await page.getByRole('combobox', { name: 'State' }).selectOption({ label: '2. items has 1' });
    expect(await texts(page, `${TEMPLATE} a.off`)).toEqual(['<img']);
    expect(await page.locator(VARIANT).textContent()).toBe(
      `<h2>Your cart</h2>\n<ul>\n  <li id="row">${STAND_IN}</li>\n</ul>\n`,
    );
    expect(page.url()).toContain('state=2');
  });

  it('marks a picked element in the other pane, in both directions', async () => {
    const { page } = await open(shop, '#/component?id=cart&state=3');
    await page.locator(TEMPLATE).getByText('"row"').click();
    expect(await texts(page, `${VARIANT} a.picked`)).toEqual(['<li', '<li']);
    expect(await texts(page, '[role="status"]')).toEqual(['This state renders the picked element 2 times.']);
    await page.locator(VARIANT).getByRole('link', { name: '<ul' }).click();
    await page.reload();
    expect(await texts(page, `${TEMPLATE} .line:has(.picked)`)).toEqual([
      '<ul [class.busy]="count < 3"',
      '(click)="open()">',
    ]);
  });

  it('picks by keyboard, and offers a state that renders the element', async () => {
    const { page } = await open(shop, '#/component?id=cart');
    await page.locator(TEMPLATE).focus();
    for (const key of ['Tab', 'ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    expect(await texts(page, '.picked:focus')).toEqual(['<li']);
    await page.keyboard.press('Tab');
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('Variant');
    await page.getByRole('link', { name: 'Show a state that does' }).press('Enter');
    expect(await texts(page, `${VARIANT} a.picked`)).toEqual(['<li']);
  });

  it('marks unknown values and says why they are unknown', async () => {
    const { page } = await open(shop, '#/component?id=cart&state=3');
    expect(await texts(page, `${VARIANT} .unknown[data-note="1"]`)).toEqual([STAND_IN, STAND_IN]);
    expect(await texts(page, '.notes li')).toEqual(['item.name comes from a loop over unknown items']);
  });

  it('offers fragments as states of their own', async () => {
    const { page } = await open(shop, '#/component?id=cart&state=3');
    await page.getByLabel('Next state').click();
    expect(await texts(page, VARIANT)).toEqual(['<em>Help</em>']);
    expect(await page.locator('.pointed').getAttribute('data-line')).toBe('13');
    expect(await texts(page, '.states p')).toEqual([expect.stringContaining('fragment at line 13')]);
  });

  it('shows its own omissions, and a state that renders nothing', async () => {
    const { page } = await open(shop, '#/component?id=search');
    expect(await texts(page, VARIANT)).toEqual(['Nothing is rendered in this state.']);
    expect(await texts(page, '.unreachable .message')).toEqual(['The condition is never true.']);
  });

  it('says why it has no variants', async () => {
    const { page } = await open(shop, '#/component?id=old');
    expect(await texts(page, '.problem .message')).toEqual(['Unexpected closing tag "b".']);
    expect(await texts(page, TEMPLATE)).toEqual(['<a></b>']);
  });

  it('shows the findings of a template that it shares', async () => {
    const { page } = await open(sharing, '#/component?id=logo');
    expect(await texts(page, 'section:has-text("other components") small')).toEqual([
      'no-dup-id · line 7',
      'wcag/h37 · line 11',
    ]);
  });

  it('leads to a baselined finding', async () => {
    const { page } = await open(shop, '#/component?id=product');
    await page.getByRole('link', { name: 'is deprecated' }).click();
    expect(await texts(page, '.finding h2, .finding-list [aria-current] .message')).toEqual(
      Array(2).fill('<center> is deprecated'),
    );
  });

  it('previews the chosen state on request', async () => {
    const { page } = await open(shop, '#/component?id=cart&state=2');
    expect(await page.locator('iframe').count()).toBe(0);
    await page.getByRole('button', { name: 'Preview' }).click();
    const items = page.frameLocator('iframe').getByRole('listitem');
    expect(await items.textContent()).toBe(STAND_IN);
    await page.getByLabel('Next state').click();
    expect(await items.nth(1).textContent()).toBe(STAND_IN);
  });
});
