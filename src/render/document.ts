import { contextFor } from '../html/contexts';
import { holdsIds, type HtmlSpec } from '../html/spec';
import { own } from '../support/records';
import { escapeAttribute, escapeText, serialise, type Serialised } from './serialise';
import { visitElements, type RenderedElement, type RenderedNode } from './tree';

/** What a reference must point at, where any element will not do. */
const TARGETS: Record<string, string> = { for: 'output', list: 'datalist', form: 'form' };

/** Elements for the ids that a variant refers to and that lie outside it. */
function missingTargets(nodes: RenderedNode[], spec: HtmlSpec): string {
  const ids = new Set<string>();
  const references = new Map<string, string>();
  visitElements(nodes, (element) => {
    const { plan, attributes } = element;
    for (const { plan: attribute, text } of attributes.filter(({ omitted }) => !omitted)) {
      if (attribute.name === 'id') ids.add(text);
      else if (holdsIds(spec.grammarOf(plan.source, attribute.name))) {
        const isPanel = attribute.name === 'aria-controls' && roleOf(element) === 'tab';
        const target = isPanel ? 'div role="tabpanel"' : own(TARGETS, attribute.name);
        for (const id of text.split(/\s+/).filter(Boolean)) references.set(id, target ?? references.get(id) ?? 'div');
      }
    }
  });
  const missing = [...references].filter(([id]) => !ids.has(id));
  return missing.map(([id, tag]) => `<${tag} id="${escapeAttribute(id)}"></${tag.split(' ')[0]}>`).join('');
}

function roleOf({ attributes }: RenderedElement): string | undefined {
  return attributes.find(({ plan, omitted }) => plan.name === 'role' && !omitted)?.text;
}

function opening(tags: string[]): RenderedNode {
  return { kind: 'unseen', filler: tags.map((tag) => `<${tag === 'map' ? 'map name="map"' : tag}>`).join('') };
}

function closing(tags: string[]): RenderedNode {
  return {
    kind: 'unseen',
    filler: tags
      .map((tag) => `</${tag.split(' ')[0]}>`)
      .reverse()
      .join(''),
  };
}

/** Adds what a variant lacks only because it is one component's share of a page. */
class Scaffolder {
  constructor(private readonly spec: HtmlSpec) {}

  /** The role that something in a node needs around it and does not have there. */
  private neededRole(node: RenderedNode): string | undefined {
    if (node.kind !== 'element' || node.plan.projects)
      return node.kind === 'element' ? this.spec.contextRoleOf(roleOf(node)) : undefined;
    const role = roleOf(node);
    if (role && role !== 'none' && role !== 'presentation') return this.spec.contextRoleOf(role);
    return node.children.map((child) => this.neededRole(child)).find(Boolean);
  }

  private contextOf(node: RenderedElement, parent: RenderedElement | undefined): string[] {
    const tags = contextFor(node.plan.source);
    // A component on a native element, such as `table[mat-table]`, is that context itself.
    if (tags.length > 0) return parent && !parent.plan.source.tag.includes('-') ? [] : tags;
    const roles: string[] = [];
    const around = parent && roleOf(parent);
    for (let role = this.neededRole(node); role && role !== around; role = this.spec.contextRoleOf(role))
      roles.unshift(role);
    // A custom element, as it may stand wherever its content may.
    return roles.map((role) => `html-bridge-context role="${role}"`);
  }

  /** Wraps each run of nodes whose real parent is out of sight. `parent` is the component that projects them. */
  wrap(nodes: RenderedNode[], parent?: RenderedElement): RenderedNode[] {
    const wrapped: RenderedNode[] = [];
    let open: string[] = [];
    for (const node of nodes) {
      const isBlank = node.kind === 'unseen' || (node.kind === 'text' && !node.text.trim());
      const needed = node.kind === 'element' ? this.contextOf(node, parent) : isBlank ? open : [];
      if (needed.join() !== open.join()) wrapped.push(closing(open), opening(needed));
      open = needed;
      wrapped.push(this.fill(node));
    }
    return [...wrapped, closing(open)];
  }

  fill(node: RenderedNode): RenderedNode {
    if (node.kind !== 'element') return node;
    const { plan } = node;
    const children = plan.projects ? this.wrap(node.children, node) : node.children.map((child) => this.fill(child));
    const isUnseen = plan.hasUnseenContent || node.children.some(({ kind }) => kind === 'unseen');
    const lacksCells = plan.source.tag === 'tr' && isUnseen && !node.children.some(({ kind }) => kind === 'element');
    return { ...node, children: lacksCells ? [{ kind: 'unseen', filler: '<td></td>' }] : children };
  }
}

/** A whole HTML document around a variant, with the ancestors and reference targets that it needs. */
export function serialiseDocument(
  nodes: RenderedNode[],
  title: string,
  hostTag: string | undefined,
  spec: HtmlSpec,
): Serialised {
  const scaffolder = new Scaffolder(spec);
  const host = { tag: hostTag ?? '', namespace: 'html' } as const;
  const ancestors = spec.element(host) ? [...contextFor(host), host.tag] : undefined;
  const body = ancestors
    ? [opening(ancestors), ...nodes.map((node) => scaffolder.fill(node)), closing(ancestors)]
    : scaffolder.wrap(nodes);
  const head = `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>${escapeText(title)}</title></head><body>`;
  const { html, marks } = serialise(body, head);
  return { html: `${html}${missingTargets(nodes, spec)}</body></html>\n`, marks };
}
