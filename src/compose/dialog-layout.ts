import type { Overlay } from '../model/overlay';
import type { PageComponent } from '../model/page';
import { someNode } from '../model/view';
import { identifyContainer } from '../overlays/container-component';
import type { Plan, PlanElement } from '../plan/plan';
import type { ChildPlan, Planner } from '../plan/planner';
import type { PageLayout } from './composer';

interface DialogLayout {
  hosts: Map<PageComponent, PlanElement>;
  plans: Plan[];
  layout: Pick<PageLayout, 'listAppended' | 'findFragment'>;
}

export const NO_DIALOG: DialogLayout['layout'] = { listAppended: () => [], findFragment: () => undefined };

/** The template with a reference, which may be declared inside another. */
function planFragment(planner: Planner, { declared }: Plan, reference: string): Plan | undefined {
  for (const [node, scope] of declared) {
    const isIt = node.references.includes(reference);
    const holdsIt = someNode(node.children, (one) => one.kind === 'template' && one.references.includes(reference));
    const plan = isIt || holdsIt ? planner.plan({ node, scope }) : undefined;
    const found = isIt ? plan : plan && planFragment(planner, plan, reference);
    if (found) return found;
  }
  return undefined;
}

/** Puts a dialog's opener, and its container with the content, at the end of `<body>`. */
export function layOutDialog(
  overlay: Overlay,
  roots: PageComponent[],
  planner: Planner,
  getHost: (id: string) => PlanElement,
): DialogLayout {
  const { component, template } = overlay.content;
  const create = (id: string): PageComponent => ({ id, outlets: {}, hasUnknownRoutes: true });
  const container = create(identifyContainer(overlay));
  const content = { ...create(component), template };
  // A dialog that opens itself again takes its own place.
  const isShown =
    roots.some(({ id }) => id === overlay.opener) || (overlay.opener === component && template === undefined);
  const around = [...(overlay.opener === undefined || isShown ? [] : [create(overlay.opener)]), container];
  const hosts = new Map([...around, content].map((one) => [one, getHost(one.id)]));
  const plans = around.flatMap(({ id }) => planner.planChild(getHost(id))?.plan ?? []);
  const whole = planner.planChild(getHost(component));
  const plan = whole && template !== undefined ? planFragment(planner, whole.plan, template) : whole?.plan;
  const fragment: ChildPlan | undefined = whole && plan && template !== undefined ? { ...whole, plan } : undefined;
  return {
    hosts,
    plans: plan ? [...plans, plan] : plans,
    layout: {
      listAppended({ tag, plan: { owner }, placement }) {
        if (owner.directive.id === container.id) return plan ? [content] : [];
        return tag === 'body' && !placement.member && !placement.host ? around : [];
      },
      findFragment: (one) => (one === content ? fragment : undefined),
    },
  };
}
