import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { pageHtml } from '../../src/report/viewer';
import { describeInBrowser, reportFolder, texts } from './support/browser';
import { largeReport, shopReport } from './support/reports';

const SUB_PATH = '/jobs/12/artifacts/';

/** Serves a report folder below a sub-path for one test, and gives its URL. */
async function serve(folder: string, headers: http.OutgoingHttpHeaders): Promise<string> {
  const server = http.createServer(({ url = '' }, response) => {
    const file = path.join(folder, url.slice(SUB_PATH.length) || 'index.html');
    if (!url.startsWith(SUB_PATH) || !fs.existsSync(file)) return void response.writeHead(404).end();
    response.writeHead(200, { 'Content-Type': file.endsWith('.js') ? 'text/javascript' : 'text/html', ...headers });
    response.end(fs.readFileSync(file));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`;
}

function fileNames(requests: string[]): string[] {
  return requests.map((url) => path.posix.basename(new URL(url).pathname));
}

it('writes the same bytes for the same overview', () => {
  expect(pageHtml(shopReport().overview)).toBe(pageHtml(shopReport().overview));
});

describeInBrowser('loading', (open) => {
  const shop = reportFolder(shopReport());
  const withoutData = reportFolder({ ...shopReport(), details: {} });
  const large = reportFolder(largeReport());

  it("asks for nothing but a component's own detail, once", async () => {
    const { page, requests } = await open(shop);
    expect(fileNames(requests)).toEqual(['index.html']);
    await page.getByRole('link', { name: 'no-dup-id' }).click();
    await page.getByRole('link', { name: 'Explore Cart' }).click();
    expect(await texts(page, 'h1')).toEqual(['Cart']);
    expect(fileNames(requests)).toEqual(['index.html', 'cart.js']);
  });

  it.each([
    ['a sub-path', {}],
    ['a server that sandboxes it', { 'Content-Security-Policy': 'sandbox allow-scripts' }],
  ])('works from %s', async (_, headers) => {
    const url = await serve(shop, headers);
    const { page, requests } = await open(url, '#/component?id=cart');
    await page.getByRole('combobox', { name: 'State' }).selectOption('4');
    expect(await texts(page, '[aria-label="Variant"]')).toEqual(['<em>Help</em>']);
    expect(requests).toEqual([url, `${url}data/cart.js`]);
  });

  it('names the file that is missing, and still shows the finding', async () => {
    const { page, complaints } = await open(withoutData, '#/findings?rule=no-dup-id');
    expect(await texts(page, '.finding :is(h2, [role="alert"] code)')).toEqual(['Duplicate ID "row"', 'data/cart.js']);
    expect(complaints.splice(0)).toEqual([expect.stringContaining('ERR_FILE_NOT_FOUND')]);
  });

  it('keeps the document small for 1,000 components and 10,000 variants', async () => {
    expect(fs.statSync(path.join(large, 'index.html')).size).toBeLessThan(1_700_000);
    const { page, requests } = await open(large);
    expect(await texts(page, '.verdict p')).toEqual([expect.stringContaining('10,000 variants of 1,000 components')]);
    for (const name of ['Not checked 1,000', 'Components 1,000', 'Findings 2,000']) {
      await page.getByRole('navigation').getByRole('link', { name }).click();
      await page.getByLabel('Next page').click();
      expect(await texts(page, '.pager [aria-live]')).toEqual([expect.stringMatching(/^page 2 of [12]0$/)]);
      expect(await page.locator('*').count()).toBeLessThan(2000);
    }
    expect(requests).toHaveLength(3);
  });

  it('opens a link to a finding far down a long list', async () => {
    const { page } = await open(large, '#/findings?finding=cart999-no-dup-id');
    const row = await page.locator('.finding-list [aria-current]').boundingBox();
    expect(row?.y).toBeLessThan(800);
    expect(await texts(page, '.finding .path b')).toEqual(['Cart999']);
  });
});
