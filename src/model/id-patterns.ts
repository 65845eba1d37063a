/** Marks the unknown part of an id. */
export const WILDCARD = '\u0000';

/** Whether an id with unknown parts may be `id`. */
export function matchesPattern(pattern: string, id: string): boolean {
  const parts = pattern.split(WILDCARD);
  return parts.length === 1 ? pattern === id : id.startsWith(parts[0] ?? '') && id.endsWith(parts.at(-1) ?? '');
}
