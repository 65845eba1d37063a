import { findEntry, findProfile } from '../libraries/lookup';
import type { Site } from '../values/site';
import type { Plan } from './plan';

/** What is known of where and how often a library renders a template that it takes from its content. */
export function findLibraryPlacement({ node, directives, parent }: Site): Pick<Plan, 'repeatedBy' | 'parentTag'> {
  const repeatedBy = (name: string): Plan['repeatedBy'] => ({ span: node.head, message: `repeated by ${name}` });
  const isInNativeTable = node.children.some((child) => child.kind === 'element' && /^t[dhr]$/.test(child.tag));
  for (const { directive } of directives) {
    const entry = findEntry(directive, ({ markedTemplates }) => markedTemplates);
    if (!entry) continue;
    return {
      repeatedBy: entry.repeats ? repeatedBy(directive.name) : undefined,
      parentTag: isInNativeTable ? entry.parentTag : undefined,
    };
  }
  const host = parent?.directives.find(({ directive }) => directive.component)?.directive;
  const { attribute, templates = [] } = (host && findProfile(host)?.namedTemplates) ?? {};
  const given = node.attributes.find(({ name }) => name === attribute)?.value ?? node.references[0];
  const repeats =
    host && templates.some(({ name, classes }) => name === given && (classes?.includes(host.name) ?? true));
  return repeats ? { repeatedBy: repeatedBy(host.name) } : {};
}
