import { expect, it } from 'vitest';
import { describeInBrowser, reportFolder, settled, texts } from './support/browser';
import { pageDataOf } from './support/fixtures';
import { shopReport } from './support/reports';

const LISTED = '.finding-list .message';
const DUPLICATE = 'Duplicate ID "row"';
const NO_ALT = '<img> is missing required "alt" attribute';
const NO_HTML = 'A finding about no HTML';
const REPAIR = 'A browser closes <p> before <div>';

describeInBrowser('the findings', (open) => {
  const shop = reportFolder(shopReport());
  const template = `<main>\n${'  <br>\n'.repeat(30)}  <i>1</i>\n${'  <br>\n'.repeat(30)}  <u>2</u>\n</main>`;
  const twins = ['<i>', '<u>'].map((at) => ({ rule: 'same', message: 'Equal defects', at }));
  const long = reportFolder(pageDataOf([{ name: 'Long', folder: 'src', template, variants: [], findings: twins }]));
  const uses = ['<i>', '<u>'].map((at) => ({ rule: 'icon', message: 'No name', series: '<x-icon> with no name', at }));
  const icons = reportFolder(pageDataOf([{ name: 'Icons', folder: 'src', template, variants: [], findings: uses }]));

  const cause = { file: 'src/b.html', line: 3, column: 1, hint: 'Describe it.' };
  const place = { rule: 'text-content', hint: '', component: 'A', componentId: 'a', file: 'src/a.html', column: 1 };
  const undecided = ['<x-rare> draws', '<x-icon> draws', '<x-icon> draws'].map((message, at) => ({
    ...place,
    line: at + 1,
    message: 'No name',
    cause: { ...cause, message },
  }));
  const audited = pageDataOf([{ name: 'Long', folder: 'src', template, variants: [], findings: twins }], { undecided });
  audited.overview.findings[0].wcag = ['2.4.4', '4.1.2'];
  const audit = reportFolder(audited);

  it('names the success criteria of a finding, and filters by them', async () => {
    const { page } = await open(audit, '#/findings?wcag=2.4.4');
    expect(await texts(page, LISTED)).toHaveLength(1);
    expect(await texts(page, '.criteria a')).toEqual(['2.4.4 Link Purpose (In Context)', '4.1.2 Name, Role, Value']);
    expect(await page.locator('.criteria a').first().getAttribute('href')).toMatch(/\/link-purpose-in-context$/);
  });

  it('lists undecided places by cause, the commonest first', async () => {
    const { page } = await open(audit);
    await page.getByRole('link', { name: 'Undecided 3' }).click();
    expect(await texts(page, '.undecided h2')).toEqual(['<x-icon> draws', '<x-rare> draws']);
    expect(await texts(page, '.undecided .card-head p')).toEqual(['2 places. Describe it.', '1 place. Describe it.']);
  });

  it('lists a series as one entry with a count, and leads to each of its findings', async () => {
    const { page } = await open(icons, '#/findings');
    expect(await texts(page, LISTED)).toEqual(['No name']);
    expect(await texts(page, '.finding-list small')).toEqual([expect.stringContaining('2 uses')]);
    expect(await texts(page, '.view-head [role=status]')).toEqual(['2 findings']);
    await page.locator('.instances a').last().click();
    expect((await texts(page, '[aria-label="Template"] mark')).join('')).toBe('<u>');
  });

  it.each([
    ['Rule', 'no-dup-id', [DUPLICATE]],
    ['Severity', 'warning', [NO_ALT, NO_HTML]],
    ['Impact', 'accessibility', [NO_ALT]],
    ['Fix', 'suggested', [DUPLICATE]],
    ['Folder', 'src/app/cart', [DUPLICATE, NO_ALT]],
    ['Baseline', 'baselined', ['<center> is deprecated']],
  ])('filters by %s, and keeps the filter in the link', async (label, value, expected) => {
    const { page } = await open(shop, '#/findings');
    expect(await texts(page, LISTED)).toEqual([REPAIR, DUPLICATE, NO_ALT, NO_HTML]);
    await page.getByRole('combobox', { name: new RegExp(`^${label}`) }).selectOption(value);
    expect(await texts(page, LISTED)).toEqual(expected);
    await page.reload();
    expect(await texts(page, LISTED)).toEqual(expected);
    expect(await page.getByRole('combobox', { name: new RegExp(`^${label}`) }).inputValue()).toBe(value);
  });

  it('searches for all the words, and counts what each filter would leave', async () => {
    const { page } = await open(shop, '#/findings');
    await page.getByRole('searchbox').pressSequentially('CART.html empty');
    expect(await texts(page, LISTED)).toEqual([NO_ALT]);
    expect(await texts(page, 'label:has-text("Severity") option')).toEqual([
      'All severities',
      'Errors (0)',
      'Warnings (1)',
    ]);
    await page.getByRole('searchbox').fill('absent');
    expect(await texts(page, '.empty')).toEqual(['No finding matches these filters.']);
    await page.getByRole('link', { name: 'Clear filters' }).click();
    expect(await texts(page, LISTED)).toHaveLength(4);
  });

  it('shows the source, the conditions, the resulting HTML and the related places', async () => {
    const { page } = await open(shop, '#/findings?finding=cart-no-dup-id');
    expect(await texts(page, '.when li')).toEqual(['items has 2 or more']);
    expect(await texts(page, '[aria-label="Template"] [data-line="7"] mark')).toEqual(['id', '=', '"row"']);
    expect((await page.locator('[aria-label="Resulting HTML"] mark').allTextContents()).join('')).toBe('<li id="row">');
    expect(await texts(page, '.related :is(p, .line)')).toEqual([
      'repeated by this loop src/app/cart/cart.html:6:5',
      '@for (item of items; track item) {',
    ]);
    expect(await page.getByRole('link', { name: 'no-dup-id', exact: true }).getAttribute('href')).toMatch(/^https:/);
  });

  it('shows the hint, and the fix as a diff', async () => {
    const { page } = await open(shop, '#/findings?finding=cart-no-dup-id');
    expect(await texts(page, '.advice code')).toEqual(['class']);
    expect(await texts(page, '.fix h3')).toEqual([expect.stringMatching(/^Suggestion: Use a class/)]);
    expect(await texts(page, '.fix .line')).toEqual([
      'Line 7',
      '- <li id="row">{{ item.name }}</li>',
      '+ <li class="row">{{ item.name }}</li>',
    ]);
  });

  it('leads from a cause to each of its places, and from each place to the cause', async () => {
    const { page } = await open(shop, '#/findings?finding=product-browser-repair');
    expect(await texts(page, '.advice .path')).toEqual(['src/app/amount.html:1:1']);
    await page.locator('.instances a').last().click();
    expect(await texts(page, '.finding h2, [aria-label="Template"] .faulty')).toEqual(['Another use', '<b>Shop</b>']);
    await page.getByRole('link', { name: 'Explore Logo' }).click();
    await page.getByRole('link', { name: 'Another use' }).click();
    expect(await texts(page, '.instances [aria-current] small')).toEqual(['src/app/logo.html:1:1']);
  });

  it('shows the chain through children, and both trees side by side', async () => {
    const { page } = await open(shop, '#/findings?finding=product-browser-repair');
    expect(await texts(page, '.chain li')).toEqual(['Product', 'Price', 'Amount']);
    expect(await page.locator('[aria-label="Template"] .faulty').getAttribute('data-line')).toBe('9');
    const angular = page.getByLabel('Angular builds');
    const browser = page.getByLabel('The browser parses');
    expect(await angular.textContent()).toBe('<p>\n  <app-price>\n    <div>\n');
    expect(await browser.locator('.line:has(.changed)').allTextContents()).toEqual(['<div>\n', '<p>\n']);
    expect((await angular.boundingBox())?.y).toBe((await browser.boundingBox())?.y);
  });

  it('opens the component in the state of the finding, with its element picked', async () => {
    const { page } = await open(shop, '#/findings?finding=cart-no-dup-id');
    await page.getByRole('link', { name: 'Explore Cart' }).click();
    expect(await texts(page, '.when li')).toEqual(['items has 2 or more']);
    expect(await texts(page, 'a.picked')).toEqual(['<li', '<li', '<li']);
  });

  it('folds a long template around the finding, and keeps what encloses it', async () => {
    const { page } = await open(long, '#/findings');
    const around = ['<br>', '<br>', '<br>'];
    expect(await texts(page, '.line')).toEqual([
      '<main>',
      '⋯ 27 lines',
      ...around,
      '<i>1</i>',
      ...around,
      '⋯ 29 lines',
    ]);
    await page.getByRole('button', { name: 'Show all' }).click();
    expect(await texts(page, '.line')).toHaveLength(64);
  });

  it('gives findings with one fingerprint a link each', async () => {
    const { page } = await open(long, '#/findings');
    await page.getByLabel('Next finding').click();
    await page.reload();
    expect(await texts(page, '.faulty')).toEqual(['<u>2</u>']);
  });

  it('says so when a linked finding is gone', async () => {
    const { page } = await open(shop, '#/findings?finding=fixed');
    expect(await texts(page, '.findings .notice')).toEqual([expect.stringContaining('not in this report')]);
    expect(await texts(page, '.finding')).toEqual([]);
  });

  it('works by keyboard', async () => {
    const { page } = await open(shop, '#/findings');
    await page.getByRole('combobox', { name: 'Baseline' }).focus();
    for (const key of ['Tab', 'End', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    expect(await texts(page, '.finding h2')).toEqual([NO_ALT]);
    await page.keyboard.press('Tab');
    expect(await texts(page, ':focus')).toEqual(['wcag/h37']);
  });

  it('shows the list or one finding on a phone, and moves the focus along', async () => {
    const { page } = await open(shop, '#/findings', { viewport: { width: 360, height: 700 } });
    expect(await page.locator('.finding').isVisible()).toBe(false);
    await page.getByRole('link', { name: DUPLICATE }).click();
    expect(await texts(page, 'h2:focus')).toEqual([DUPLICATE]);
    expect(await page.locator('.finding-list').isVisible()).toBe(false);
    await page.getByRole('link', { name: 'All findings' }).click();
    await settled(page);
    expect(await page.locator('.finding-list a:focus').isVisible()).toBe(true);
  });
});
