// A forgiving scanner, for display only. A real HTML parser would repair the very nesting that the page has to show.

export interface Stretch {
  start: number;
  end: number;
}

export interface Attribute {
  name: Stretch;
  /** With its quotes. */
  value?: Stretch;
}

export interface Tag extends Stretch {
  kind: 'open' | 'close';
  /** In lower case. */
  name: string;
  nameEnd: number;
  attributes: Attribute[];
}

export type Token = Tag | (Stretch & { kind: 'text' | 'comment' });

const RAW_TEXT_ELEMENTS: ReadonlySet<string> = new Set(['script', 'style']);

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Just past the next `closer`, or the end of the text. */
function past(closer: string, text: string, offset: number): number {
  const found = text.indexOf(closer, offset);
  return found < 0 ? text.length : found + closer.length;
}

function scanTag(text: string, start: number, opening: string): Tag {
  const nameEnd = start + opening.length;
  const attributes: Attribute[] = [];
  const pattern = /([\s/]*)([^\s/>][^\s/>=]*)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s>]+))?/y;
  let offset = nameEnd;
  for (let match; (match = matchAt(pattern, text, offset));) {
    const [whole, space = '', name = '', value] = match;
    const nameStart = offset + space.length;
    offset += whole.length;
    attributes.push({
      name: { start: nameStart, end: nameStart + name.length },
      value: value === undefined ? undefined : { start: offset - value.length, end: offset },
    });
  }
  const kind = opening[1] === '/' ? 'close' : 'open';
  const name = opening.slice(kind === 'close' ? 2 : 1).toLowerCase();
  return { kind, name, start, nameEnd, end: past('>', text, offset), attributes };
}

function scanToken(text: string, start: number, previous: Token | undefined): Token {
  if (previous?.kind === 'open' && RAW_TEXT_ELEMENTS.has(previous.name)) {
    const end = text.indexOf(`</${previous.name}`, start);
    if (end > start) return { kind: 'text', start, end };
  }
  if (text.startsWith('<!', start)) {
    return { kind: 'comment', start, end: past(text.startsWith('<!--', start) ? '-->' : '>', text, start) };
  }
  const opening = matchAt(/<\/?[a-z][^\s/>]*/iy, text, start);
  if (opening) return scanTag(text, start, opening[0]);
  return { kind: 'text', start, end: matchAt(/<(?:\/?[a-z]|!)/gi, text, start + 1)?.index ?? text.length };
}

/** Tokens that cover the text without a gap. */
export function scanMarkup(text: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < text.length;) {
    const token = scanToken(text, offset, tokens.at(-1));
    tokens.push(token);
    offset = token.end;
  }
  return tokens;
}
