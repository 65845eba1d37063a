import { LABELABLE } from './names';
import { findOutermostUse, isOwn, listGroups, type ComposedElement, type Placement } from '../compose/tree';
import { collectNames } from '../model/expression';
import { listReadNames, someNode, visitNodes } from '../model/view';
import type { PlanElement } from '../plan/plan';
import {
  collectPassedOn,
  findSetter,
  isSpellingOf,
  listRead,
  traceInputs,
  traceToUse,
  type Setter,
} from './naming-inputs';
import { MISSING_ATTRIBUTES, type NameRequirement } from './name-requirements';
import { hasBlock } from './name-scope';
import { findProvided } from '../values/site';
import type { Value } from '../values/value';

export const NAMING_ATTRIBUTE = /^(aria-?label(ledby)?|title|alt|placeholder|textContent|innerText|innerHTML)$/i;

/** Among the inputs that an element's name reads, those that say by their own name that they are meant for it. */
const NAMING_INPUT = /label$|labelledby$|title|^alt|alt$|text$|^header$/i;

/** The members that an element's name is read from, and whether it holds an `ng-content`. */
function readSources({ view, owner }: PlanElement, isFromContent: boolean): { members: Set<string>; hasSlot: boolean } {
  const takesText = Boolean(owner.directive.template?.view.slots.includes('*'));
  const members = listRead(view.bindings, (name) => NAMING_ATTRIBUTE.test(name));
  let hasSlot = false;
  visitNodes(isFromContent ? view.children : [], (node) => {
    if (node.kind === 'text') collectNames(node.value, members);
    // A slot that shows in several branches is written once, in a template.
    const isOutlet = 'bindings' in node && node.bindings.some(({ name }) => name === 'ngTemplateOutlet');
    hasSlot ||= node.kind === 'slot' || (isOutlet && takesText);
  });
  return { members, hasSlot };
}

function listChoices(inputs: string[]): string | undefined {
  const likely = inputs.filter((name) => NAMING_INPUT.test(name));
  const sorted = (likely.length > 0 ? likely : inputs).toSorted(
    (a, b) => Number(/ledby/i.test(a)) - Number(/ledby/i.test(b)),
  );
  return (
    sorted
      .slice(0, 2)
      .map((name) => `"${name}"`)
      .join(' or ') || undefined
  );
}

/** The inputs of the outermost use whose very value becomes an attribute of an element in the child. */
function listPassingInputs(element: ComposedElement, attribute: string): string[] {
  const members = listRead(element.plan.view.bindings, (name) => isSpellingOf(attribute, name), collectPassedOn);
  return traceToUse(element, members, collectPassedOn);
}

/** How the template under test can set an attribute of an element: on the element, or through an input of its use. */
export function findNameSetter(element: ComposedElement, attribute: string): Setter | undefined {
  if (isOwn(element)) return findSetter(element.plan, attribute);
  const isIt = (name: string): boolean => isSpellingOf(attribute, name);
  const { instance, hosts } = element.placement;
  // A description reads the attributes that its use writes.
  if (instance.directive.isDescription && hosts.length === 1)
    return [...listRead(element.plan.view.bindings, isIt, collectPassedOn)].some(isIt)
      ? { kind: 'attribute', name: attribute }
      : undefined;
  // Another input, such as `label`, may show its text too.
  const name = listPassingInputs(element, attribute).find(isIt);
  return name ? { kind: 'input', name } : undefined;
}

/** The inputs that take the place of the default template which an element is in. */
function listTemplateInputs(element: ComposedElement): string[] {
  const { instance } = element.placement;
  const outlet = listGroups(element, element.placement.host).find(({ cause }) => cause?.kind === 'outlet')?.cause;
  const members = new Set<string>();
  visitNodes(outlet?.owner === instance ? (instance.directive.template?.view.nodes ?? []) : [], (node) => {
    if ('bindings' in node && node.head.start === outlet?.span.start)
      for (const name of listRead(node.bindings, (one) => one === 'ngTemplateOutlet')) members.add(name);
  });
  return traceToUse(element, members);
}

