import type { Params } from '../address';

/** One way to narrow a list. An item passes when the chosen value is among its own. */
export interface Facet<T> {
  param: string;
  label: string;
  /** Stands for the absence of a choice. */
  anyLabel: string;
  /** Applies when there is no choice. */
  fallback?: string;
  getValues(item: T): string[];
  /** A fixed set of values and their labels. Without it, the values are those that the items have. */
  labels?: Record<string, string>;
}

export interface Filters<T> {
  /** What the search looks through. */
  getText(item: T): string;
  facets: Facet<T>[];
}

export interface Choice {
  value: string;
  label: string;
  count: number;
}

export function applyFilters<T>(items: T[], { getText, facets }: Filters<T>, params: Params): T[] {
  const words = params['q']?.toLowerCase().split(/\s+/) ?? [];
  const passes = (item: T, facet: Facet<T>): boolean => {
    const chosen = params[facet.param] ?? facet.fallback;
    return chosen === undefined || facet.getValues(item).includes(chosen);
  };
  return items.filter((item) => {
    if (!facets.every((facet) => passes(item, facet))) return false;
    const text = words.length > 0 ? getText(item).toLowerCase() : '';
    return words.every((word) => text.includes(word));
  });
}

/** A facet's values, each with the number of items that choosing it would leave. */
export function listChoices<T>(items: T[], filters: Filters<T>, facet: Facet<T>, params: Params): Choice[] {
  const others = { ...filters, facets: filters.facets.filter((other) => other !== facet) };
  const counts = new Map(Object.keys(facet.labels ?? {}).map((value) => [value, 0]));
  const chosen = params[facet.param];
  if (chosen !== undefined) counts.set(chosen, 0);
  for (const value of applyFilters(items, others, params).flatMap(facet.getValues)) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const labels = new Map(Object.entries(facet.labels ?? {}));
  const values = facet.labels ? [...counts.keys()] : [...counts.keys()].sort();
  return values
    .filter((value) => value !== facet.fallback || value === chosen)
    .map((value) => ({ value, label: labels.get(value) ?? value, count: counts.get(value) ?? 0 }));
}

export function folderFacet<T extends { file: string }>(): Facet<T> {
  return {
    param: 'folder',
    label: 'Folder',
    anyLabel: 'All folders',
    getValues({ file }) {
      const folders = file.split('/').slice(0, -1);
      return folders.map((_, depth) => folders.slice(0, depth + 1).join('/'));
    },
  };
}
