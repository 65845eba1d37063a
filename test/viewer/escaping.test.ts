import { expect, it } from 'vitest';
import { describeInBrowser, reportFolder, settled, texts } from './support/browser';
import { ACTIVE_HTML, MARKUP_AS_TEXT, markupReport } from './support/reports';

const SHOWN = MARKUP_AS_TEXT.trim();

describeInBrowser("a user's text", (open) => {
  const report = reportFolder(markupReport());
  const otherThanOwn = (requests: string[]): string[] =>
    requests.filter((url) => !/\/(index\.html|data\/raw\.js)/.test(url));

  it.each([
    ['#/', '.brand strong, .notice, .problem .message, section:has-text("by rule") b', 4],
    ['#/findings', '.finding h2, .when li, .routes li, .chain li + li, .related .line, .trees .line', 7],
    ['#/component?id=raw', '.when li, [aria-label="Template"] [data-line="2"], .gap .message', 3],
    ['#/not-checked', '.message', 2],
  ])('stays text in %s', async (hash, selector, times) => {
    const { page, requests } = await open(report, hash);
    expect(await texts(page, selector)).toEqual(Array(times).fill(SHOWN));
    expect(await page.locator('#report :is(script, img, iframe, [onclick], [href^="javascript"])').count()).toBe(0);
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(otherThanOwn(requests)).toEqual([]);
  });

  it('is shown to the character in both panes', async () => {
    const { page } = await open(report, '#/component?id=raw');
    expect(await page.getByLabel('Template').textContent()).toBe(`${ACTIVE_HTML}\n${SHOWN}\n`);
    expect((await texts(page, '[aria-label="Variant"] .line')).join('')).toBe(ACTIVE_HTML);
  });

  it('survives the trip through a link', async () => {
    const { page } = await open(report, '#/findings');
    await page.getByRole('combobox', { name: 'Folder' }).selectOption('src/<b> & #1?');
    await page.locator('.finding-list a').click();
    await page.reload();
    expect(await texts(page, '[role="status"], .finding h2')).toEqual(['1 finding', SHOWN]);
  });

  it('neither runs nor loads anything in the preview', async () => {
    const { page, requests } = await open(report, '#/component?id=raw&preview=1');
    const frame = page.frameLocator('iframe');
    expect(await page.locator('iframe').getAttribute('sandbox')).toBe('');
    expect(await frame.getByRole('button').getAttribute('style')).toBe('color: rgb(0, 0, 200)');
    await frame.getByRole('button').click();
    await frame.getByRole('link').click();
    await settled(page);
    expect(await frame.locator('body').textContent()).toBe('StyledPressLeave');
    expect(await page.evaluate('window.ran')).toBeUndefined();
    expect(otherThanOwn(requests)).toEqual([]);
  });

  it("would be stopped by the page's policy if it ever became markup", async () => {
    const { page, complaints } = await open(report);
    await page.evaluate(`document.body.insertAdjacentHTML('beforeend', '<img src="x.png" onerror="window.ran = 1">')`);
    await expect.poll(() => complaints.length, { timeout: 20_000 }).toBe(2);
    expect(
      complaints
        .splice(0)
        .map((text) => /\w+-src/.exec(text)?.[0])
        .sort(),
    ).toEqual(['img-src', 'script-src']);
    expect(await page.evaluate('window.ran')).toBeUndefined();
  });
});
