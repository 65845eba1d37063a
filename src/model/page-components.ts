import type { Page, PageComponent } from './page';

function listIds({ id, outlets }: PageComponent): string[] {
  return [id, ...Object.values(outlets).flatMap(listIds)];
}

/** The ids of a page's bootstrapped and routed components, outermost first. */
export function listPageComponents({ roots }: Pick<Page, 'roots'>): string[] {
  return roots.flatMap(listIds);
}
