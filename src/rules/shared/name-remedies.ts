import { LABELABLE } from '../../accessibility/names';
import { MemberSources } from '../../classes/sources';
import { findOutermostUse, type ComposedElement } from '../../compose/tree';
import type { Directive } from '../../model/directive';
import { collectNames } from '../../model/expression';
import { visitNodes, type Binding, type ElementNode } from '../../model/view';
import type { NameRequirement } from './name-requirements';

export const NAMING_ATTRIBUTE = /^(aria-?label(ledby)?|title|alt|placeholder|textContent|innerText|innerHTML)$/i;

/** Among the inputs that an element's name reads, those that say by their own name that they are meant for it. */
const NAMING_INPUT = /label$|labelledby$|title|^alt|alt$|text$|^header$/i;

/** The members that some bindings read. */
function listRead(bindings: Binding[], isWanted: (name: string) => boolean): Set<string> {
  const names = new Set<string>();
  for (const { kind, name, value } of bindings)
    if (kind !== 'class' && kind !== 'style' && isWanted(name)) collectNames(value, names);
  return names;
}

/** The inputs that some members are, or are computed from. */
function traceInputs(members: Set<string>, directive: Directive): string[] {
  const { model, inputs } = directive;
  const isInput = (name: string): boolean => Object.values(inputs).some(({ member }) => member === name);
  const sources = model && new MemberSources(model);
  for (const name of [...members]) for (const input of sources?.findInputsOf(name, isInput) ?? []) members.add(input);
  return Object.entries(directive.inputs).flatMap(([name, { member }]) => (members.has(member) ? [name] : []));
}

/** The inputs of the outermost use that reach some members of the template that `element` is in. */
function traceToUse(element: ComposedElement, members: Set<string>): string[] {
  const { host, instance } = element.placement;
  const inputs = traceInputs(members, instance.directive);
  return host?.placement.host
    ? traceToUse(
        host,
        listRead(host.plan.view.bindings, (name) => inputs.includes(name)),
      )
    : inputs;
}

/** The members that an element's name is read from, and whether it holds an `ng-content`. */
function readSources(view: ElementNode, isFromContent: boolean): { members: Set<string>; hasSlot: boolean } {
  const members = listRead(view.bindings, (name) => NAMING_ATTRIBUTE.test(name));
  let hasSlot = false;
  visitNodes(isFromContent ? view.children : [], (node) => {
    if (node.kind === 'text') collectNames(node.value, members);
    hasSlot ||= node.kind === 'slot';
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

/** What a use can do about a nameless element inside its child. Nothing, if the child gives it no way. */
function findRemedyAtUse(element: ComposedElement, use: ComposedElement, isFromContent: boolean): string | undefined {
  const { view } = element.plan;
  const { members, hasSlot } = readSources(view, isFromContent);
  const inputs = listChoices(traceToUse(element, members));
  const [id] = LABELABLE.has(element.tag)
    ? traceToUse(
        element,
        listRead(view.bindings, (name) => name === 'id'),
      )
    : [];
  const remedies = [
    hasSlot && `put text in the <${use.tag}>`,
    inputs && `set ${inputs} on ${hasSlot ? 'it' : `the <${use.tag}>`}`,
    id && id !== 'id' && `point a <label for> at the "${id}" of the <${use.tag}>`,
  ].filter(Boolean);
  return remedies.slice(0, 2).join(', or ') || undefined;
}

/** The selector of the slot in which a component around a control takes its label, such as `app-label`. */
function findLabelSlot({ within, plan }: ComposedElement): string | undefined {
  const host = plan.directives.length > 0 ? within.at(-1) : undefined;
  const slot = host?.plan.component?.directive.template?.view.slots.find((selector) => /^[\w-]*label$/.test(selector));
  return slot && `add a <${slot}> to the <${host?.tag}>`;
}

function findOwnRemedy(element: ComposedElement, { rule, isFromContent }: NameRequirement): string {
  const inputs = element.plan.directives.flatMap(({ directive }) => [
    ...traceInputs(
      listRead(directive.hostBindings, (name) => NAMING_ATTRIBUTE.test(name)),
      directive,
    ),
    ...Object.keys(directive.inputs).filter((name) => name === 'label'),
  ]);
  const ways = inputs.filter((name) => NAMING_INPUT.test(name) && !/ledby/i.test(name));
  const byAttribute = ways.length > 0 ? `set ${listChoices([...new Set(ways)])}` : 'set "aria-label"';
  const byLabel = findLabelSlot(element);
  if (byLabel) return `${byLabel}, or ${byAttribute}`;
  if (rule === 'wcag/h37') return 'add alt text, or alt="" if the image is decorative';
  if (rule === 'wcag/h36' || rule === 'area-alt') return 'add alt text that says what it does';
  if (rule === 'element-required-attributes') return 'add a title that says what the frame shows';
  if (rule === 'empty-heading') return 'give it text, or render it only when it has some';
  if (rule === 'control-name') return `give it a <label> whose "for" is its id, or ${byAttribute}`;
  if (element.tag === 'input') return `give it a value, or ${byAttribute}`;
  return isFromContent
    ? `give it text, or ${byAttribute}`
    : `${byAttribute}, or point "aria-labelledby" at its visible label`;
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
  const isSource = element.placement.instance.directive.origin === 'source';
  return remedy ?? (isSource && requirement.rule === 'control-name' ? `put the <${use.tag}> in a <label>` : undefined);
}
