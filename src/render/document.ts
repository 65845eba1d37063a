import { contextFor } from '../html/contexts';
import { holdsIds, type HtmlSpec } from '../html/spec';
import { own } from '../support/records';
import { escapeAttribute, escapeText, serialise, type Serialised } from './serialise';
import { visitElements, type RenderedNode } from './tree';

/** What a reference must point at, where any element will not do. */
const TARGETS: Record<string, string> = { for: 'output', list: 'datalist', form: 'form' };

/** Elements for the ids that a variant refers to and that lie outside it. */
function missingTargets(nodes: RenderedNode[], spec: HtmlSpec): string {
  const ids = new Set<string>();
  const references = new Map<string, string>();
  visitElements(nodes, ({ plan, attributes }) => {
    for (const {
      plan: { name },
      text,
      omitted,
    } of attributes) {
      if (omitted) continue;
      if (name === 'id') ids.add(text);
      else if (holdsIds(spec.grammarOf(plan.source, name))) {
        for (const id of text.split(/\s+/).filter(Boolean))
          references.set(id, own(TARGETS, name) ?? references.get(id) ?? 'div');
      }
    }
  });
  const missing = [...references].filter(([id]) => !ids.has(id));
  return missing.map(([id, tag]) => `<${tag} id="${escapeAttribute(id)}"></${tag}>`).join('');
}

/** A whole HTML document around a variant, with the ancestors that its host or its first element needs. */
export function serialiseDocument(
  nodes: RenderedNode[],
  title: string,
  hostTag: string | undefined,
  spec: HtmlSpec,
): Serialised {
  const host = hostTag && spec.element({ tag: hostTag, namespace: 'html' }) ? hostTag : undefined;
  const contexts = nodes.map((node) => (node.kind === 'element' ? contextFor(node.plan.source) : []));
  const ancestors = host
    ? [...contextFor({ tag: host, namespace: 'html' }), host]
    : (contexts.find((tags) => tags.length > 0) ?? []);
  const head = `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>${escapeText(title)}</title></head><body>`;
  const opening = ancestors.map((tag) => (tag === 'map' ? '<map name="map">' : `<${tag}>`)).join('');
  const closing = ancestors
    .map((tag) => `</${tag}>`)
    .reverse()
    .join('');
  const { html, marks } = serialise(nodes, head + opening);
  return { html: `${html}${closing}${missingTargets(nodes, spec)}</body></html>\n`, marks };
}
