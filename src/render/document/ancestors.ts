import { contextFor } from '../../html/contexts';
import { isVoid, type HtmlSpec } from '../../html/spec';
import { getOwn } from '../../support/records';
import { added, boxesIn, type Box, type Piece } from './box';

/** A tag and its role. */
type Ancestor = [tag: string, role?: string];

/** A custom element, as it may stand wherever its content may. */
const CARRIER = 'html-bridge-context';
const SVG_PARENTS: Record<string, string> = { stop: 'linearGradient', tspan: 'text', textPath: 'text' };
const REQUIRED_ATTRIBUTES: Record<string, Record<string, string>> = {
  bdo: { dir: 'ltr' },
  map: { name: 'map' },
  optgroup: { label: 'Group' },
  time: { datetime: '2000-01-01' },
};

function nest(ancestors: Ancestor[], content: Piece[]): Piece[] {
  return ancestors.reduceRight<Piece[]>(
    (children, [tag, role]) => [added(tag, { ...getOwn(REQUIRED_ATTRIBUTES, tag), ...(role && { role }) }, children)],
    content,
  );
}

function tagsAround(box: Box): string[] {
  const { tag, attributes, element } = box;
  const namespace = element?.plan.view.namespace ?? 'html';
  const tags = contextFor({ tag, namespace });
  const parent = namespace === 'svg' && (/^fe[A-Z]/.test(tag) ? 'filter' : getOwn(SVG_PARENTS, tag));
  if (parent) return [...tags, parent];
  if (tag === 'source' && attributes.has('srcset')) return ['picture'];
  if (tag === 'li' && attributes.has('value')) return ['ol'];
  return tag === 'div' && boxesIn(box.children).some((child) => /^d[td]$/.test(child.tag)) ? ['dl'] : tags;
}

/** Gives ancestors that suit them to the nodes whose real parent is out of sight. */
export class Ancestors {
  constructor(private readonly spec: HtmlSpec) {}

  /** A variant, inside the element that its component's selector demands. */
  around(pieces: Piece[], hostTag: string | undefined): Piece[] {
    const host = { tag: hostTag ?? '', namespace: 'html' } as const;
    if (!this.spec.element(host) || isVoid(host) || /^(html|body)$/.test(host.tag)) return this.wrap(pieces);
    for (const box of boxesIn(pieces)) this.descend(box);
    const role = this.roleNeededBy(pieces);
    return nest(
      [...this.findCarriers(this.spec.findContextRole(role)), ...contextFor(host).map(plain), [host.tag, role]],
      pieces,
    );
  }

  /** The role that something in these pieces needs around it and does not have there. */
  private roleNeededBy(pieces: Piece[]): string | undefined {
    return boxesIn(pieces)
      .map(({ attributes, children, element }) => {
        const role = attributes.get('role');
        const passesOn = !element?.plan.projects && (!role || role === 'none' || role === 'presentation');
        return passesOn ? this.roleNeededBy(children) : this.spec.findContextRole(role);
      })
      .find(Boolean);
  }

  /** Elements with `role` and the roles that it needs in turn, up to the one that is `given`. */
  private findCarriers(role: string | undefined, given?: string): Ancestor[] {
    return role && role !== given
      ? [...this.findCarriers(this.spec.findContextRole(role), given), [CARRIER, role]]
      : [];
  }

  private findAncestors(box: Box, parent: Box | undefined): Ancestor[] {
    const tags = tagsAround(box);
    const needed = this.roleNeededBy([box]);
    if (tags.length === 0) return this.findCarriers(needed, parent?.attributes.get('role'));
    // A component on a native element, such as `table[mat-table]`, is that context itself.
    if (parent && !parent.tag.includes('-')) return [];
    const role = box.attributes.get('role');
    if (box.tag === 'li' && role && role !== 'listitem') return [['ul', needed ?? 'none']];
    if (tags[0] !== 'table' || !needed) return tags.map(plain);
    // Only in a table that gives up its own role may rows and cells have one.
    return [[CARRIER, 'table'], ...tags.map((tag): Ancestor => [tag, getOwn({ table: 'none', tr: 'row' }, tag)])];
  }

  /** Wraps each run of pieces that need the same ancestors. `parent` is the component that projects them. */
  private wrap(pieces: Piece[], parent?: Box): Piece[] {
    const runs: { ancestors: Ancestor[]; pieces: Piece[] }[] = [];
    for (const piece of pieces) {
      const last = runs.at(-1);
      const isBlank = piece.kind === 'unseen' || (piece.kind === 'text' && !piece.text.trim());
      const ancestors = piece.kind === 'box' ? this.findAncestors(piece, parent) : [];
      if (piece.kind === 'box') this.descend(piece);
      if (last && (isBlank || String(last.ancestors) === String(ancestors))) last.pieces.push(piece);
      else runs.push({ ancestors, pieces: [piece] });
    }
    return runs.flatMap((run) => nest(run.ancestors, run.pieces));
  }

  private descend(box: Box): void {
    if (box.element?.plan.projects) box.children = this.wrap(box.children, box);
    else for (const child of boxesIn(box.children)) this.descend(child);
  }
}

function plain(tag: string): Ancestor {
  return [tag];
}
