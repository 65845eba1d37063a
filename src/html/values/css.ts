import { createRequire } from 'node:module';
import type * as CssTree from 'css-tree';
import { splitOutsideBrackets } from '../../support/text';
import type { ValueFault } from './fault';

/** Loading css-tree takes as long as checking many templates, and few have a value that needs it. */
export function loadCssTree(): typeof CssTree {
  return createRequire(__filename)('css-tree') as typeof CssTree;
}

function parse(text: string, context: string): CssTree.CssNode | undefined {
  let isValid = true;
  try {
    const tree = loadCssTree().parse(text, { context, positions: true, onParseError: () => (isValid = false) });
    return isValid ? tree : undefined;
  } catch {
    return undefined;
  }
}

export function isMediaQueryList(text: string): boolean {
  const tree = parse(text.trim(), 'mediaQueryList');
  // `GeneralEnclosed` is the syntax that CSS reserves for the future, which never matches.
  return tree !== undefined && !loadCssTree().find(tree, ({ type }) => String(type) === 'GeneralEnclosed');
}

function isSize(text: string): boolean {
  const tree = text.startsWith('-') ? undefined : parse(text, 'value');
  return tree !== undefined && !loadCssTree().lexer.matchType('length', tree).error;
}

export function startsWithAuto(sizes: string): boolean {
  return /^\s*auto\s*(,|$)/i.test(sizes);
}

/** https://html.spec.whatwg.org/multipage/images.html#sizes-attributes */
export function checkSizes(text: string): ValueFault | undefined {
  const entries = splitOutsideBrackets(text.replace(/\/\*.*?\*\//gs, ' '), /,/);
  if (startsWithAuto(entries[0] ?? '')) entries.shift();
  for (const [at, entry] of entries.entries()) {
    const words = splitOutsideBrackets(entry.replace(/\)(?=[\w.])/g, ') '), /\s/).filter(Boolean);
    const [size = '', condition] = [words.pop(), words.join(' ')];
    const isLast = at === entries.length - 1;
    if (!isSize(size)) return { expected: 'a list of lengths, such as "(min-width: 60em) 50vw, 100vw"', breaks: true };
    if (condition === '' && !isLast)
      return { expected: 'a list with a media condition on every size but the last', breaks: true };
    if (condition !== '' && !(/^(not\s+)?\(/i.test(condition) && isMediaQueryList(condition)))
      return { expected: 'a list with media conditions such as "(min-width: 60em)"', breaks: true };
  }
  return undefined;
}
