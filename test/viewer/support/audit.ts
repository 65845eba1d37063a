import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import type { Page } from 'playwright-core';

const validator = new HtmlValidate({
  root: true,
  extends: ['html-validate:recommended', 'html-validate:document'],
  rules: {
    // These two judge how a file is typed, and the page's DOM is serialised by the browser.
    'attribute-empty-style': 'off',
    'no-trailing-whitespace': 'off',
  },
});

export async function htmlDefects(html: string): Promise<string[]> {
  const { results } = await validator.validateString(html);
  return results.flatMap(({ messages }) =>
    messages.map(({ ruleId, message, selector }) => `${ruleId}: ${message} (${selector})`),
  );
}

/** What axe-core and html-validate find in the page as it stands. */
export async function defectsOf(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  // The preview holds the user's HTML, and its sandbox keeps axe out.
  const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ iframes: false, preload: false })');
  const overflows = await page.evaluate<boolean>('document.documentElement.scrollWidth > innerWidth');
  return [
    ...violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
    ),
    ...(await htmlDefects(await page.content())),
    ...(overflows ? ['The page scrolls sideways.'] : []),
  ];
}
