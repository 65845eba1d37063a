/** Marks the unknown part of an id. */
export const WILDCARD = '\u0000';

/** Whether an id with unknown parts may be `id`. */
export function matchesPattern(pattern: string, id: string): boolean {
  const first = pattern.indexOf(WILDCARD);
  if (first < 0) return pattern === id;
  return id.startsWith(pattern.slice(0, first)) && id.endsWith(pattern.slice(pattern.lastIndexOf(WILDCARD) + 1));
}
