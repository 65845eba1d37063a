// The mistakes that people make, of those in https://url.spec.whatwg.org/#validation-error
import type { ValueFault } from './fault';

const BASE = 'https://example.com/';
const SCHEME = /^[a-z][a-z\d+.-]*(?=:)/i;
const WEB_SCHEME = /^(https?|ftp|wss?)$/i;
const BAD_ESCAPE = /%(?![\da-f]{2})/gi;
const PORT = /^(?:[a-z]+:)?\/\/(?:[^/?#]*@)?(?:\[[^\]]*\]|[^/?#:@[]*):([^/?#@]*)(?:[/?#]|$)/i;

function trimUrl(text: string): string {
  return text.replace(/^[ \t\n\f\r]+|[ \t\n\f\r]+$/g, '');
}

function resolve(url: string): string | undefined {
  return URL.canParse(url, BASE) ? new URL(url, BASE).href : undefined;
}

/** `joined` is the URL without its tabs and line breaks. A value is corrected only to what browsers already read it as. */
function mendSpaces(url: string, joined: string): Pick<ValueFault, 'corrected' | 'suggested'> {
  if (/[\t\n\r]/.test(url)) return { suggested: joined.replaceAll(' ', '') };
  const escaped = joined.replaceAll(' ', '%20');
  if (resolve(escaped) === resolve(url)) return { corrected: escaped };
  // A telephone number has hyphens in place of spaces: https://www.rfc-editor.org/rfc/rfc3966#section-5.1.1
  return { suggested: joined.replace(/^([^:]*:) +/, '$1').replace(/ +/g, /^tel:/i.test(url) ? '-' : '%20') };
}

export function checkUrl(text: string, mayBeEmpty: boolean): ValueFault | undefined {
  const url = trimUrl(text);
  if (url === '') return mayBeEmpty ? undefined : { expected: 'a URL that is not empty' };
  const scheme = SCHEME.exec(url)?.[0];
  if (/^(javascript|data)$/i.test(scheme ?? '')) return undefined;
  const isWeb = scheme === undefined || WEB_SCHEME.test(scheme);

  if (isWeb && !URL.canParse(url, scheme ? undefined : BASE)) {
    const port = PORT.exec(url)?.[1] ?? '';
    const isPort = /^\d*$/.test(port) && Number(port) < 2 ** 16;
    return { expected: isPort ? 'a URL with a valid host' : 'a URL with a port from 0 to 65535', breaks: true };
  }
  // Browsers drop tabs and line breaks, and read a backslash before the query as a slash.
  const joined = url.replace(/[\t\n\r]/g, '');
  const slashed = isWeb ? joined.replace(/^[^?#]*/, (path) => path.replaceAll('\\', '/')) : joined;
  if (/[ \t\n\r]/.test(url)) return { expected: 'a URL, with "%20" for a space', ...mendSpaces(url, slashed) };
  if (slashed !== url) return { expected: 'a URL, with "/" for a backslash', corrected: slashed };
  if (isWeb && scheme && !url.startsWith('//', scheme.length + 1))
    return { expected: `a URL with "//" after "${scheme}:"`, breaks: true, suggested: url.replace(/:\/?/, '://') };
  const escaped = url.replace(BAD_ESCAPE, '%25');
  return escaped === url ? undefined : { expected: 'a URL, with "%25" for a percent sign', suggested: escaped };
}

export function isAbsoluteUrl(text: string): boolean {
  return URL.canParse(text);
}
