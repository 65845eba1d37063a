import { compile, configure, type Application, type State } from './application';
import { PlatformLocation } from '@angular/common';
import { MockPlatformLocation } from '@angular/common/testing';
import { bootstrapApplication } from '@angular/platform-browser';

declare const document: { open(): void; write(html: string): void; close(): void };

/** Runs in the browser: has it parse each page, hydrates that, and gives the first error. */
export async function hydrate(application: Application, pages: { state: State; url: string; html: string }[]) {
  let current: State = {};
  const types = compile(application, () => current);
  for (const { state, url, html } of pages) {
    current = state;
    document.open();
    document.write(html);
    document.close();
    const errors: unknown[] = [];
    try {
      // The page is a file, so the router gets its URL from Angular's stand-in for the browser's location.
      const location = new MockPlatformLocation({ startUrl: `http://localhost${url}`, appBaseHref: '/' });
      const providers = [
        configure(application, types, errors).providers,
        { provide: PlatformLocation, useValue: location },
      ];
      const running = await bootstrapApplication(types.at(-1)!, { providers });
      await running.whenStable();
      // Each level of `@defer` blocks hydrates in a task of its own.
      for (let level = 0; application.isIncremental && level < 4; level++) {
        await new Promise((done) => setTimeout(done));
        await running.whenStable();
      }
      running.destroy();
    } catch (error) {
      errors.push(error);
    }
    if (errors.length > 0) return `${String(errors[0]).split('\n')[0]} in ${html}`;
  }
  return undefined;
}
