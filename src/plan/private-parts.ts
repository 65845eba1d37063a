import { findProfile } from '../libraries/lookup';
import { visitNodes, type Arm } from '../model/view';
import type { Formula } from '../values/formula';
import type { Instance } from '../values/instance';
import { restsOn } from '../values/value';
import type { PlanNode } from './plan';
import type { UnrollState, Unroller } from './unroller';

/** A part with fewer elements than this is cheap, and may be a control's label or icon. */
const MIN_ELEMENTS = 6;

/** Whether an input may give an id to something in a panel, and not to the control itself. */
function mayBePanelId({ directive }: Instance, member: string): boolean {
  return /(^i|I)d$/.test(member) && !findProfile(directive)?.controlIdInputs?.includes(member.replace(/^_/, ''));
}

/**
 * A large part of a library's template that shows only in some of its own states, such as a select's panel, can cause
 * no finding unless the use puts something into it. Then one unknown text stands for all of it.
 */
export function foldPrivatePart(
  { filledSlots }: Unroller,
  part: Arm,
  test: Formula,
  at: UnrollState,
): PlanNode[] | undefined {
  const { instance } = at.scope;
  if (!test.uncertain || !instance.usage || instance.directive.origin !== 'library') return undefined;
  const filled = filledSlots.get(instance);
  let elements = 0;
  let holdsContent = false;
  visitNodes(part.children, (node) => {
    // An outlet may place one of the library's own templates, which may have a slot.
    const isOutlet = 'bindings' in node && node.bindings.some(({ name }) => name === 'ngTemplateOutlet');
    if (node.kind === 'element') elements++;
    holdsContent ||= node.kind === 'slot' ? Boolean(filled?.has(node.index)) : isOutlet && Boolean(filled?.size);
  });
  if (elements < MIN_ELEMENTS || holdsContent || instance.surroundings.isGivenTemplates()) return undefined;
  if (
    [...instance.boundInputs].some(([name, { value }]) => mayBePanelId(instance, name) && !restsOn(value, 'uncertain'))
  )
    return undefined;
  return [{ kind: 'text', value: instance.unknown(`part ${part.head.start}`), span: part.span, owner: instance }];
}
