import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { run } from '../helpers/commands';
import { CHECKOUT, Folder } from '../helpers/folder';
import { CLI, component, shop } from '../helpers/workspaces';
import { defectsOf } from './support/audit';
import { describeInBrowser, settled, temporaryFolder, texts } from './support/browser';

const CART = `<h2 title="</script>">Cart 🛒</h2>
@for (item of items; track item) {
  <span id="gift">{{ item }}</span>
} @empty {
  <em>Nothing yet</em>
}
<p>Total: <app-price /></p>
@if (false) {
  <b>Beta</b>
}
`;

describeInBrowser('the page of a real run', (open) => {
  const report = temporaryFolder(async (output) => {
    const workspace = new Folder().write({
      ...shop(''),
      ...component('src/cart', 'Cart', CART, { Price: './price' }),
      ...component('src/price', 'Price', '<div>9</div>'),
      ...component('src/old', 'Old', '<a></b>'),
    });
    try {
      fs.mkdirSync(workspace.path('node_modules'));
      fs.symlinkSync(path.join(CHECKOUT, 'node_modules/@angular'), workspace.path('node_modules/@angular'), 'junction');
      // The template that does not parse fails the run.
      const { status, output: log } = await run(workspace.root, [...CLI, '--output-path', output]);
      expect(status, log).toBe(1);
    } finally {
      workspace.remove();
    }
  });

  it('accounts for the findings and for what was not checked', async () => {
    const { page } = await open(report);
    expect(await texts(page, 'h1')).toEqual(['2 errors and 1 problem']);
    await page.getByRole('link', { name: 'See what was not checked' }).click();
    expect(await texts(page, '.problem .path, .unreachable .path')).toEqual([
      'Old src/old.html:1',
      'Cart src/cart.html:8',
    ]);
    await page.getByRole('link', { name: 'src/old.html:1' }).click();
    expect(await texts(page, 'h1, .problem .message')).toEqual(['Old', expect.stringContaining('closing tag')]);
  });

  it('marks a finding in the template and in its HTML, and links to its rule', async () => {
    const { page } = await open(report, '#/findings?rule=no-dup-id');
    const marked = async (pane: string): Promise<string> =>
      (await page.getByLabel(pane).locator('mark').allTextContents()).join('');
    expect(await marked('Template')).toBe('id="gift"');
    expect(await marked('Resulting HTML')).toBe('<span id="gift">');
    expect(await texts(page, '.when li')).toEqual(['items has 2 or more']);
    const docs = await page.getByTitle('Read about this rule').getAttribute('href');
    expect(fs.readFileSync(fileURLToPath(new URL(docs ?? '', page.url())), 'utf8')).toContain('no-dup-id');
  });

  it('follows a finding into the child, and on to the element that uses it', async () => {
    const { page } = await open(report, '#/findings?q=price');
    expect(await texts(page, '.chain li')).toEqual(['Cart', 'Price']);
    expect(await texts(page, '.trees .line:has(.changed)')).toEqual(['<div>', '<div>']);
    expect(await defectsOf(page)).toEqual([]);
    await page.getByRole('link', { name: 'Explore Cart' }).click();
    expect(await texts(page, 'a.picked')).toEqual(['<app-price', '<app-price']);
  });

  it('ties a variant to its branches, elements and unknown values', async () => {
    const { page, requests } = await open(report, '#/findings?rule=no-dup-id');
    await page.getByRole('link', { name: 'Explore Cart' }).click();
    await page.getByRole('button', { name: 'Preview' }).click();
    await settled(page);
    expect(await texts(page, 'a.picked')).toEqual(['<span', '<span', '<span']);
    expect(await texts(page, '.all-off')).toEqual(expect.arrayContaining(['<em>Nothing yet</em>', '<b>Beta</b>']));
    expect(await texts(page, '.code .unknown')).toEqual(['some random value', 'some random value']);
    expect(await texts(page, '.notes li')).toEqual([expect.stringContaining('item')]);
    expect(await page.frameLocator('iframe').getByRole('heading').textContent()).toBe('Cart 🛒');
    expect(await defectsOf(page)).toEqual([]);
    expect(requests).toHaveLength(2);
  });
});
