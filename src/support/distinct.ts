/** The first item of each key. By default, items are the same if their JSON is. */
export function dropRepeats<T>(items: T[], getKey: (item: T) => unknown = (item) => JSON.stringify(item)): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size < seen.add(getKey(item)).size);
}
