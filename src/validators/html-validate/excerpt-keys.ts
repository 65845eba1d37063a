import type { RenderedElement, RenderedNode } from '../../render/tree';
import { getOrCreate } from '../../support/records';
import { DYNAMIC } from './profile';

const tags = (list: string): ReadonlySet<string> => new Set(list.split(' '));

/** Elements that the default rules judge by all that is in them. */
const JUDGED_WHOLE = tags('a button h1 h2 h3 h4 h5 h6 label map hgroup');
/** Elements that they judge by the order and number of their children. */
const JUDGED_BY_CHILDREN = tags('audio details fieldset figure head html object picture select table video');
/** Elements that they compare with all others of their kind. */
const COUNTED = tags('main map');
/** Elements that they have nothing to say about, as long as their attributes are plain too. */
const PLAIN = tags('b br dd div dl dt em hr i li ol p section small span strong td th tr ul');
const HIDING = tags('hidden aria-hidden inert');

function isPlain({ plan, attributes }: RenderedElement): boolean {
  return (
    (PLAIN.has(plan.view.tag) || plan.component !== undefined) &&
    attributes.every(({ plan: { name } }) => name === 'class')
  );
}

/** What html-validate's default rules can see of the elements of one template, state by state. */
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

  private whole(node: RenderedNode): string {
    if (node.kind === 'element')
      return `${this.keyStartTag(node)}${node.children.map((child) => this.whole(child)).join('')}/`;
    return node.kind === 'unseen' || node.isUnreliable || node.text.trim() ? 't' : '';
  }

  /** For each element that the rules may object to, a key for all that their diagnostic depends on. */
  computeKeys(nodes: RenderedNode[]): Map<RenderedElement, string> {
    const keys = new Map<RenderedElement, string>();
    const labels: [RenderedElement, string][] = [];
    const ids = new Map<string, string>();
    let counted = '';
    const visit = (some: RenderedNode[], hiders: string, siblings: string): void => {
      for (const [position, node] of some.entries()) {
        if (node.kind !== 'element') continue;
        if (!siblings && isPlain(node)) {
          visit(node.children, hiders, '');
          continue;
        }
        const { tag } = node.plan.view;
        const start = this.keyStartTag(node);
        const children = JUDGED_BY_CHILDREN.has(tag)
          ? node.children.map((child) => (child.kind === 'element' ? this.keyStartTag(child) : child.kind)).join()
          : '';
        const kin = COUNTED.has(tag) ? (counted += start) : '';
        keys.set(
          node,
          hiders +
            (siblings && siblings + position) +
            (JUDGED_WHOLE.has(tag) ? this.whole(node) : start) +
            children +
            kin,
        );
        let hides = '';
        for (const { plan, text } of node.attributes) {
          if (plan.name === 'id' && !ids.has(text)) ids.set(text, start);
          else if (plan.name === 'for') labels.push([node, text]);
          else if (HIDING.has(plan.name) || plan.name === 'style') hides = start;
        }
        visit(node.children, hiders + hides, children);
      }
    };
    visit(nodes, '', '');
    for (const [label, id] of labels) keys.set(label, `${keys.get(label)}${ids.get(id) ?? ''}`);
    return keys;
  }

  /**
   * A tree cut down to the `wanted` elements and what the rules look at to judge them. It adds their keys to `shown`.
   * One that `standsAlone` has labels or counted elements, which another excerpt beside it would confuse.
   */
  excerpt(
    nodes: RenderedNode[],
    wanted: ReadonlyMap<RenderedElement, string>,
    shown: Map<RenderedElement, string>,
  ): { nodes: RenderedNode[]; standsAlone: boolean } {
    const targets = new Set<string>();
    let standsAlone = false;
    for (const element of wanted.keys()) {
      standsAlone ||= COUNTED.has(element.plan.view.tag);
      for (const { plan, text, isUnreliable } of element.attributes)
        if (plan.name === 'for' && !isUnreliable) targets.add(text);
    }
    // Without its classes, which the rules do not read, an excerpt is more often one that has been seen.
    const copyElement = (node: RenderedElement, children: RenderedNode[]): RenderedElement => {
      const copy = { ...node, attributes: node.attributes.filter(({ plan }) => plan.name !== 'class'), children };
      const key = wanted.get(node);
      if (key !== undefined) shown.set(copy, key);
      return copy;
    };
    const whole = (node: RenderedNode): RenderedNode =>
      node.kind === 'element' ? copyElement(node, node.children.map(whole)) : node;
    const cut = (some: RenderedNode[], keepsAll: boolean): RenderedNode[] =>
      some.flatMap((node): RenderedNode[] => {
        if (node.kind !== 'element') return keepsAll ? [node] : [];
        const { tag } = node.plan.view;
        const key = wanted.get(node);
        if (key !== undefined && JUDGED_WHOLE.has(tag)) return [whole(node)];
        const needsChildren =
          JUDGED_BY_CHILDREN.has(tag) &&
          [node, ...node.children].some((one) => one.kind === 'element' && wanted.has(one));
        const copy = copyElement(node, cut(node.children, needsChildren));
        const isTarget =
          targets.size > 0 && node.attributes.some(({ plan, text }) => plan.name === 'id' && targets.has(text));
        if (key !== undefined || keepsAll || needsChildren || isTarget || COUNTED.has(tag)) return [copy];
        return copy.children.length === 0 || isPlain(node) ? copy.children : [copy];
      });
    return { nodes: cut(nodes, false), standsAlone: standsAlone || targets.size > 0 };
  }
}
