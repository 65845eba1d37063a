import type { LinkedDirective, LinkedProgram } from '../model/directive';
import { LIMITS } from '../model/limits';
import { visitNodes, type ElementNode, type Note, type Span, type TemplateNode } from '../model/view';
import type { Chosen } from '../states/choose';
import type { Search } from '../states/search';

function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What no part can render, without what lies inside something else that is listed. */
export function findUnreachable(searches: Search[], dropped: Note[]): Note[] {
  const reached = new Set(
    searches.flatMap(({ plan, unreachable }) =>
      plan.branches.filter((branch) => !unreachable.includes(branch)).map(({ head }) => head.start),
    ),
  );
  const notes = searches.flatMap(({ plan, unreachable }) => {
    const message = plan.cuts.length
      ? `This does not render within ${LIMITS.outletRecursion} levels of recursion, and is not checked.`
      : 'This never renders: its condition cannot hold here.';
    const branches = unreachable.filter(({ head }) => !reached.has(head.start));
    // A template that only an unreachable branch places is never unrolled.
    const unplaced = [...plan.embedded].filter(
      (node) => !node.shorthand && node.children.length > 0 && !reached.has(node.head.start),
    );
    return [...plan.dead, ...[...branches, ...unplaced].map(({ span }) => ({ span, message }))];
  });
  const outermost: Note[] = [];
  for (const note of [...notes, ...dropped].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    const last = outermost.at(-1);
    if (!last || !encloses(last.span, note.span)) outermost.push(note);
  }
  return outermost;
}

export function describeShortfall({ cause, showsEveryBranch }: NonNullable<Chosen<unknown>['shortfall']>): string {
  const missed = showsEveryBranch
    ? 'Every branch is shown, but not every pair of branches'
    : 'Not every branch is shown';
  return cause === 'maxVariants'
    ? `${missed}: that takes more variants than maxVariants allows. Raise it, or split the component.`
    : `${missed}: the search for states reached its limit. Split the component.`;
}

/** Where a limit kept a plan from being unrolled or tried in full. */
export function listPlanGaps({ plan, reachesCut, unreachable }: Search, gaveUp: boolean): Note[] {
  const recursion = `This recursion is followed ${LIMITS.outletRecursion} levels deep, and no further.`;
  const longer =
    'This may render with longer lists, which a limit kept from being tried. Move the inner loops into a component.';
  return [
    ...new Map(plan.gaps.map((gap) => [gap.span.start, gap])).values(),
    ...plan.cuts.slice(0, reachesCut ? 1 : 0).map(({ span }) => ({ span, message: recursion })),
    ...unreachable.slice(0, gaveUp ? 1 : 0).map(({ head }) => ({ span: head, message: longer })),
  ];
}

/** Whether a component's template is only a place at which its code inserts views, as a form builder's field is. */
function drawsAllFromCode({ template, effects }: LinkedDirective): boolean {
  const [only, other] = template?.view.nodes ?? [];
  if (!effects.embeds || other || !only || !('references' in only)) return false;
  const isAnchor = only.kind === 'template' || only.tag === 'ng-container';
  return isAnchor && only.references.length > 0 && only.children.length + only.bindings.length === 0;
}

function explainDrawn(tag: string): string {
  return `<${tag}> draws its content from code, so that is not checked. Describe the element in the "elements" option.`;
}

/** What could not be read: the component's imports, and the code of the libraries that it uses at any depth. */
export function listUnreadGaps({ directives }: LinkedProgram, { template }: LinkedDirective): Note[] {
  const gaps = new Map(template?.gaps?.map((gap) => [gap.message, gap]));
  const seen = new Set<string>();
  const search = (user: LinkedDirective['template'], use?: ElementNode | TemplateNode): void =>
    visitNodes(user?.view.nodes ?? [], (node) => {
      if (!('directives' in node)) return;
      const written = use ?? node;
      const span = written.head;
      for (const { directive: id, isDescribed } of node.directives) {
        const directive = directives[id];
        if (directive?.origin !== 'library' || isDescribed || seen.has(id)) continue;
        seen.add(id);
        const messages = (directive.template?.gaps ?? []).map(({ message }) => message);
        if (written.kind === 'element' && drawsAllFromCode(directive)) messages.push(explainDrawn(written.tag));
        for (const message of messages) if (!gaps.has(message)) gaps.set(message, { span, message });
        search(directive.template, written);
      }
    });
  search(template);
  return [...gaps.values()];
}
