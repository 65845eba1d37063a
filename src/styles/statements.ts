/** A rule, an at-rule or a declaration of CSS, SCSS, Sass or Less. */
export interface Statement {
  /** What stands before its block or its semicolon, without comments. */
  prelude: string;
  block?: Statement[];
}

/** Stands for an interpolation, whose text only the preprocessor knows. It is a valid CSS identifier. */
export const UNKNOWN = '_unknown_';

const STRING = String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'`;
const INTERPOLATION = String.raw`[#@]\{(?:[^{}]|\{[^{}]*\})*\}`;
const URL_TOKEN = String.raw`url\([^'"()]*\)`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)|//[^\n]*`;
const TOKEN = new RegExp([STRING, INTERPOLATION, URL_TOKEN, COMMENT, String.raw`\\.|[{};]`].join('|'), 'g');

function isComment(token: string): boolean {
  return token.startsWith('/');
}

/**
 * Splits a style sheet into its nested statements. One tolerant scanner serves all four languages, as only their
 * blocks are needed and a preprocessor may not be installed.
 */
export function parseStatements(text: string): Statement[] {
  const root: Statement[] = [];
  const open = [root];
  let [prelude, done] = ['', 0];
  for (const { 0: token, index } of `${text}\n;`.matchAll(TOKEN)) {
    prelude += text.slice(done, index);
    done = index + token.length;
    if (token.length > 1) {
      prelude += isComment(token) ? ' ' : /^[#@]/.test(token) ? UNKNOWN : token;
      continue;
    }
    const block = token === '{' ? [] : undefined;
    if (block ?? prelude.trim()) open.at(-1)?.push({ prelude: prelude.trim().replace(/\s+/g, ' '), block });
    if (block) open.push(block);
    else if (token === '}' && open.length > 1) open.pop();
    prelude = '';
  }
  return root;
}

/** Writes Sass's indented syntax with braces and semicolons: https://sass-lang.com/documentation/syntax/#the-indented-syntax */
export function addBraces(text: string): string {
  const lines = text
    .replace(/^([ \t]*)\/[/*].*(\n\1[ \t].*)*/gm, '')
    .replace(TOKEN, (token) => (isComment(token) ? '' : token))
    .replace(/,\s*\n\s*/g, ', ')
    .split('\n')
    .filter((line) => line.trim());
  const depths: number[] = [];
  const written = lines.map((line, at) => {
    const [depth, next = 0] = [line.search(/\S/), lines[at + 1]?.search(/\S/)];
    const statement = line
      .trim()
      .replace(/^=/, '@mixin ')
      .replace(/^\+(?=\S)/, '@include ');
    if (next > depth) return depths.push(depth) && `${statement}{`;
    const closed = depths.splice(depths.filter((open) => open < next).length);
    return `${statement};${'}'.repeat(closed.length)}`;
  });
  return written.join('\n');
}
