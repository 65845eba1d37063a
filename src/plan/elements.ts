import { isVoid } from '../html/spec';
import type { ElementNode, ViewNode } from '../model/view';
import { assertDefined } from '../support/records';
import { TRUE } from '../values/formula';
import { Instance } from '../values/instance';
import type { Value } from '../values/value';
import { AttributePlanner, type AppliedDirective } from './attributes';
import { readInput, planOutlets } from './outlets';
import type { PlanElement, PlanNode } from './plan';
import { withSwitch } from './switches';
import type { UnrollState, Unroller } from './unroller';

const CONTENT_PROPERTIES = new Set(['textContent', 'innerText', 'innerHTML', 'outerHTML', 'text']);

function apply(unroller: Unroller, node: ElementNode, at: UnrollState): AppliedDirective[] {
  const { linked, evaluator } = unroller.context;
  return node.directives.map((use, index) => {
    const directive = assertDefined(linked.directives[use.directive]);
    const inputs = new Map<string, Value>();
    for (const [written, declared] of Object.entries(use.inputs)) {
      const value = readInput(unroller, node, written, at);
      if (value) inputs.set(declared, value);
    }
    const path = unroller.symbols.shorten(`${at.scope.path}@${node.head.start}.${index}`);
    return { use, directive, instance: new Instance(evaluator, directive, path, { inputs, owner: at.scope.instance }) };
  });
}

/** The children as written, or what a binding such as `[textContent]` puts in their place. */
function planContent(unroller: Unroller, node: ElementNode, applied: AppliedDirective[], at: UnrollState): PlanNode[] {
  if (isVoid(node)) return [];
  const binding = node.bindings.findLast(
    ({ kind, name, property }) =>
      kind === 'property' &&
      CONTENT_PROPERTIES.has(property) &&
      (property !== 'text' || node.tag === 'a' || node.tag === 'option') &&
      !applied.some(({ use }) => Object.hasOwn(use.inputs, name)),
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

/** Whether a template is nothing but a drawing, such as an icon: it has no text, no name and nothing that could bring one. */
function isWordless(nodes: ViewNode[]): boolean {
  return nodes.every((node) => {
    if (node.kind === 'let') return true;
    if (node.kind === 'if' || node.kind === 'switch') return node.arms.every(({ children }) => isWordless(children));
    if (node.kind !== 'element' || node.tag.includes('-') || node.tag === 'img' || node.references.length > 0)
      return false;
    const mayName = [...node.attributes, ...node.bindings].some(({ name }) =>
      /^(aria-?label|title|alt|inner|outer|textContent)/i.test(name),
    );
    return !mayName && node.directives.length === 0 && isWordless(node.children);
  });
}

function buildElement(unroller: Unroller, node: ElementNode, at: UnrollState): PlanElement {
  const owner = at.scope.instance;
  const applied = apply(unroller, node, at);
  const component = applied.find(({ directive }) => directive.component);
  const isCustom = node.tag.includes('-') && node.namespace === 'html';
  const isScopeComplete = unroller.context.linked.directives[owner.directive.id]?.template?.scopeIsComplete;
  const isUnresolved = isCustom && !component && !isScopeComplete;
  // Where an import could not be followed, a name that HTML does not know may well be a directive's.
  const mayHaveDirective =
    !isScopeComplete &&
    [...node.attributes, ...node.bindings.filter(({ kind }) => kind === 'property')].some(
      ({ name }) =>
        !unroller.context.spec.knows(node, name) &&
        !/^(ng(Class|Style|Switch)|innerHTML|textContent|htmlFor)$/.test(name),
    );
  const isOpaque = mayHaveDirective || applied.some(({ directive }) => directive.unread);
  const writesContent = applied.some(
    ({ directive }) =>
      directive.effects.content || directive.hostBindings.some(({ property }) => CONTENT_PROPERTIES.has(property)),
  );
  const inside = component?.directive.template?.view.nodes;
  const mayRenderWords = component !== undefined && !(inside?.length && isWordless(inside));
  const given = applied.flatMap(({ instance }) => [...(instance.usage?.inputs.values() ?? [])]);
  return {
    kind: 'element',
    view: node,
    owner,
    attributes: new AttributePlanner(unroller, node, applied, at).plan(isUnresolved),
    children: planContent(unroller, node, applied, at),
    component,
    literalInputs: given.flatMap((value) =>
      value.kind === 'known' && typeof value.value === 'string' ? [value.value] : [],
    ),
    projects: Boolean(component) || isUnresolved,
    // Code can fill an empty element that it has a reference to.
    hasUnseenContent:
      mayRenderWords ||
      (isCustom && applied.length === 0) ||
      isOpaque ||
      writesContent ||
      (node.references.length > 0 && node.children.length === 0),
    hasUnseenAttributes: isOpaque || applied.some(({ directive }) => directive.effects.attributes.includes('*')),
    isRelocated: applied.some(({ directive }) => directive.effects.relocates),
    skipsHydration:
      node.attributes.some(({ name }) => name === 'ngSkipHydration') ||
      applied.some(({ directive }) => Object.hasOwn(directive.host, 'ngSkipHydration')),
  };
}

export function planElement(unroller: Unroller, node: ElementNode, at: UnrollState): PlanNode[] {
  const { directives } = unroller.context.linked;
  const insertsAfter =
    node.tag === 'router-outlet' || node.directives.some((use) => directives[use.directive]?.effects.embeds);
  const outlets = node.inert ? [] : planOutlets(unroller, node, at);
  if (node.tag !== 'ng-container') {
    const element = buildElement(unroller, node, at);
    return [element, ...outlets, ...(insertsAfter && outlets.length === 0 ? [{ kind: 'unseen' } as const] : [])];
  }
  const children = withSwitch(unroller, node, at, (inside) => unroller.nodes(node.children, inside));
  // A reference or a directive on an empty container marks a place where code inserts something.
  const isMarked = node.references.length + node.attributes.length + node.bindings.length > 0;
  const isAnchor = outlets.length === 0 && isMarked && (node.children.length === 0 || insertsAfter);
  return [
    {
      kind: 'group',
      test: TRUE,
      children: [...children, ...outlets, ...(isAnchor ? [{ kind: 'unseen' } as const] : [])],
    },
  ];
}