function listContentTokens({ instance }: Placement): string[] {
  const queries = Object.values(instance.directive.model?.queries ?? {});
  return queries.flatMap(({ of, token }) => (of === 'content' && token ? [token] : []));
}

/** Whether a child draws a component itself that it also looks for in its content, to take that one's place. */
function isDefaultChild({ plan, placement }: ComposedElement, use: ComposedElement): boolean {
  const component = placement.host === use ? plan.component?.directive : undefined;
  return Boolean(component && listContentTokens(placement).some((token) => findProvided(component, token)));
}

/** The component in a use's content that an element is made for, as a tab's header is, with its inputs that name that. */
function findQueriedItem(
  { plan, placement, causes }: ComposedElement,
  use: ComposedElement,
): { tag: string; inputs?: string } | undefined {
  if (placement.host !== use || !causes.slice(use.causes.length).some(({ kind }) => kind === 'loop')) return undefined;
  const read = listReadNames([plan.view]);
  const tokens = listContentTokens(placement);
  const site = use.plan.component?.instance.usage?.site;
  for (const { node, directives } of site?.content ?? []) {
    const item = directives.find(({ directive }) => tokens.some((token) => findProvided(directive, token)))?.directive;
    const inputs = Object.entries(item?.inputs ?? {}).flatMap(([name, { member }]) =>
      read.has(member) && NAMING_INPUT.test(name) ? name : [],
    );
    if (node.kind === 'element' && inputs.length > 0) return { tag: node.tag, inputs: listChoices(inputs) };
  }
  return undefined;
}

/** An input that has a text already, and leaves the element nameless, is no remedy. */
function isText(value: Value | undefined): boolean {
  return value?.kind === 'known' && typeof value.value === 'string' && value.value.trim() !== '';
}

/** What a use can do about a nameless element inside its child. Nothing, if the child gives it no way. */
function findRemedyAtUse(element: ComposedElement, use: ComposedElement, isFromContent: boolean): string | undefined {
  const { members, hasSlot } = readSources(element.plan, isFromContent);
  const passesLabel = element.placement.instance.directive.isDescription && findNameSetter(element, 'aria-label');
  const given = use.plan.component?.instance.usage?.inputs;
  const traced = traceToUse(element, members).filter((name) => !isText(given?.get(name)));
  // Of many inputs that a name is computed from, those that give it whole are the ones meant for it.
  const whole =
    traced.filter((name) => NAMING_INPUT.test(name)).length > 2 ? listPassingInputs(element, 'aria-label') : [];
  const inputs = listChoices([...(whole.length > 0 ? whole : traced), ...(passesLabel ? ['aria-label'] : [])]);
  const [id] = LABELABLE.has(element.tag) ? listPassingInputs(element, 'id') : [];
  const item = findQueriedItem(element, use);
  if (item) return `give each <${item.tag}> text, or set ${item.inputs} on it`;
  const [template] = listTemplateInputs(element);
  const remedies = [
    hasSlot && `put text in the <${use.tag}>`,
    inputs && `set ${inputs} on ${hasSlot ? 'it' : `the <${use.tag}>`}`,
    id && id !== 'id' && `point a <label for> at the "${id}" of the <${use.tag}>`,
    isDefaultChild(element, use) && `put a <${element.tag}> of your own, with a name, in the <${use.tag}>`,
    template && `give the <${use.tag}> a template of your own in "${template}"`,
  ].filter(Boolean);
  return remedies.slice(0, 2).join(', or ') || undefined;
}

