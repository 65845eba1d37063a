// https://eslint.org/docs/latest/use/configure/rules#using-configuration-comments-1
const COMMENT = /<!--\s*eslint-(disable-next-line|disable-line|disable|enable)(?=\s|-->)([^]*?)-->/g;

function countLines(text: string, end: number): number {
  return text.slice(0, end).split('\n').length;
}

/**
 * Whether an `<!-- eslint-disable… -->` comment in an inline template covers `offset` for a rule.
 * In a TypeScript file ESLint sees such a comment only as part of a string.
 */
export function isDisabledInTemplate(template: string, offset: number, ruleId: string): boolean {
  const line = countLines(template, offset);
  let isInDisabledRange = false;
  for (const { 0: comment, 1: kind, 2: rest = '', index } of template.matchAll(COMMENT)) {
    const rules = rest.replace(/\s-{2,}\s[^]*/, '').match(/[^\s,'"]+/g);
    if (rules && !rules.includes(ruleId)) continue;
    const lastLine = countLines(template, index + comment.length);
    if (lastLine === (kind === 'disable-line' ? line : kind === 'disable-next-line' ? line - 1 : NaN)) return true;
    if (!kind?.endsWith('line') && index < offset) isInDisabledRange = kind === 'disable';
  }
  return isInDisabledRange;
}
