import type { Job } from '../model/result';
import { hashContent } from '../support/hash';

/** A name that every file system takes, and that cannot lead out of its folder. */
function safeSegment(segment: string): string {
  if (segment === '..') return '_outside';
  const plain = segment.replace(/[<>:"\\|?*\p{Cc}]|[. ]$/gu, '_');
  return Buffer.byteLength(plain) > 200 ? `${plain.slice(0, 40)}-${hashContent(plain)}` : plain;
}

/** Gives each component its place under `variants/`. Places that differ only in case are one on some disks. */
export function assignPlaces(components: { id: string; name: string; file: string }[]): Job[] {
  const taken = new Set<string>();
  return components.map(({ id, name, file }) => {
    const wanted = ['variants', ...file.replace(/\.[^./]+$/, '').split('/'), name].map(safeSegment).join('/');
    let base = wanted;
    for (let copy = 2; taken.has(base.normalize().toLowerCase()); copy++) base = `${wanted}~${copy}`;
    taken.add(base.normalize().toLowerCase());
    return { id, base };
  });
}

/** The component's name on the report page, and in `data/`. */
export function hashPageId(id: string): string {
  return hashContent(id).slice(0, 12);
}
