import type { PlanElement } from '../../plan/plan';
import type { RuleLevels } from '../catalogue';
import type { Claim } from '../claim';
import { isElement, type Occurrence } from '../occurrences';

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
function mayBeCovered({ parent, region, within }: Occurrence<PlanElement>): boolean {
  if (region || within.length > 0) return true;
  for (let at = parent; at; at = at.parent) {
    const { view, attributes, projects } = at.node;
    if (view.tag === 'label' || projects || attributes.some(({ name }) => name !== 'style' && HIDING.has(name)))
      return true;
  }
  return false;
}

/** Form controls that nothing can name. */
export function unnamedControls(occurrences: Occurrence[], levels: RuleLevels): Claim[] {
  const own = occurrences.filter(({ uses }) => uses.length === 0);
  // A template with no block in it may be made to be put in a label.
  if (!own.some(({ node }) => node.kind === 'element' && BLOCK.test(node.view.tag))) return [];
  return own.filter(isElement).flatMap((occurrence): Claim[] => {
    const { node, ownCondition } = occurrence;
    if (!needsName(node) || mayBeCovered(occurrence) || occurrence.isInert) return [];
    const verdict = levels.verdict(
      'control-name',
      `<${node.view.tag}> has no accessible name: give it a <label> or an aria-label`,
    );
    return verdict
      ? [{ verdict, kind: 'name', span: node.view.head, condition: ownCondition, node, related: [], through: [] }]
      : [];
  });
}
