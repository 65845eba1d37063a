// Decides whether an entry of our report and a fault of axe-core's are about the same defect.
import { findCounterpart } from './rules.mjs';

/** An entry of the report with `element`, the place of the element that it stands at, and `others`, those it points at. */
function attach(entry, elements) {
  const find = (position) => elements.findAround(position)?.place;
  const others = (entry.related ?? []).flatMap((position) => elements.findByStartTag(position)?.place ?? []);
  return { ...entry, element: find(entry), others };
}

/** Each place of each finding. One that the baseline accepts is reported all the same. */
export function listFindings({ findings, baselined }, elements) {
  const instances = [...findings, ...baselined].flatMap((finding) => [finding, ...(finding.instances ?? [])]);
  return instances.map((instance) => attach(instance, elements));
}

export function listUndecided({ undecided = [] }, elements) {
  return undecided.map((entry) => attach(entry, elements));
}

export function isSameDefect(entry, fault, elements) {
  const { ours, inner, isPair } = findCounterpart(fault.rule);
  if (inner.includes(entry.rule) && fault.inner.includes(entry.element)) return true;
  if (!ours.includes(entry.rule) || !fault.place) return false;
  if (entry.element === fault.place) return true;
  // A dialog's container is in no template, so its finding stands at the call that opens it.
  if (!entry.element) return fault.part.startsWith('^') && entry.file === elements.get(fault.place)?.component?.file;
  // We may blame the use of a child component, and point at the element in the child.
  const pointsAtFault = entry.others.includes(fault.place);
  if (!isPair) return pointsAtFault && fault.ancestors.includes(entry.element);
  return pointsAtFault || fault.related.includes(entry.element);
}
