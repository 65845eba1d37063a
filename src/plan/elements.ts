import { replacesContent } from '../html/element-groups';
import { isVoid } from '../html/spec';
import { isOtherOutlet } from '../libraries/lookup';
import { HOST_CONTENT } from '../model/class';
import { insertsViews } from '../model/directive';
import type { LinkedDirective } from '../model/directive';
import type { ElementNode } from '../model/view';
import { assertDefined } from '../support/records';
import { TRUE } from '../values/formula';
import type { Instance } from '../values/instance';
import type { AppliedDirective, Site } from '../values/site';
import { AttributePlanner } from './attributes';
import { isElementReference, planElementReferences, readsId } from './references';
import { holdsTemplate, holdsUnplacedTemplate } from '../values/queries';
import { planOutlets } from './outlets';
import { createPlanElement, createUnseen, type PlanElement, type PlanNode } from './plan';
import { withSwitch } from './switches';
import { isTranslating, translateContent } from './translations';
import type { UnrollState, Unroller } from './unroller';

function holdsContent(property: string): boolean {
  return replacesContent(property) || property === 'text';
}

/** The children as written, or what a binding such as `[textContent]` puts in their place. */
function planContent(unroller: Unroller, node: ElementNode, at: UnrollState): PlanNode[] {
  if (isVoid(node)) return [];
  const binding = node.bindings.findLast(
    ({ kind, name, property }) =>
      kind === 'property' &&
      holdsContent(property) &&
      (property !== 'text' || node.tag === 'a' || node.tag === 'option') &&
      !node.directives.some(({ inputs }) => Object.hasOwn(inputs, name)),
  );
  if (!binding) return withSwitch(unroller, node, at, (inside) => unroller.nodes(node.children, inside));
  const replaced = node.children.find((child) => child.kind !== 'text');
  if (replaced) {
    const span = { start: replaced.span.start, end: node.span.end };
    unroller.plan.dead.push({ span, message: `This never renders: [${binding.name}] replaces it.` });
  }
  const value = unroller.evaluate(binding.value, at);
  unroller.decideArms(value, at);
  return [
    { kind: 'text', value, span: binding.span, owner: at.scope.instance, isMarkup: binding.property.endsWith('HTML') },
  ];
}

function mayWriteContent({ directive, instance }: AppliedDirective): boolean {
  if (directive.hostBindings.some(({ property }) => holdsContent(property))) return true;
  if (!directive.effects.content) return false;
  return !instance.object || Boolean(directive.model?.isPartial) || instance.object.flow.later.has(HOST_CONTENT);
}

/** A library's code is read in full, so it is known whether it inserts anything into its view. */
function mayUseReferences({ directive }: Instance): boolean {
  return directive.origin === 'source' || Boolean(directive.effects.viewContent ?? directive.effects.embeds);
}

/** Where an import could not be followed, a name that HTML does not know may well be a directive's. */
function hasUnknownName({ context }: Unroller, node: ElementNode): boolean {
  return [...node.attributes, ...node.bindings.filter(({ kind }) => kind === 'property')].some(
    ({ name }) =>
      !context.spec.knows(node, name) && !/^(ng(Class|Style|Switch)|innerHTML|textContent|htmlFor)$/.test(name),
  );
}

function handsTemplates(site: Site, { model }: LinkedDirective): boolean {
  for (const { instance } of site.directives)
    for (const value of instance.usage?.inputs.values() ?? []) if (holdsTemplate(value)) return true;
  return holdsUnplacedTemplate(site) && Object.values(model?.queries ?? {}).some(({ of }) => of === 'content');
}

