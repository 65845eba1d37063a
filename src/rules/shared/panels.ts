import { getSpan, type VisibleNode } from '../../compose/tree';
import { findEntry } from '../../libraries/lookup';
import type { LinkedProgram } from '../../model/directive';
import { listArms, type Tagged, type ViewNode } from '../../model/view';
import { assertDefined } from '../../support/records';

function hasPanelAt(nodes: ViewNode[], offset: number, linked: LinkedProgram): boolean {
  const arms = nodes.flatMap(listArms).filter(({ head, span }) => head.start <= offset && offset < span.end);
  return arms.some((arm) => {
    const uses = 'directives' in arm && arm.head.end <= offset ? (arm as Tagged).directives : [];
    const isPanel = uses.some(({ directive }) =>
      findEntry(assertDefined(linked.directives[directive]), ({ panels }) => panels),
    );
    return isPanel || hasPanelAt(arm.children, offset, linked);
  });
}

/** Whether a node, or a use that leads to it, is written in something that a library shows only in an overlay, such as a menu. */
export function isInPanel(node: VisibleNode, linked: LinkedProgram): boolean {
  return [...node.placement.hosts, node].some((one) => {
    const isRouted = one.kind === 'element' && one.isOwnHost;
    return (
      !isRouted && hasPanelAt(one.placement.instance.directive.template?.view.nodes ?? [], getSpan(one).start, linked)
    );
  });
}
