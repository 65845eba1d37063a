import { createRequire } from 'node:module';

interface SpecData {
  specs: { attributes?: object }[];
  def: { '#globalAttrs': Record<string, object> };
}

/** Matches without regard to case, because HTML lower-cases attribute names. A string may also be a plain name. */
export function matcherOf(patterns: (string | RegExp)[]): (name: string) => boolean {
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
export function standardAttributes(): (name: string) => boolean {
  const { specs, def } = createRequire(__filename)('@markuplint/html-spec') as SpecData;
  const groups = [...Object.values(def['#globalAttrs']), ...specs.map(({ attributes }) => attributes)];
  const names = new Set(groups.flatMap((group) => Object.keys(group ?? {})).map((name) => name.toLowerCase()));
  return (name) => /^(aria|data)-/.test(name) || names.has(name.toLowerCase());
}
