import { isOwn, type ComposedElement } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import type { Rule } from './rule';

const CONTROLS = new Set(['input', 'select', 'textarea']);
/** With an id, a label anywhere on the page may name it. */
const NAMING = new Set(['id', 'aria-label', 'aria-labelledby', 'title', 'placeholder']);
const HIDING = new Set(['hidden', 'aria-hidden', 'inert', 'style']);
const BLOCK =
  /^(div|p|form|fieldset|section|header|footer|main|nav|aside|article|dialog|table|t[dh]|[uod]l|li|h[1-6]|label)$/;
const SELF_NAMING_TYPES = new Set(['hidden', 'submit', 'reset', 'button', 'image']);

function needsName({ view, attributes, hasUnseenAttributes, projects }: PlanElement): boolean {
  if (!CONTROLS.has(view.tag) || view.namespace !== 'html' || hasUnseenAttributes || projects) return false;
  const type = attributes.find(({ name, unwritten }) => name === 'type' && !unwritten)?.value;
  // A file input is most often hidden by a class, behind a button that opens it.
  if (type && (type.kind !== 'known' || SELF_NAMING_TYPES.has(String(type.value)) || type.value === 'file'))
    return false;
  return !attributes.some(({ name }) => NAMING.has(name) || HIDING.has(name));
}

/** Whether something around the control may be its label, or may hide it. */
function mayBeCovered({ parent, region, within }: ComposedElement): boolean {
  if (region || within.length > 0) return true;
  for (let at = parent; at; at = at.parent) {
    const { view, attributes, projects } = at.plan;
    if (view.tag === 'label' || projects || attributes.some(({ name }) => name !== 'style' && HIDING.has(name)))
      return true;
  }
  return false;
}

/** A form control that nothing can name. */
export const controlName: Rule = {
  id: 'control-name',
  severity: 'warning',
  scope: 'template',
  create(context) {
    // A template with no block in it may be made to be put in a label.
    const hasBlock = context.tree.elements.some((element) => isOwn(element) && BLOCK.test(element.tag));
    return {
      element(element) {
        if (!hasBlock || !needsName(element.plan) || mayBeCovered(element) || element.isInert) return;
        const message = `<${element.tag}> has no accessible name: give it a <label> or an aria-label`;
        context.report(element, { message, defect: 'name' });
      },
    };
  },
};
