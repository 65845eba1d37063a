import { compile, configure, type Application, type State } from './application';
import { bootstrapApplication } from '@angular/platform-browser';

declare const document: { open(): void; write(html: string): void; close(): void };

/** Runs in the browser: has it parse each page, hydrates that, and gives the first error. */
export async function hydrate(application: Application, pages: { state: State; html: string }[]) {
  let current: State = {};
  const root = compile(application, () => current);
  for (const { state, html } of pages) {
    current = state;
    document.open();
    document.write(html);
    document.close();
    const errors: unknown[] = [];
    try {
      const running = await bootstrapApplication(root, configure(application, errors));
      await running.whenStable();
      running.destroy();
    } catch (error) {
      errors.push(error);
    }
    if (errors.length > 0) return `${String(errors[0]).split('\n')[0]} in ${html}`;
  }
  return undefined;
}
