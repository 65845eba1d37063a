import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Variants repeat each other, so even the fastest compression makes them a twentieth of their size. */
export function pack(texts: string[]): string {
  return deflateRawSync(JSON.stringify(texts), { level: 1 }).toString('base64');
}

export function unpack(packed: string): string[] {
  return JSON.parse(inflateRawSync(Buffer.from(packed, 'base64')).toString()) as string[];
}
