import { listPageComponents } from '../model/page-components';
import type { Job } from '../model/result';
import { getOrCreate, splitIntoChunks } from '../support/records';
import type { CheckContext } from '../check/dispatcher';

const PAGES_PER_BATCH = 16;

/**
 * The units that threads take, the largest first so that no thread is left with one at the end. Pages with the same
 * innermost component stay together, so that one thread plans it for all of them.
 */
export function splitIntoBatches(jobs: Job[], { linked }: CheckContext, needsAllAtOnce: boolean): Job[][] {
  const measure = (id: string): number => linked.directives[id]?.template?.text.length ?? 0;
  const components = jobs.filter(({ page }) => !page).sort((a, b) => measure(b.id) - measure(a.id));
  const pages = new Map<string, Job[]>();
  for (const job of jobs)
    if (job.page) getOrCreate(pages, listPageComponents(job.page).at(-1) ?? '', () => []).push(job);
  return [
    // A batch keeps the renders of all its components in memory, so it has just one unless a validator needs more.
    ...splitIntoChunks(components, needsAllAtOnce ? Math.max(1, components.length) : 1),
    ...[...pages]
      .sort(([a], [b]) => measure(b) - measure(a))
      .flatMap(([, some]) => splitIntoChunks(some, PAGES_PER_BATCH)),
  ];
}
