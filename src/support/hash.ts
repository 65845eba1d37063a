import { hash } from 'node:crypto';

/** A short content hash, safe as a file name on any file system. */
export function hashContent(content: string | Buffer): string {
  return hash('sha1', content).slice(0, 20);
}
