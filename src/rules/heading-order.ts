import { OUTLINE_SCOPE, type Section } from '../accessibility/outline';
import { findFixedRole } from '../accessibility/roles';
import { doubtNode } from '../compose/doubts';
import { markIds } from '../compose/ids';
import { isLibrary, traceRoute } from '../compose/places';
import { listAncestors, listGroups, whenRenderedWith, type ComposedElement, type ComposedNode } from '../compose/tree';
import type { Doubt } from '../model/diagnostic';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import { mayNeverMeet } from './shared/never-meet';
import { findSections, mayHideSections } from './shared/sections';
import type { LinkedProgram } from '../model/directive';
import { isInPanel } from './shared/panels';

/** A dialog, and content that a component shows somewhere else, have headings of their own. */
function findContainer(element: ComposedElement, linked: LinkedProgram): ComposedElement | undefined {
  const ancestors = listAncestors(element);
  const isDialog = ({ tag, plan }: ComposedElement): boolean =>
    tag === 'dialog' || Boolean(findFixedRole(plan)?.endsWith('dialog'));
  const top = ancestors.at(-1) ?? element;
  // What a library takes without any markup around it, as it does a tab's content, shows in that library's element.
  const host = isLibrary(top.placement) ? undefined : top.within.at(-1);
  const isInPlace =
    host?.plan.component?.directive.origin === 'library' && !top.plan.isRelocated && !isInPanel(top, linked);
  return ancestors.find(isDialog) ?? (top.tag === 'html' ? undefined : isInPlace ? findContainer(host, linked) : top);
}

/**
 * When a node renders, given that `heading` does. A heading that may bridge a gap is taken to render unless the
 * template that holds both decides otherwise: two components often show their parts for the same reason.
 */
function whenBridging(node: ComposedNode, heading: ComposedElement, { logic }: RuleContext): Formula {
  const owners = new Set(
    [heading.placement, ...heading.placement.hosts.map(({ placement }) => placement)].map(({ instance }) => instance),
  );
  const groups = listGroups(node, heading).filter(
    ({ owner, isCase, cause }) => owner && owners.has(owner) && !isCase && cause?.kind !== 'loop',
  );
  return logic.all(groups.map(({ test }) => test));
}

/** A heading, or content that may have one. */
interface Step {
  node: ComposedNode;
  heading?: Section;
}

/** Goes back from a heading through those that can be the nearest one before it. */
function check({ element, level = 0, condition, proviso }: Section, before: Step[], context: RuleContext): void {
  const { logic } = context;
  let isNearest = TRUE;
  /** The same, if the content that cannot be seen has no heading. */
  let isNearestSeen = TRUE;
  let doubt: Doubt | undefined;
  for (const { node, heading } of before.toReversed()) {
    const isTooHigh = heading?.level !== undefined && heading.level < level - 1;
    if (isTooHigh && !mayNeverMeet(heading.element, element, context)) {
      const report: RuleReport = {
        message: `a heading of level ${level} follows one of level ${heading.level}`,
        hint: `make it an <h${(heading.level ?? 0) + 1}>, and set its size with a class`,
        other: heading.element,
        needsPage: true,
        proviso: logic.and(heading.proviso, proviso),
        related: traceRoute(heading.element, 'the heading before it'),
      };
      const bothRender = [heading.condition, condition];
      context.report(element, { ...report, condition: logic.all([...bothRender, isNearest]) });
      if (doubt) context.report(element, { ...report, doubt, condition: logic.all([...bothRender, isNearestSeen]) });
    }
    const renders = isTooHigh ? whenRenderedWith(node, element, logic) : whenBridging(node, element, context);
    isNearest = logic.and(isNearest, logic.not(renders));
    if (heading) isNearestSeen = logic.and(isNearestSeen, logic.not(renders));
    else doubt ??= doubtNode(node);
    if (isNearestSeen === FALSE) return;
  }
}

/** A heading that skips a level: https://www.w3.org/WAI/tutorials/page-structure/headings/ */
export const headingOrder: Rule = {
  id: 'heading-order',
  severity: 'warning',
  impact: 'accessibility',
  scope: [OUTLINE_SCOPE, { mark: markIds, matters: () => false }],
  isForPages: true,
  create: (context) => ({
    end() {
      const headings = new Map<ComposedNode, Section>();
      for (const section of context.share(findSections))
        if (section.role === 'heading') headings.set(section.element, section);
      const sequences = new Map<ComposedElement | undefined, Step[]>();
      for (const node of context.tree.nodes) {
        const section = headings.get(node);
        if (!section && !mayHideSections(node, context)) continue;
        const container = section
          ? findContainer(section.element, context.linked)
          : node.parent && findContainer(node.parent, context.linked);
        const before = sequences.get(container) ?? [];
        if (section && (section.level ?? 0) > 2 && !isLibrary(section.element.placement))
          check(section, before, context);
        before.push({ node, heading: section });
        sequences.set(container, before);
      }
    },
  }),
};
