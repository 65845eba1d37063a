import { findAttribute } from '../compose/possible-values';
import type { ElementFacts } from '../model/fix';
import type { PlanElement } from '../plan/plan';
import type { Value } from '../values/value';

/** Every class that a value can give. Nothing, if some are not known. */
function listClasses(value: Value): string[] | undefined {
  if (value.kind === 'known') return String(value.value ?? '').match(/\S+/g) ?? [];
  if (value.kind !== 'choice') return undefined;
  const [yes, no] = [listClasses(value.yes), listClasses(value.no)];
  return yes && no && [...yes, ...no];
}

/** What a CSS selector can see of an element. A directive that writes to its host may give it any class or attribute. */
export function describeForStyles(element: PlanElement): ElementFacts {
  const { view, directives, projects, hasUnseenAttributes, attributes } = element;
  const writesHost = directives.some(
    ({ directive }) => directive.hostBindings.length + directive.effects.attributes.length > 0,
  );
  if (projects || hasUnseenAttributes || writesHost) return { tag: view.tag };
  const attribute = findAttribute(element, 'class');
  const lists = attribute ? [attribute, ...(attribute.modifiers ?? [])].map(({ value }) => listClasses(value)) : [];
  return {
    tag: view.tag,
    classes: lists.every((list) => list !== undefined) ? lists.flat() : undefined,
    attributes: [...new Set([...attributes, ...view.attributes].map(({ name }) => name.toLowerCase()))],
  };
}
