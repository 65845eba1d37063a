import type { RenderedElement, RenderedNode } from '../../render/tree';
import { getOrCreate } from '../../support/records';
import { DYNAMIC } from './profile';

/** Elements that must have a certain child. */
const NEEDS_CHILD = /^(details|head|hgroup|html|picture)$/;
/** Elements that the default rules have nothing to say about, as long as they have no attribute but `class`. */
const PLAIN = new Set('b br dd div dl dt em hr i li ol p section small span strong td th tr ul'.split(' '));

function isPlain({ plan, attributes }: RenderedElement): boolean {
  return (
    (PLAIN.has(plan.view.tag) || plan.component !== undefined) &&
    attributes.every(({ plan: { name } }) => name === 'class')
  );
}

/**
 * What html-validate's default rules can see of the elements of one template, state by state. They look at a start tag,
 * and beyond it only at the children that it needs, the target of a label, and the other `<map>` elements.
 */
export class ExcerptKeys {
  private readonly numbers = new Map<string, string>();
  /** Attributes that no state changes are one array, shared by all states. */
  private readonly starts = new Map<RenderedElement['attributes'], string>();

  private keyStartTag({ plan, attributes }: RenderedElement): string {
    return getOrCreate(this.starts, attributes, () => {
      let start = `${plan.view.head.start}`;
      for (const one of attributes)
        if (one.plan.name !== 'class') start += ` ${one.plan.name}=${one.isUnreliable ? DYNAMIC : one.text}`;
      return getOrCreate(this.numbers, start, () => `<${this.numbers.size}>`);
    });
  }

  /** For each element that the rules may object to, a key for all that their diagnostic depends on. */
  computeKeys(nodes: RenderedNode[]): Map<RenderedElement, string> {
    const keys = new Map<RenderedElement, string>();
    const labels: [RenderedElement, string][] = [];
    const ids = new Map<string, string>();
    let maps = '';
    const visit = (some: RenderedNode[], parent: string): void => {
      for (const node of some) {
        if (node.kind !== 'element') continue;
        if (isPlain(node)) {
          visit(node.children, parent);
          continue;
        }
        const { tag } = node.plan.view;
        const start = this.keyStartTag(node);
        const children = NEEDS_CHILD.test(tag)
          ? node.children.map((child) => (child.kind === 'element' ? child.plan.view.tag : '')).join()
          : '';
        // A template can render in several parents, and what a <source> may have depends on which.
        keys.set(node, parent + start + children + (tag === 'map' ? (maps += start) : ''));
        for (const { plan, text } of node.attributes) {
          if (plan.name === 'id' && !ids.has(text)) ids.set(text, start);
          else if (plan.name === 'for') labels.push([node, text]);
        }
        visit(node.children, tag);
      }
    };
    visit(nodes, '');
    for (const [label, id] of labels) keys.set(label, `${keys.get(label)}${ids.get(id) ?? ''}`);
    return keys;
  }

  /**
   * A tree cut down to the `wanted` elements and what the rules look at to judge them. It adds their keys to `shown`.
   * One that `standsAlone` has labels or maps, which another excerpt beside it would confuse.
   */
  excerpt(
    nodes: RenderedNode[],
    wanted: ReadonlyMap<RenderedElement, string>,
    shown: Map<RenderedElement, string>,
  ): { nodes: RenderedNode[]; standsAlone: boolean } {
    const targets = new Set<string>();
    let hasMap = false;
    for (const element of wanted.keys()) {
      hasMap ||= element.plan.view.tag === 'map';
      for (const { plan, text, isUnreliable } of element.attributes)
        if (plan.name === 'for' && !isUnreliable) targets.add(text);
    }
    const cut = (some: RenderedNode[], keepsAll: boolean): RenderedNode[] =>
      some.flatMap((node): RenderedNode[] => {
        if (node.kind !== 'element') return [];
        const { tag } = node.plan.view;
        const key = wanted.get(node);
        const children = cut(node.children, key !== undefined && NEEDS_CHILD.test(tag));
        const isTarget =
          targets.size > 0 && node.attributes.some(({ plan, text }) => plan.name === 'id' && targets.has(text));
        const isNeeded = key !== undefined || keepsAll || isTarget || (hasMap && tag === 'map');
        if (!isNeeded && (children.length === 0 || isPlain(node))) return children;
        // Without its classes, which the rules do not read, an excerpt is more often one that has been seen.
        const copy = { ...node, attributes: node.attributes.filter(({ plan }) => plan.name !== 'class'), children };
        if (key !== undefined) shown.set(copy, key);
        return [copy];
      });
    return { nodes: cut(nodes, false), standsAlone: hasMap || targets.size > 0 };
  }
}
