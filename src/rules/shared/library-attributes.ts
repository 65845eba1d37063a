import { isSpellingOf, listRead, traceInputs } from '../../accessibility/naming-inputs';
import type { PlanAttribute, PlanElement } from '../../plan/plan';

/** The input from which a library's directive binds an attribute of its host. A use can mend the attribute there. */
export interface AttributeInput {
  directive: string;
  input: string;
  /** The use sets it. */
  isGiven: boolean;
}

export function findAttributeInput({ directives }: PlanElement, attribute: PlanAttribute): AttributeInput | undefined {
  const isIt = (name: string): boolean => isSpellingOf(attribute.name, name);
  const binder = directives.findLast(({ directive }) => directive.hostBindings.some(({ name }) => isIt(name)));
  if (attribute.origin !== 'library' || attribute.maybe || !binder || binder.directive.isDescription) return undefined;
  const { directive, instance, use } = binder;
  const inputs = traceInputs(listRead(directive.hostBindings, isIt), instance);
  const given = Object.keys(use.inputs).find((written) => inputs.includes(use.inputs[written] ?? ''));
  const input = given ?? inputs.find(isIt);
  return input === undefined ? undefined : { directive: directive.name, input, isGiven: given !== undefined };
}
