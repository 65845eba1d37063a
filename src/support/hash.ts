import { createHash } from 'node:crypto';

/** A short content hash, safe as a file name on any file system. */
export function hashOf(content: string | Buffer): string {
  return createHash('sha1').update(content).digest('hex').slice(0, 20);
}
