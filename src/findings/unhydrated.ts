import { CITES_HYDRATION } from '../model/hydration';
import { getOrCreate } from '../support/records';

/**
 * The components that Angular never hydrates, because every use of them is skipped or is not rendered on the server.
 * `dependencies` has what each component or page uses, and `skipped` those of them that it uses only so.
 */
export function findUnhydrated(
  dependencies: Record<string, string[]>,
  skipped: ReadonlyMap<string, string[] | undefined>,
): Set<string> {
  const users = new Map<string, string[]>();
  for (const [user, used] of Object.entries(dependencies))
    for (const id of used) if (id !== user) getOrCreate(users, id, () => []).push(user);
  const unhydrated = new Set<string>();
  const queue = [...skipped.values()].flatMap((ids) => ids ?? []);
  for (const id of queue) {
    const isSkipped = (user: string): boolean => unhydrated.has(user) || Boolean(skipped.get(user)?.includes(id));
    if (unhydrated.has(id) || !users.get(id)?.every(isSkipped)) continue;
    unhydrated.add(id);
    queue.push(...(dependencies[id] ?? []));
  }
  return unhydrated;
}

/** A finding of a component that is never hydrated: gone if it is only about hydration, and else silent on that. */
export function withoutHydration<Finding extends { rule: string; message: string; aliases: string[] }>(
  finding: Finding,
): Finding[] {
  const { rule, message, aliases } = finding;
  if (rule === 'hydration' || (rule === 'browser-repair' && aliases.length === 0)) return [];
  return [{ ...finding, message: message.replace(CITES_HYDRATION, '') }];
}
