import { getSpan, isOwn, type ComposedElement, type ComposedNode } from '../compose/tree';
import type { DomChange, TemplateFix, TreeChange } from '../model/fix';
import { listArms, type Span, type ViewNode } from '../model/view';
import { dropRepeats } from '../support/distinct';
import { describeForStyles } from './facts';
import { createFix, insertAt, readSpaceBefore } from './patches';

/** What the parser inserts, by parent and child: https://html.spec.whatwg.org/multipage/parsing.html#parsing-main-intable */
function listWrappers(parent: string, node: ComposedNode): string[] {
  const tag = node.kind === 'element' ? node.tag : '';
  const row = tag === 'td' || tag === 'th' ? ['tr'] : [];
  if (parent !== 'table') return row;
  return tag === 'col' ? ['colgroup'] : tag === 'tr' || row.length > 0 ? ['tbody', ...row] : [];
}

/** A child of the table or section, by the offset at which the template puts it there. */
interface Child {
  offset: number;
  wrappers: string[];
}

/** Where a child stands among what is written in its parent: at its outlet, if it has one. */
function findOffset(node: ComposedNode, parent: ComposedElement): number | undefined {
  const outlet = node.causes.slice(parent.causes.length).find(({ kind }) => kind === 'outlet');
  const offset = outlet?.span.start ?? (node.kind !== 'unseen' && isOwn(node) ? getSpan(node).start : undefined);
  return offset !== undefined && covers(parent.plan.view.span, offset) ? offset : undefined;
}

function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

/** The longest runs of nodes whose children all need `wrapper`. A block that also holds others is looked into. */
function findRuns(nodes: ViewNode[], children: Child[], wrapper: string): Span[] | undefined {
  const runs: Span[] = [];
  let run: Span | undefined;
  for (const node of nodes) {
    const inside = children.filter(({ offset }) => covers(node.span, offset));
    const needy = inside.filter(({ wrappers }) => wrappers.includes(wrapper));
    if (inside.length === 0) continue;
    if (needy.length === inside.length) {
      if (run) run.end = node.span.end;
      else runs.push((run = { ...node.span }));
      continue;
    }
    run = undefined;
    if (needy.length === 0) continue;
    // An outlet that brings both kinds cannot be wrapped here.
    const arms = listArms(node);
    if (needy.some(({ offset }) => arms.some(({ head }) => covers(head, offset)))) return undefined;
    for (const arm of arms) {
      const inner = findRuns(arm.children, inside, wrapper);
      if (!inner) return undefined;
      runs.push(...inner);
    }
  }
  return runs;
}

/** What else than a style sheet depends on which elements are the children of `parent`. */
function findShapeReader({ plan, tag }: ComposedElement): string | undefined {
  for (const { directive } of plan.directives) {
    // https://angular.dev/guide/components/queries#content-descendants
    const query = Object.entries(directive.model?.queries ?? {}).find(
      ([, one]) => one.of === 'content' && !one.descendants,
    );
    if (query) return `the query "${query[0]}" of ${directive.name} finds only direct children of the <${tag}>`;
    if (directive.effects.content || directive.unread || directive.unreadBase)
      return `${directive.name} may depend on the children of the <${tag}>`;
  }
  return undefined;
}

/** Writes out the `<tbody>`, `<tr>` or `<colgroup>` elements that the parser inserts in a table or a section. */
export function writeImpliedTags(source: string, parent: ComposedElement): TemplateFix | undefined {
  if (!isOwn(parent) || parent.isOwnHost || parent.plan.projects) return undefined;
  const visible = parent.children.filter((node) => node.kind !== 'text');
  const children = visible.flatMap((node) => {
    const offset = findOffset(node, parent);
    return offset === undefined ? [] : [{ offset, wrappers: listWrappers(parent.tag, node) }];
  });
  const needed = ['colgroup', 'tbody', 'tr'].filter((one) => children.some(({ wrappers }) => wrappers.includes(one)));
  const tags = new Map<number, { ends: string; starts: string }>();
  const changes: TreeChange[] = [];
  for (const wrapper of needed) {
    const runs = findRuns(parent.plan.view.children, children, wrapper);
    // An element whose end tag is left out has no end to put one after.
    if (!runs?.every(({ end }) => /(\}|<\/[^<>]+>|\/>|<col\b[^<>]*>)$/i.test(source.slice(0, end).slice(-200))))
      return undefined;
    for (const { start, end } of runs) {
      changes.push({ kind: 'wrap', span: { start, end }, tag: wrapper });
      // A run on lines of its own gets its tags on lines of their own.
      const lineBreak = /\r?\n[ \t]*$/.exec(readSpaceBefore(source, start))?.[0] ?? '';
      const [first, last] = [start, end].map((offset) => tags.get(offset) ?? { ends: '', starts: '' });
      tags.set(start, { ends: first?.ends ?? '', starts: `${first?.starts}<${wrapper}>${lineBreak}` });
      tags.set(end, { ends: `${lineBreak}</${wrapper}>${last?.ends}`, starts: last?.starts ?? '' });
    }
  }
  const edits = [...tags].sort(([a], [b]) => a - b).map(([at, { ends, starts }]) => insertAt(at, ends + starts));
  if (edits.length === 0) return undefined;
  const domChange: DomChange = {
    kind: 'wrap',
    element: describeForStyles(parent.plan),
    wrappers: needed,
    children: dropRepeats(visible.flatMap((node) => (node.kind === 'element' ? describeForStyles(node.plan) : []))),
    keepsPositions:
      changes.length === needed.length && children.every(({ wrappers }) => wrappers.length === needed.length),
  };
  const reason =
    children.length < visible.length
      ? `the <${parent.tag}> has projected or unseen content, which may belong inside the new element or outside it`
      : findShapeReader(parent);
  const title = `Add the missing ${needed.map((tag) => `<${tag}>`).join(' and ')}`;
  return createFix(title, { edits, changes, domChanges: [domChange], reason });
}
