import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import axe from 'axe-core';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { InputError } from './errors.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function findChromium() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = folders.flatMap((folder) => NAMES.map((name) => path.join(folder, name)));
  const { CHROME_BIN } = process.env;
  const found = (CHROME_BIN ? [CHROME_BIN] : onPath).find((file) => fs.existsSync(file));
  if (found) return found;
  throw new InputError(`Chromium was not found at ${CHROME_BIN || 'PATH'}. Put it on PATH, or set CHROME_BIN to it.`);
}

async function bundlePageScript() {
  const entry = fileURLToPath(new URL('page/main.mjs', import.meta.url));
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, write: false, format: 'iife' });
  return outputFiles[0].text;
}

/**
 * Opens a page that can reach the origin of `url` and nothing else. `refused` gathers the other origins that it tried, and
 * `failures` what may have kept the application from rendering.
 */
export async function openBrowser(url) {
  const { origin } = new URL(url);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      // Preconnections and WebRTC do not pass through the routes below.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    ],
  });
  try {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      acceptDownloads: false,
      bypassCSP: true,
      serviceWorkers: 'block',
    });
    const refused = new Set();
    await context.route(
      (target) => target.origin !== origin,
      (route) => {
        refused.add(new URL(route.request().url()).origin);
        return route.abort();
      },
    );
    await context.routeWebSocket(/./, (socket) => {
      refused.add(new URL(socket.url()).origin);
      return socket.close();
    });
    const page = await context.newPage();
    await page.addInitScript({ content: `if (window === window.top) {\n${axe.source}\n}` });
    await page.addInitScript({ content: await bundlePageScript() });
    const failures = new Set();
    page.on('pageerror', ({ message }) => failures.add(`Uncaught error: ${message.split('\n')[0]}`));
    page.on('response', (response) => {
      const isNeeded = /^(fetch|script|stylesheet|xhr)$/.test(response.request().resourceType());
      if (isNeeded && response.status() === 404) failures.add(`Not in the build: ${new URL(response.url()).pathname}`);
    });
    page.on('popup', (popup) => popup.close().catch(() => {}));
    // With a listener, the browser shows no file chooser.
    page.on('filechooser', () => {});
    return { page, context, refused, failures, version: browser.version(), close: () => browser.close() };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
