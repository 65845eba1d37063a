import { createRequire } from 'node:module';
import { remember } from '../support/records';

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
  const isDefined = (name: string): boolean => groups.some((group) => group && Object.hasOwn(group, name));
  const answers = new Map<string, boolean>();
  return (name) =>
    remember(answers, name, () => /^(aria|data)-/.test(name) || isDefined(name) || isDefined(name.toLowerCase()));
}
