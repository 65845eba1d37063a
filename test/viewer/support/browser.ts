import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';
import { detailScript, pageHtml } from '../../../src/report/viewer';
import type { PageData } from './fixtures';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const NO_BROWSER = 'Chromium was not found. Put it on PATH, or set CHROME_BIN to it.';

function findChromium(): string | undefined {
  const folders = (process.env['PATH'] ?? '').split(path.delimiter);
  const onPath = folders.flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  return process.env['CHROME_BIN'] || onPath.find((file) => fs.existsSync(file));
}

export interface Visit {
  page: Page;
  /** The URL of every request so far. */
  requests: string[];
  /** Console errors and warnings, and uncaught errors. A test that ends with any fails. */
  complaints: string[];
}

/** Opens a URL, or the index.html of a report folder. */
export type Open = (report: string, hash?: string, options?: BrowserContextOptions) => Promise<Visit>;

/** One for each worker. Chromium ends when the worker's end of their pipe closes. */
let launched: Promise<Browser> | undefined;

/** A suite that needs the browser. Without one it is skipped aloud, except under CI, where it fails. */
export function describeInBrowser(title: string, define: (open: Open) => void): void {
  const executablePath = findChromium();
  const isSkipped = executablePath === undefined && !process.env['CI'];
  if (isSkipped) process.stderr.write(`Skipped the browser tests of "${title}". ${NO_BROWSER}\n`);

  describe.skipIf(isSkipped)(title, () => {
    let browser: Browser;
    beforeAll(async () => {
      if (executablePath === undefined) throw new Error(NO_BROWSER);
      browser = await (launched ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] }));
    });

    define(async (report, hash = '', options = {}) => {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      const visit: Visit = { page, requests: [], complaints: [] };
      page.setDefaultTimeout(20_000);
      page.on('request', (request) => visit.requests.push(request.url()));
      page.on('pageerror', (error) => visit.complaints.push(error.message));
      page.on('console', (message) => {
        if (['error', 'warning'].includes(message.type())) visit.complaints.push(message.text());
      });
      onTestFinished(async () => {
        await page.close();
        expect(visit.complaints).toEqual([]);
      });
      await page.goto(
        (report.startsWith('http:') ? report : pathToFileURL(path.join(report, 'index.html')).href) + hash,
      );
      await settled(page);
      return visit;
    });
  });
}

/** Waits until the page shows the view that its URL names, detail included. */
export async function settled(page: Page): Promise<void> {
  await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  await page.locator('.loading').waitFor({ state: 'detached' });
}

/** The texts of what `selector` matches, once the page has settled. */
export async function texts(page: Page, selector: string): Promise<string[]> {
  await settled(page);
  return (await page.locator(selector).allTextContents()).map((text) => text.trim());
}

/** A folder that lasts as long as the suite. Its name needs escaping in a URL. */
export function temporaryFolder(fill: (folder: string) => void | Promise<void>): string {
  const folder = path.join(os.tmpdir(), `report page é ${randomUUID()}`);
  beforeAll(async () => {
    fs.mkdirSync(folder);
    await fill(folder);
  });
  afterAll(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function reportFolder({ overview, details }: PageData): string {
  return temporaryFolder((folder) => {
    fs.mkdirSync(path.join(folder, 'data'));
    fs.writeFileSync(path.join(folder, 'index.html'), pageHtml(overview));
    for (const [id, detail] of Object.entries(details)) {
      fs.writeFileSync(path.join(folder, 'data', `${id}.js`), detailScript(id, detail));
    }
  });
}
