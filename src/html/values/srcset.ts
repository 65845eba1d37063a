// https://html.spec.whatwg.org/multipage/images.html#srcset-attributes
import { splitTokens, type ValueFault } from './fault';
import { checkUrl } from './urls';

/** A URL may hold commas, so only one at its end or after its descriptors ends a candidate. */
const CANDIDATE = /\s*(?:(\S*?)(,)(?=\s|$)|(\S+)([^,]*)(,?))/gy;
const DESCRIPTOR = /^(\d+w|(\d+(\.\d+)?|\.\d+)([eE][+-]?\d+)?x)$/;

interface ImageCandidate {
  url: string;
  descriptors: string[];
}

function parseCandidates(text: string): ImageCandidate[] {
  return [...text.matchAll(CANDIDATE)].map(([, bare, , url, descriptors]) => ({
    url: bare ?? url ?? '',
    descriptors: splitTokens(descriptors ?? ''),
  }));
}

/** Whether it gives the widths of its images, and not their pixel densities. */
export function hasWidths(srcset: string): boolean {
  return parseCandidates(srcset).some(({ descriptors }) => /^\d+w$/.test(descriptors[0] ?? ''));
}

export function checkSrcset(text: string): ValueFault | undefined {
  const candidates = parseCandidates(text);
  if (candidates.length === 0) return { expected: 'a list of at least one image' };
  if (/,\s*$/.test(text) || candidates.some(({ url }) => /^$|^,|,$/.test(url)))
    return { expected: 'a list with one comma between two images, and no other' };
  const seen = new Set<string>();
  const isByWidth = hasWidths(text);
  for (const { url, descriptors } of candidates) {
    const [descriptor = '1x', ...more] = descriptors;
    const fault = checkUrl(url, false);
    if (fault) return { expected: `a list in which each image has ${fault.expected}`, breaks: fault.breaks };
    if (more.length > 0 || !DESCRIPTOR.test(descriptor) || parseFloat(descriptor) === 0)
      return { expected: 'a list of URLs, each with one width or density such as "640w" or "2x"', breaks: true };
    if (descriptor.endsWith('w') !== isByWidth) return { expected: 'a list with a width for every image or for none' };
    const key = String(parseFloat(descriptor));
    if (seen.has(key)) return { expected: `a list with only one image for "${descriptor}"`, breaks: true };
    seen.add(key);
  }
  return undefined;
}
