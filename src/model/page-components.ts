import type { Page, PageComponent } from './page';

function listIds({ id, outlets }: PageComponent): string[] {
  return [id, ...Object.values(outlets).flatMap(listIds)];
}

/** The ids of a page's bootstrapped and routed components, outermost first. A dialog's opener and content come last. */
export function listPageComponents({ roots, overlay }: Pick<Page, 'roots' | 'overlay'>): string[] {
  const ids = roots.flatMap(listIds);
  if (!overlay) return ids;
  const { opener = [], content } = overlay;
  return [...new Set([...ids, opener].flat())].filter((id) => id !== content.component).concat(content.component);
}
