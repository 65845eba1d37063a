/** Looks up a user's name, which may well be `constructor` or `toString`. */
export function getOwn<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A `Map` or a `WeakMap`. */
interface Table<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** The entry for `key`, made on first use. */
export function getOrCreate<K, V>(map: Table<K, V>, key: K, make: () => V): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const made = make();
  map.set(key, made);
  return made;
}

export function splitIntoChunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** For an index or key that is known to be present. */
export function assertDefined<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('A value that must exist is missing.');
  return value;
}

/** `starts`, and all that `next` leads to from them at any depth. */
export function collectReachable<T>(starts: Iterable<T>, next: (item: T) => Iterable<T> | undefined): Set<T> {
  const reached = new Set(starts);
  for (const item of reached) for (const further of next(item) ?? []) reached.add(further);
  return reached;
}

/** For each target of the edges, the keys that lead to it. */
export function reverseEdges(edges: Iterable<readonly [string, Iterable<string>]>): Map<string, string[]> {
  const reversed = new Map<string, string[]>();
  for (const [from, targets] of edges) for (const to of targets) getOrCreate(reversed, to, () => []).push(from);
  return reversed;
}

export function areSameItems<T>(
  a: readonly T[],
  b: readonly T[],
  isSame: (a: T, b: T) => boolean = Object.is,
): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!isSame(a[at] as T, b[at] as T)) return false;
  return true;
}
