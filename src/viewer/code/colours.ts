import { scanMarkup, type Stretch, type Tag } from './markup';
import type { Span } from './spans';

export type Language = 'template' | 'html';

const BINDING = /^[[(*#@]/;
const BLOCK_OR_INTERPOLATION =
  /\{\{[^]*?\}\}|@(?:else if|if|else|for|empty|switch|case|default|defer|placeholder|loading|error|boundary|let)\b/g;

function coloursOfTag(text: string, tag: Tag, language: Language): Span[] {
  const spans: Span[] = [{ start: tag.start, end: tag.nameEnd, className: 'tag' }];
  for (const { name, value } of tag.attributes) {
    const isBinding = language === 'template' && BINDING.test(text.charAt(name.start));
    spans.push({ ...name, className: isBinding ? 'keyword' : 'attribute' });
    if (value) spans.push({ ...value, className: isBinding ? 'expression' : 'value' });
  }
  if (text[tag.end - 1] === '>') spans.push({ start: tag.end - 1, end: tag.end, className: 'tag' });
  return spans;
}

function coloursOfText(text: string, { start, end }: Stretch): Span[] {
  return Array.from(text.slice(start, end).matchAll(BLOCK_OR_INTERPOLATION), ({ 0: found, index }) => ({
    start: start + index,
    end: start + index + found.length,
    className: found.startsWith('@') ? 'keyword' : 'expression',
  }));
}

export function syntaxColours(text: string, language: Language): Span[] {
  return scanMarkup(text).flatMap((token): Span[] => {
    switch (token.kind) {
      case 'comment':
        return [{ start: token.start, end: token.end, className: 'comment' }];
      case 'text':
        return language === 'template' ? coloursOfText(text, token) : [];
      default:
        return coloursOfTag(text, token, language);
    }
  });
}
