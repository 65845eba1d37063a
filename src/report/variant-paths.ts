import type { Job } from '../model/result';
import { hashContent } from '../support/hash';

/** A name that every file system takes, and that cannot lead out of its folder. */
function toSafeSegment(segment: string): string {
  if (segment === '..') return '_outside';
  const plain = segment.replace(/[<>:"\\|?*\p{Cc}]|[. ]$/gu, '_');
  return Buffer.byteLength(plain) > 200 ? `${plain.slice(0, 40)}-${hashContent(plain)}` : plain;
}

/** Gives out paths that no other has. Paths that differ only in case are one on some disks. */
function createPathClaimer(): (segments: string[]) => string {
  const copies = new Map<string, number>();
  const claim = (wanted: string): string => {
    const key = wanted.normalize().toLowerCase();
    const copy = (copies.get(key) ?? 0) + 1;
    copies.set(key, copy);
    return copy === 1 ? wanted : claim(`${wanted}~${copy}`);
  };
  return (segments) => claim(segments.map(toSafeSegment).join('/'));
}

/** Gives each component its place under `variants/`. */
export function assignPlaces(components: { id: string; name: string; file: string }[]): Job[] {
  const claim = createPathClaimer();
  return components.map(({ id, name, file }) => ({
    id,
    base: claim(['variants', ...file.replace(/\.[^./]+$/, '').split('/'), name]),
  }));
}

/** For each page, the path of its documents under `pages/`, up to their number. */
export function assignPagePlaces(pages: { route: string }[]): string[] {
  const claim = createPathClaimer();
  return pages.map(({ route }) => claim(['pages', ...route.split('/').filter(Boolean), 'page']));
}

/** The name of a component or a page on the report page, and in `data/`. */
export function hashDataId(id: string): string {
  return hashContent(id).slice(0, 12);
}

/** The path of a dialog's files under `overlays/`, up to their number. */
export function placeOverlay(name: string, hash: string): string {
  return `overlays/${toSafeSegment(`${name.replace('#', '.')}-${hash.slice(0, 8)}`)}`;
}