/** Fills in all that the element's bindings and directives decide. */
function applyDirectives(unroller: Unroller, element: PlanElement, site: Site | undefined, at: UnrollState): void {
  const { view: node, owner } = element;
  const applied = site?.directives ?? [];
  const component = applied.find(({ directive }) => directive.component);
  const isCustom = node.tag.includes('-') && node.namespace === 'html';
  const isScopeComplete = owner.directive.template?.scopeIsComplete;
  const isUnresolved = isCustom && !component && !isScopeComplete;
  const undescribed = applied.filter(({ use }) => !use.isDescribed);
  const isOpaque =
    (!isScopeComplete && hasUnknownName(unroller, node)) ||
    undescribed.some(({ directive }) => directive.unread ?? directive.wrapsWebComponent);

  const planner = new AttributePlanner(unroller, node, applied, at);

  element.attributes = planner.plan(isUnresolved);
  if (planner.lostBindings.length > 0) element.lostBindings = planner.lostBindings;
  element.component = component;
  element.directives = applied;
  element.projects = Boolean(component) || isUnresolved;
  element.handsTemplates = component && site && handsTemplates(site, component.directive);
  element.writesContent =
    (isCustom && applied.length === 0) ||
    isOpaque ||
    undescribed.some((one) => !isTranslating(unroller, one.directive) && mayWriteContent(one)) ||
    // Code can fill an empty element that it has a reference to.
    (node.references.length > 0 &&
      node.children.length === 0 &&
      !isVoid(node) &&
      !component &&
      mayUseReferences(owner));
  element.hasUnseenContent = component !== undefined || element.writesContent;
  element.hasUnseenAttributes = isOpaque || planner.mayHaveAny;
  element.isRelocated = applied.some(({ directive }) => directive.effects.relocates);
  element.skipsHydration = planner.skipsHydration();
}

function buildElement(unroller: Unroller, node: ElementNode, at: UnrollState): PlanElement {
  const site = at.scope.sites?.get(node);
  const element = createPlanElement(node, at.scope.instance);
  let isApplied = false;
  const apply = (): void => {
    if (isApplied) return;
    isApplied = true;
    applyDirectives(unroller, element, site, at);
  };
  // Queries, and references to other elements, have their values only once all views are unrolled.
  const mustWait = node.directives.length > 0 || node.bindings.some(({ value }) => readsId(value));
  if (mustWait) unroller.defer(apply);
  else apply();
  if (node.bindings.some(isElementReference))
    unroller.defer(() => (element.elementReferences = planElementReferences(unroller, node, at)));
  if (site && node.references.length > 0) {
    unroller.referenced.set(`${at.scope.path} ${node.head.start}`, element);
    site.readAttribute = (name) => {
      apply();
      return element.attributes.find((attribute) => attribute.name === name)?.value;
    };
  }
  element.children = translateContent(unroller, node, planContent(unroller, node, site ? { ...at, site } : at), at);
  return element;
}

export function planElement(unroller: Unroller, node: ElementNode, at: UnrollState): PlanNode[] {
  const { directives } = unroller.context.linked;
  const insertsAfter =
    node.tag === 'router-outlet' ||
    node.directives.some((use) => {
      const directive = assertDefined(directives[use.directive]);
      return insertsViews(directive) || isOtherOutlet(directive);
    });
  const outlets = node.inert ? [] : planOutlets(unroller, node, at);
  if (node.tag !== 'ng-container') {
    const element = buildElement(unroller, node, at);
    if (!insertsAfter || outlets.length > 0) return [element, ...outlets];
    return [element, createUnseen(node, at.scope.instance, node.tag.endsWith('router-outlet'))];
  }
  const site = at.scope.sites?.get(node);
  const children = withSwitch(unroller, node, site ? { ...at, site } : at, (inside) =>
    unroller.nodes(node.children, inside),
  );
  // A reference or a directive on an empty container marks a place where code inserts something.
  const isMarked = node.references.length + node.attributes.length + node.bindings.length > 0;
  const isAnchor = outlets.length === 0 && isMarked && (node.children.length === 0 || insertsAfter);
  return [
    {
      kind: 'group',
      test: TRUE,
      children: [...children, ...outlets, ...(isAnchor ? [createUnseen(node, at.scope.instance)] : [])],
    },
  ];
}
