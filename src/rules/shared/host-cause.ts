import type { SharedCause } from '../../model/diagnostic';
import type { PlanAttribute, PlanElement } from '../../plan/plan';
import type { AppliedDirective } from '../../values/site';
import type { Candidate } from '../candidate';
import { isSpellingOf, listRead, traceInputs } from '../../accessibility/naming-inputs';

/** The project's directive that writes an attribute on its host. The last one wins. */
function findWriter({ directives }: PlanElement, { name, origin }: PlanAttribute): AppliedDirective | undefined {
  const isIt = (key: string): boolean => isSpellingOf(name, key.replace(/^\[(attr\.)?|\]$/g, ''));
  return directives.findLast(
    ({ directive }) =>
      origin === 'source' &&
      directive.origin === 'source' &&
      [...Object.keys(directive.host), ...directive.effects.attributes].some(isIt),
  );
}

/** The input by which a use gives a host attribute its value. */
function findGivenInput({ directive, instance, use }: AppliedDirective, attribute: string): string | undefined {
  const inputs = traceInputs(
    listRead(directive.hostBindings, (name) => isSpellingOf(attribute, name)),
    instance,
  );
  return Object.keys(use.inputs).find((written) => inputs.includes(use.inputs[written] ?? ''));
}

/** An attribute that a directive writes on its host has `defect` at each use, and is mended in the directive. */
export function findHostCause(element: PlanElement, attribute: PlanAttribute, defect: string): SharedCause | undefined {
  const writer = findWriter(element, attribute);
  if (!writer || findGivenInput(writer, attribute.name)) return undefined;
  const { id } = writer.directive;
  return { key: `host ${id} ${attribute.name} ${defect}`, host: { directive: id, attribute: attribute.name } };
}

/** Leads a defect of a host attribute to where it can be mended: the directive, or the input that the use gives it. */
export function traceHostAttribute(candidate: Candidate): Candidate {
  const { plan, attribute, diagnostic, other, cause } = candidate;
  if (plan.kind !== 'element' || !attribute || (other && cause)) return candidate;
  const writer = findWriter(plan, attribute);
  if (!writer) return candidate;
  const input = findGivenInput(writer, attribute.name);
  const where = input ? `from its input "${input}", so change that` : 'on its host, so change it there';
  const hint = `${diagnostic.hint ?? ''} ${writer.directive.name} sets "${attribute.name}" ${where}.`.trim();
  return {
    ...candidate,
    diagnostic: { ...diagnostic, hint },
    cause: findHostCause(plan, attribute, diagnostic.message) ?? cause,
  };
}
