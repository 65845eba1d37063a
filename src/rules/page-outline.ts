import { isLandmark, OUTLINE_SCOPE } from '../accessibility/outline';
import { findFixedRole } from '../accessibility/roles';
import { createAccessibilityTree } from '../accessibility/tree';
import { doubtNode } from '../compose/doubts';
import { markIds } from '../compose/ids';
import { describeNode, isLibrary } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import type { ComposedScope } from '../compose/scope';
import { listAncestors, type ComposedElement, type ComposedNode } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { findSections, mayHideSections } from './shared/sections';

const SHOWS_ITSELF = /^(img|input|select|textarea|video|audio|iframe|object|canvas)$/;

/** Every child outside the landmarks matters, as any of its content is out of place. */
const OUTSIDE_LANDMARKS: ComposedScope = {
  mark: () => false,
  comparesCopies: () => false,
  matters: (host, _, { isPage }) =>
    isPage &&
    ![host, ...listAncestors(host)].some(({ tag, plan }) => /^(main|nav|navigation)$/.test(findFixedRole(plan) ?? tag)),
};

/** Dialogs, live regions, buttons and skip links may stand anywhere. */
function isExempt(plan: PlanElement): boolean {
  const href = findAttribute(plan, 'href')?.value;
  return (
    /^(dialog|alertdialog|alert|log|status|button|svg|script|style|noscript|template)$/.test(
      findFixedRole(plan) ?? plan.view.tag,
    ) ||
    findAttribute(plan, 'aria-live') !== undefined ||
    (href?.kind === 'known' && String(href.value).startsWith('#'))
  );
}

/** Reports the outermost elements that have content, and no landmark in or around them. */
function checkRegions(body: ComposedElement, landmarks: Set<ComposedElement>, context: RuleContext): void {
  const tree = context.share(createAccessibilityTree);
  const holders = new Set([...landmarks].flatMap(listAncestors));
  const isSkipped = (element: ComposedElement): boolean =>
    landmarks.has(element) || isExempt(element.plan) || tree.whenExcluded(element) === TRUE;
  const hasContent = (node: ComposedNode): boolean => {
    if (node.kind !== 'element') return node.kind === 'text' && tree.states.mayHaveText(node.plan.value) !== FALSE;
    if (isSkipped(node) || tree.whenRole(node, (role) => role === 'none' && node.tag === 'img') === TRUE) return false;
    return SHOWS_ITSELF.test(node.tag) || node.children.some(hasContent);
  };
  const visit = (node: ComposedNode): void => {
    if (node.kind === 'unseen' || (node.kind === 'element' && isSkipped(node))) return;
    // The element of a routed component is in no template.
    if (node.kind === 'element' && (holders.has(node) || node.isOwnHost || node.inner?.member))
      return node.children.forEach(visit);
    if (isLibrary(node.placement) || !hasContent(node)) return;
    const exposure = node.kind === 'element' ? tree.getExposure(node) : {};
    const message = `${describeNode(node)} is outside all landmarks`;
    context.report(node, {
      message,
      hint: 'move it into the <main>, or into another landmark',
      needsPage: true,
      ...exposure,
    });
  };
  body.children.forEach(visit);
}

/** A page that a screen reader's user cannot find their way around: https://www.w3.org/WAI/tutorials/page-structure/ */
export const pageOutline: Rule = {
  id: 'page-outline',
  severity: 'off',
  impact: 'accessibility',
  scope: [OUTLINE_SCOPE, OUTSIDE_LANDMARKS, { mark: markIds, matters: () => false }],
  isForPages: true,
  standsForRoute: true,
  create: (context) => ({
    end() {
      const { nodes, elements } = context.tree;
      const body = elements.find(({ tag }) => tag === 'body');
      if (!body) return;
      const sections = context.share(findSections);
      const hider = nodes.find((node) => mayHideSections(node, context));
      const common = { needsPage: true, doubt: hider && doubtNode(hider) };
      const landmarks = new Set(sections.flatMap(({ role, element }) => (isLandmark(role) ? element : [])));
      if (sections.some(({ role }) => role === 'main')) checkRegions(body, landmarks, context);
      else
        context.report(body, {
          ...common,
          defect: 'main',
          message: 'the page has no main landmark',
          hint: 'put its own content in a <main>',
        });
      const hasTitle = sections.some(({ role, level = 1 }) => role === 'heading' && level === 1);
      // The heading is most often the routed component's to give.
      const routed = elements.findLast(
        ({ isOwnHost, children }) => isOwnHost && children.some(({ kind }) => kind === 'element'),
      );
      const first =
        routed?.children.find((child) => child.kind === 'element') ??
        body.children.find((child) => child.kind === 'element');
      if (!hasTitle)
        context.report(first ?? body, {
          ...common,
          defect: 'h1',
          message: 'the page has no <h1>',
          hint: 'start its content with an <h1>',
        });
    },
  }),
};
