import { listUsualAncestors } from '../../html/contexts';
import { isVoid, type HtmlSpec } from '../../html/spec';
import { getOwn } from '../../support/records';
import { createElement, filterElements, type DocumentElement, type DocumentNode } from './nodes';

/** A tag and its role. */
type Ancestor = [tag: string, role?: string];

/** The element that is added to hold a role. It is a custom element, because one is allowed anywhere. */
const ROLE_HOLDER = 'html-bridge-context';
const SVG_PARENTS: Record<string, string> = { stop: 'linearGradient', tspan: 'text', textPath: 'text' };
const REQUIRED_ATTRIBUTES: Record<string, Record<string, string>> = {
  bdo: { dir: 'ltr' },
  map: { name: 'map' },
  optgroup: { label: 'Group' },
  time: { datetime: '2000-01-01' },
};

function nest(ancestors: Ancestor[], content: DocumentNode[]): DocumentNode[] {
  return ancestors.reduceRight<DocumentNode[]>(
    (children, [tag, role]) => [
      createElement(tag, { ...getOwn(REQUIRED_ATTRIBUTES, tag), ...(role && { role }) }, children),
    ],
    content,
  );
}

function listAncestorTags(element: DocumentElement): string[] {
  const { tag, attributes, rendered } = element;
  const namespace = rendered?.plan.view.namespace ?? 'html';
  const tags = listUsualAncestors({ tag, namespace });
  const parent = namespace === 'svg' && (/^fe[A-Z]/.test(tag) ? 'filter' : getOwn(SVG_PARENTS, tag));
  if (parent) return [...tags, parent];
  if (tag === 'source' && attributes.has('srcset')) return ['picture'];
  if (tag === 'li' && attributes.has('value')) return ['ol'];
  return tag === 'div' && filterElements(element.children).some((child) => /^d[td]$/.test(child.tag)) ? ['dl'] : tags;
}

/** Adds valid ancestors around the nodes whose real parent is not known. */
export class Ancestors {
  constructor(private readonly spec: HtmlSpec) {}

  /** A variant, inside the element that its component's selector demands. */
  around(nodes: DocumentNode[], hostTag: string | undefined): DocumentNode[] {
    const host = { tag: hostTag ?? '', namespace: 'html' } as const;
    if (!this.spec.element(host) || isVoid(host) || /^(html|body)$/.test(host.tag)) return this.wrap(nodes);
    for (const element of filterElements(nodes)) this.descend(element);
    const role = this.findNeededRole(nodes);
    return nest(
      [
        ...this.listRoleHolders(this.spec.findContextRole(role)),
        ...listUsualAncestors(host).map(plain),
        [host.tag, role],
      ],
      nodes,
    );
  }

  /** The context role that ARIA requires for one of these nodes, and that no element among them supplies. */
  private findNeededRole(nodes: DocumentNode[]): string | undefined {
    return filterElements(nodes)
      .map(({ attributes, children, rendered }) => {
        const role = attributes.get('role');
        const passesOn = !rendered?.plan.projects && (!role || role === 'none' || role === 'presentation');
        return passesOn ? this.findNeededRole(children) : this.spec.findContextRole(role);
      })
      .find(Boolean);
  }

  /** Ancestors with `role` and with the context roles that it requires in turn, up to the role that is `given`. */
  private listRoleHolders(role: string | undefined, given?: string): Ancestor[] {
    return role && role !== given
      ? [...this.listRoleHolders(this.spec.findContextRole(role), given), [ROLE_HOLDER, role]]
      : [];
  }

  private findAncestors(element: DocumentElement, parent: DocumentElement | undefined): Ancestor[] {
    const tags = listAncestorTags(element);
    const needed = this.findNeededRole([element]);
    if (tags.length === 0) return this.listRoleHolders(needed, parent?.attributes.get('role'));
    // A component on a native element, such as `table[appGrid]`, is that context itself.
    if (parent && !parent.tag.includes('-')) return [];
    const role = element.attributes.get('role');
    if (element.tag === 'li' && role && role !== 'listitem') return [['ul', needed ?? 'none']];
    if (tags[0] !== 'table' || !needed) return tags.map(plain);
    // ARIA in HTML allows a role on a row or a cell only if the table has role="none".
    return [[ROLE_HOLDER, 'table'], ...tags.map((tag): Ancestor => [tag, getOwn({ table: 'none', tr: 'row' }, tag)])];
  }

  /** Wraps each run of nodes that need the same ancestors. `parent` is the component that projects them. */
  private wrap(nodes: DocumentNode[], parent?: DocumentElement): DocumentNode[] {
    const runs: { ancestors: Ancestor[]; nodes: DocumentNode[] }[] = [];
    for (const node of nodes) {
      const last = runs.at(-1);
      const isBlank = node.kind === 'unseen' || (node.kind === 'text' && !node.text.trim());
      const ancestors = node.kind === 'element' ? this.findAncestors(node, parent) : [];
      if (node.kind === 'element') this.descend(node);
      if (last && (isBlank || String(last.ancestors) === String(ancestors))) last.nodes.push(node);
      else runs.push({ ancestors, nodes: [node] });
    }
    return runs.flatMap((run) => nest(run.ancestors, run.nodes));
  }

  private descend(element: DocumentElement): void {
    if (element.rendered?.plan.projects) element.children = this.wrap(element.children, element);
    else for (const child of filterElements(element.children)) this.descend(child);
  }
}

function plain(tag: string): Ancestor {
  return [tag];
}
