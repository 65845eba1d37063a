import { DEFINED_ATTRIBUTES } from '../html/spec-data';

/** Matches without regard to case, because HTML lower-cases attribute names. A string may also be a plain name. */
export function createMatcher(patterns: (string | RegExp)[]): (name: string) => boolean {
  const expressions = patterns.flatMap((pattern) => {
    try {
      return [new RegExp(pattern, 'i')];
    } catch {
      return [];
    }
  });
  return (name) => patterns.includes(name) || expressions.some((expression) => expression.test(name));
}

/** Accepts what any element may have, so that a linter still sees a standard attribute on the wrong element. */
export function isStandard(name: string): boolean {
  return /^(aria|data)-/.test(name) || DEFINED_ATTRIBUTES.has(name) || DEFINED_ATTRIBUTES.has(name.toLowerCase());
}
