// The mistakes that people make, of those in https://url.spec.whatwg.org/#validation-error
import type { ValueFault } from './fault';

const SCHEME = /^[a-z][a-z\d+.-]*(?=:)/i;
const WEB_SCHEME = /^(https?|ftp|wss?)$/i;
const BAD_ESCAPE = /%(?![\da-f]{2})/gi;
const PORT = /^(?:[a-z]+:)?\/\/(?:[^/?#]*@)?(?:\[[^\]]*\]|[^/?#:@[]*):([^/?#@]*)(?:[/?#]|$)/i;

function trimUrl(text: string): string {
  return text.replace(/^[ \t\n\f\r]+|[ \t\n\f\r]+$/g, '');
}

export function checkUrl(text: string, mayBeEmpty: boolean): ValueFault | undefined {
  const url = trimUrl(text);
  if (url === '') return mayBeEmpty ? undefined : { expected: 'a URL that is not empty' };
  const scheme = SCHEME.exec(url)?.[0];
  if (/^(javascript|data)$/i.test(scheme ?? '')) return undefined;
  const isWeb = scheme === undefined || WEB_SCHEME.test(scheme);

  if (isWeb && !URL.canParse(url, scheme ? undefined : 'https://example.com/')) {
    const port = PORT.exec(url)?.[1] ?? '';
    const isPort = /^\d*$/.test(port) && Number(port) < 2 ** 16;
    return { expected: isPort ? 'a URL with a valid host' : 'a URL with a port from 0 to 65535', breaks: true };
  }
  // Browsers drop tabs and line breaks, and read a backslash before the query as a slash.
  const joined = url.replace(/[\t\n\r]/g, '');
  const slashed = isWeb ? joined.replace(/^[^?#]*/, (path) => path.replaceAll('\\', '/')) : joined;
  // A `tel:` URL has no use for a space, escaped or not.
  const corrected = slashed.replaceAll(' ', /^tel$/i.test(scheme ?? '') ? '-' : '%20');
  const remedy = joined === url ? { corrected } : { suggested: slashed.replaceAll(' ', '') };
  if (/[ \t\n\r]/.test(url)) return { expected: 'a URL, with "%20" for a space', ...remedy };
  if (slashed !== url) return { expected: 'a URL, with "/" for a backslash', corrected };
  if (isWeb && scheme && !url.startsWith('//', scheme.length + 1))
    return { expected: `a URL with "//" after "${scheme}:"`, breaks: true, suggested: url.replace(/:\/?/, '://') };
  const escaped = url.replace(BAD_ESCAPE, '%25');
  return escaped === url ? undefined : { expected: 'a URL, with "%25" for a percent sign', suggested: escaped };
}

export function isAbsoluteUrl(text: string): boolean {
  return URL.canParse(text);
}
