import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Variants repeat each other, so even the fastest compression makes them a twentieth of their size. */
export function pack(texts: string[]): string {
  const lengths = JSON.stringify(texts.map(({ length }) => length));
  return deflateRawSync(`${lengths}\n${texts.join('')}`, { level: 1 }).toString('base64');
}

export function unpack(packed: string): string[] {
  const whole = inflateRawSync(Buffer.from(packed, 'base64')).toString();
  let at = whole.indexOf('\n') + 1;
  return (JSON.parse(whole.slice(0, at)) as number[]).map((length) => whole.slice(at, (at += length)));
}
