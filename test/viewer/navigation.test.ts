import { expect, it } from 'vitest';
import { describeInBrowser, reportFolder, texts } from './support/browser';
import { pageDataOf } from './support/fixtures';
import { cleanReport, shopReport } from './support/reports';

describeInBrowser('the overview and the lists', (open) => {
  const shop = reportFolder(shopReport());
  const clean = reportFolder(cleanReport());
  const unvalidated = reportFolder(cleanReport([]));
  const empty = reportFolder(pageDataOf([]));

  it('counts findings, problems, rules and coverage', async () => {
    const { page } = await open(shop);
    expect(await texts(page, 'h1')).toEqual(['2 errors, 2 warnings and 1 problem']);
    expect(await texts(page, '.tile')).toEqual(['2 Errors', '2 Warnings', '1 Problem', '1 Baselined']);
    expect(await texts(page, 'section:has-text("by rule") b')).toEqual([
      'browser-repair',
      'no-dup-id',
      'wcag/h37',
      'unknown-attribute',
      'deprecated',
    ]);
    expect(await texts(page, 'section:has-text("by coverage") .amount')).toEqual(['2', '1', '2']);
    expect(await texts(page, '.problem .message')).toEqual(['Unexpected closing tag "b".']);
    expect(await texts(page, '.notice')).toEqual(['Angular 99 is newer than any tested version.']);
  });

  it('says what a clean run checked', async () => {
    const { page } = await open(clean);
    expect(await texts(page, '.verdict.clean :is(h1, p)')).toEqual([
      'No findings',
      'Checked 1 variant of 1 component with html-validate.',
    ]);
  });

  it('does not call a run clean when no validator ran', async () => {
    const { page } = await open(unvalidated);
    expect(await texts(page, '.verdict.neutral h1')).toEqual(['Expanded, not validated']);
    await page.getByRole('link', { name: 'Findings' }).click();
    expect(await texts(page, '.notice, .empty')).toEqual([
      expect.stringContaining('No validator ran'),
      'Nothing was validated.',
    ]);
  });

  it('does not call a run clean when it found no component', async () => {
    const { page } = await open(empty);
    expect(await texts(page, '.verdict.neutral h1')).toEqual(['No components were checked']);
  });

  it('lists everything that was not checked, and leads to the line', async () => {
    const { page } = await open(shop);
    await page.getByRole('link', { name: 'See what was not checked' }).click();
    expect(await texts(page, 'h2')).toEqual([
      'Problems',
      'Partly covered components',
      'Skipped components',
      'Gaps',
      'Unreachable branches',
    ]);
    expect(await texts(page, '.skipped li p')).toEqual(['It is excluded.', 'Legacy src/app/legacy.ts']);
    await page.getByLabel('Kind').selectOption('gap');
    expect(await texts(page, '.message')).toEqual(['The parent of this template is unknown.']);
    await page.getByRole('link', { name: 'cart.html:13' }).click();
    expect(await texts(page, '.pointed')).toEqual(['<ng-template #help><em>Help</em></ng-template>']);
  });

  it('filters and sorts components', async () => {
    const { page } = await open(shop, '#/components');
    expect(await texts(page, 'tbody a')).toEqual(['Cart', 'Product', 'Logo', 'Search', 'Old']);
    await page.getByLabel('Coverage').selectOption('partial');
    await page.getByRole('link', { name: 'Component', exact: true }).click();
    expect(await texts(page, 'tbody a')).toEqual(['Old', 'Search']);
  });

  it('goes back view by view, not keystroke by keystroke', async () => {
    const { page } = await open(shop);
    await page.getByRole('link', { name: 'Components 5' }).click();
    await page.getByRole('searchbox').pressSequentially('logo');
    await page.getByRole('link', { name: 'Logo' }).click();
    expect(await texts(page, 'h1')).toEqual(['Logo']);
    expect(await page.title()).toBe('Logo · shop · HTML report');
    await page.goBack();
    expect(await texts(page, 'tbody a')).toEqual(['Logo']);
    await page.goBack();
    expect(await texts(page, '.tile')).toHaveLength(4);
  });

  it.each([
    ['#/constructor', 'No such view'],
    ['#/component?id=gone', 'No such component'],
    ['#/component?id=cart&state=99&element=-1&line=x', 'Cart'],
    ['#/findings?q=%E0%A4%A&page=0&severity=constructor', 'Findings'],
  ])('survives the link %s', async (hash, heading) => {
    const { page } = await open(shop, hash);
    expect(await texts(page, 'h1')).toEqual([heading]);
  });

  it('follows the system theme until one is chosen, and remembers the choice', async () => {
    const { page } = await open(shop, '', { colorScheme: 'dark' });
    const background = (): Promise<string> => page.evaluate('getComputedStyle(document.body).backgroundColor');
    expect(await background()).toBe('rgb(15, 18, 24)');
    await page.getByLabel('Theme').selectOption('light');
    await page.reload();
    expect(await background()).toBe('rgb(245, 246, 248)');
  });
});