/** The slot in which a component around a control takes its label, such as `app-label`, if the use has left it empty. */
export function findLabelSlot({ within, plan }: ComposedElement): { host: ComposedElement; slot: string } | undefined {
  const host = plan.directives.length > 0 ? within.at(-1) : undefined;
  const slots = host?.plan.component?.directive.template?.view.slots ?? [];
  const slot = slots.find((selector) => /^[\w-]*label$/.test(selector));
  if (!host || !slot) return undefined;
  const isFilled = someNode(host.plan.view.children, (node) => node.kind === 'element' && node.tag === slot);
  // What goes to a named slot, such as a prefix or a suffix, is not the control that the label is for.
  const holder = host.plan.view.children.find((child) => someNode([child], (node) => node === plan.view));
  const isAside = holder?.slot !== undefined && (slots[holder.slot] ?? '*') !== '*';
  return isFilled || isAside ? undefined : { host, slot };
}

/** Advises to set the first of some attributes that no host binding overwrites. */
function adviseAttribute(element: PlanElement, ...attributes: string[]): string {
  const setters = attributes.map((attribute) => findSetter(element, attribute));
  const free = setters.find(({ kind }) => kind !== 'overwritten');
  return free ? `set "${free.name}"` : `have the host binding of ${setters[0]?.name} give "${attributes[0]}" a text`;
}

function findOwnRemedy(element: ComposedElement, { rule, role, isFromContent }: NameRequirement): string {
  const inputs = element.plan.directives.flatMap(({ directive, instance }) => [
    ...traceInputs(
      listRead(directive.hostBindings, (name) => NAMING_ATTRIBUTE.test(name)),
      instance,
    ),
    ...Object.keys(directive.inputs).filter((name) => name === 'label'),
  ]);
  const ways = inputs.filter((name) => NAMING_INPUT.test(name) && !/ledby/i.test(name));
  const { plan } = element;
  const byAttribute =
    ways.length > 0 ? `set ${listChoices([...new Set(ways)])}` : adviseAttribute(plan, 'aria-label', 'title');
  const label = isFromContent || role === 'img' || role === 'progressbar' ? undefined : findLabelSlot(element);
  if (label) return `add a <${label.slot}> to the <${label.host.tag}>, or ${byAttribute}`;
  const own = MISSING_ATTRIBUTES[rule];
  if (own && findSetter(plan, own).kind === 'overwritten') return adviseAttribute(plan, own);
  if (rule === 'wcag/h37') return 'add alt text, or alt="" if the image is decorative';
  if (rule === 'wcag/h36' || rule === 'area-alt') return 'add alt text that says what it does';
  if (rule === 'element-required-attributes') return 'add a title that says what the frame shows';
  if (rule === 'empty-heading') return 'give it text, or render it only when it has some';
  if (rule === 'empty-table-header') return 'give it text, which a class may hide from sight, or make it a <td>';
  if (rule === 'control-name') return `give it a <label> whose "for" is its id, or ${byAttribute}`;
  if (element.tag === 'input') return `give it a value, or ${byAttribute}`;
  // A component with no slot drops the text that it is given.
  const takesText = plan.component?.directive.template?.view.slots.includes('*') ?? true;
  if (isFromContent) return takesText ? `give it text, or ${byAttribute}` : byAttribute;
  const reference = findSetter(plan, 'aria-labelledby');
  return reference.kind === 'overwritten'
    ? byAttribute
    : `${byAttribute}, or point "${reference.name}" at its visible label`;
}

/** What the user can change to name an element, in the terms of the component that renders it. */
export function findNameRemedy(
  element: ComposedElement,
  requirement: NameRequirement,
  isAtUse: boolean,
): string | undefined {
  const use = isAtUse ? findOutermostUse(element) : undefined;
  if (!use) return findOwnRemedy(element, requirement);
  const remedy = findRemedyAtUse(element, use, requirement.isFromContent);
  const { name, origin } = element.placement.instance.directive;
  if (remedy || origin !== 'source' || requirement.rule !== 'control-name') return remedy;
  const inChild = `name the <${element.tag}> in ${name}`;
  // A label may hold one control, and no block.
  return hasBlock(use.plan.component?.directive ?? {}) ? inChild : `put the <${use.tag}> in a <label>, or ${inChild}`;
}
