import { createAccessibilityTree } from '../accessibility/tree';
import { doubtOf } from '../compose/doubts';
import { isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue, type PossibleValues } from '../compose/possible-values';
import type { ComposedScope, Marker } from '../compose/scope';
import { findShadowRoot, findTemplateUnderTest, listAncestors, type ComposedElement } from '../compose/tree';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { PlanElement } from '../plan/plan';
import { closest } from '../support/suggest';
import type { Value } from '../values/value';
import type { Rule, RuleContext } from './rule';

/** Scripts such as a CSS framework's find their links by `data-` attributes. Those for tests do not count. */
const SCRIPT_HOOK = /^data-(?!test|cy$|qa|e2e)/;

function findRouterInput({ directives }: PlanElement, name: string): Value | undefined {
  const link = directives.find(({ directive }) => directive.name === 'RouterLink' && directive.origin === 'library');
  return link?.instance.usage?.inputs.get(name);
}

/** `#` alone stands for no URL, and `#/` and `#!` begin a route. */
function listWrittenFragments(element: PlanElement, values: PossibleValues): PossibleValue[] {
  const href = findAttribute(element, 'href');
  if (href?.origin !== 'static' && href?.origin !== 'bound') return [];
  return values.of(href.value).flatMap((one) => (/^#[^/!]/.test(one.text) ? { ...one, text: one.text.slice(1) } : []));
}

function isLink({ view }: PlanElement): boolean {
  return view.namespace === 'html' && (view.tag === 'a' || view.tag === 'area');
}

const LINK_SCOPE: ComposedScope = {
  mark: (node, { values }) =>
    node.kind === 'element' &&
    isLink(node) &&
    node.owner.directive.origin === 'source' &&
    (findRouterInput(node, 'fragment') !== undefined || listWrittenFragments(node, values).length > 0),
  comparesCopies: () => false,
};

/** What a fragment may name, with wildcards for the unknown parts. A library's generated ids are no targets. */
const markTargets: Marker = (node, { values }) => {
  if (node.kind !== 'element' || node.owner.directive.origin === 'library') return false;
  return node.attributes
    .filter(({ name, origin }) => (name === 'id' || (name === 'name' && node.view.tag === 'a')) && origin !== 'library')
    .flatMap(({ value }) => values.of(value).map(({ text, initialOf }) => (initialOf ? WILDCARD : text)));
};

function listTargets(context: RuleContext): Set<string> {
  const targets = new Set<string>();
  for (const { plan, inner, isInert } of context.tree.elements) {
    const own = isInert ? false : markTargets(plan, context);
    const below = plan.component && !inner ? context.findMarks(plan, markTargets).all : [];
    for (const target of [...(Array.isArray(own) ? own : []), ...below]) targets.add(target);
  }
  return targets;
}

function handlesClicks({ view, directives, hasUnseenAttributes }: PlanElement): boolean {
  const listens = directives.some(
    ({ directive: { name, effects } }) =>
      name !== 'RouterLink' && effects.listens?.some((one) => one === 'click' || one === '*'),
  );
  return (
    listens ||
    hasUnseenAttributes ||
    Boolean(view.handlers?.some(({ name, target }) => !target && /^click\b/.test(name)))
  );
}

/** Code may keep the browser from following it. */
function isHandled(link: ComposedElement): boolean {
  const { attributes, bindings } = link.plan.view;
  const isScripted = [...attributes, ...bindings].some(
    ({ name }) => SCRIPT_HOOK.test(name) || name === 'onclick' || name === 'target',
  );
  return isScripted || [link, ...listAncestors(link)].some(({ plan }) => handlesClicks(plan));
}

/** Whether `routerLink` keeps the URL's path: with no command, or with `.` in the innermost routed component. */
function keepsPath(link: ComposedElement): boolean {
  const commands = findRouterInput(link.plan, 'routerLink');
  const [first, other] = commands?.kind === 'list' ? commands.items : [commands];
  if (!commands || other || findRouterInput(link.plan, 'relativeTo')) return false;
  const { member } = findTemplateUnderTest(link);
  const isInnermost = member !== undefined && member.depth > 1 && !member.component.outlets['primary'];
  return !first || (isInnermost && first.kind === 'known' && /^\.\/?$/.test(String(first.value)));
}

/** Why a bare fragment does not stay on this page: https://html.spec.whatwg.org/multipage/urls-and-fetching.html#document-base-url */
function findDetour({ page, tree, values }: RuleContext): string | undefined {
  if (page?.facts?.url === 'hash') return 'the router takes it for a route';
  const base = tree.elements.find(({ tag, plan }) => tag === 'base' && findAttribute(plan, 'href'));
  const [href] = base ? values.ofAttribute(base.plan, 'href') : [];
  return page?.facts?.url && href?.text.trim() ? `<base href="${href.text}"> makes it load the home page` : undefined;
}

function checkDetour(link: ComposedElement, fragment: PossibleValue, detour: string, context: RuleContext): void {
  const isHere = context.share(listTargets).has(fragment.text);
  const isInShell = (findTemplateUnderTest(link).member?.depth ?? 1) === 1;
  // Such a link may well be meant for a route, or for a section of the home page.
  if (!isHere && (context.page?.facts?.url === 'hash' || (isInShell && !isKnown(fragment)))) return;
  context.report(link, {
    message: `the link to ${isKnown(fragment) ? `"#${fragment.text}"` : 'a fragment'} leaves the page: ${detour}`,
    hint: 'use [routerLink]="[]" with a fragment, or focus the target in a (click) handler that prevents the default',
    attribute: findAttribute(link.plan, 'href'),
    condition: fragment.condition,
    unlessId: isHere || !isKnown(fragment) ? undefined : fragment.text,
    needsPage: true,
  });
}

function decode(fragment: string): string {
  return new URLSearchParams(`id=${fragment.replace(/[&+]/g, encodeURIComponent)}`).get('id') ?? fragment;
}

/** https://html.spec.whatwg.org/multipage/browsing-the-web.html#the-indicated-part-of-the-document */
function checkTarget(link: ComposedElement, fragment: PossibleValue, context: RuleContext): void {
  const { text, initialOf, condition } = fragment;
  if (!isKnown(fragment) || initialOf || /^(top$|:~:|$)/i.test(text) || context.page?.facts?.readsFragment) return;
  const targets = [...context.share(listTargets)];
  if (findShadowRoot(link) || targets.some((one) => matchesPattern(one, text) || one === decode(text))) return;
  const { found, elsewhere } = context
    .share(createAccessibilityTree)
    .references.findTargets({ ...fragment, key: text }, link);
  if (elsewhere === true || found.length > 0) return;
  const match = closest(
    text,
    targets.filter((one) => isKnown({ text: one })),
  );
  context.report(link, {
    message: `the link to "#${text}" leads nowhere: no element of the page has that id`,
    hint: match ? `did you mean "${match}"?` : `give the target id="${text}"`,
    attribute: findRouterInput(link.plan, 'fragment') ? undefined : findAttribute(link.plan, 'href'),
    condition,
    doubt: doubtOf(elsewhere),
    needsPage: true,
  });
}

/** A link to a fragment that leaves the page, or has no target on it. */
export const fragmentLink: Rule = {
  id: 'fragment-link',
  severity: 'warning',
  impact: 'accessibility',
  scope: [LINK_SCOPE, { mark: markTargets, matters: () => false }],
  isForPages: true,
  create: (context) => ({
    element(link) {
      if (!isLink(link.plan) || link.isInert || isLibrary(link.placement)) return;
      const { values } = context;
      const routed = findRouterInput(link.plan, 'fragment');
      const fragments = routed ? (keepsPath(link) ? values.of(routed) : []) : listWrittenFragments(link.plan, values);
      if (fragments.length === 0 || isHandled(link) || (!routed && findRouterInput(link.plan, 'routerLink'))) return;
      const detour = routed ? undefined : context.share(findDetour);
      for (const fragment of fragments) {
        if (detour) checkDetour(link, fragment, detour, context);
        else checkTarget(link, fragment, context);
      }
    },
  }),
};
