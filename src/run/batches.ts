import { listPageComponents } from '../model/page-components';
import type { Job } from '../model/result';
import { getOrCreate, splitIntoChunks } from '../support/records';
import type { CheckContext } from '../template-checker';

const PAGES_PER_BATCH = 16;

/**
 * The units that threads take, the largest first so that no thread is left with one at the end. Pages with the same
 * innermost component stay together, so that one thread plans it for all of them.
 */
export function splitIntoBatches(jobs: Job[], { linked }: CheckContext, componentsPerBatch: number): Job[][] {
  const measure = (id: string): number => linked.directives[id]?.template?.text.length ?? 0;
  const components = jobs.filter(({ page }) => !page).sort((a, b) => measure(b.id) - measure(a.id));
  const pages = new Map<string, Job[]>();
  for (const job of jobs)
    if (job.page) getOrCreate(pages, listPageComponents(job.page).at(-1) ?? '', () => []).push(job);
  return [
    ...splitIntoChunks(components, Math.max(1, Math.min(componentsPerBatch, components.length))),
    ...[...pages]
      .sort(([a], [b]) => measure(b) - measure(a))
      .flatMap(([, some]) => splitIntoChunks(some, PAGES_PER_BATCH)),
  ];
}
