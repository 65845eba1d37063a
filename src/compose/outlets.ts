import type { LinkedDirective } from '../model/directive';
import type { PlanElement } from '../plan/plan';
import { assertDefined } from '../support/records';
import type { Evaluator } from '../values/evaluator';
import type { Formula } from '../values/formula';
import { known } from '../values/value';
import type { ComposeContext, ComposedScope } from './scope';

/** The name of a router outlet: https://angular.dev/api/router/RouterOutlet */
export function findOutletName({ view, directives }: PlanElement): string | undefined {
  const outlet = directives.find(({ directive }) => /(^|-)router-outlet$/.test(directive.selector ?? ''));
  if (!outlet && !view.tag.endsWith('router-outlet')) return undefined;
  if (view.bindings.some(({ name }) => name === 'name')) return undefined;
  return view.attributes.find(({ name }) => name === 'name')?.value ?? 'primary';
}

/** Code can put an outlet anywhere, and a directive can be an outlet under any name. */
function mayRenderOutlet({ origin, effects, model, selector = '', unreadBase }: LinkedDirective): boolean {
  const tokens =
    origin === 'source' ? /^(ChildrenOutletContexts|ViewContainerRef|Injector)$/ : /^ChildrenOutletContexts$/;
  const injects = Object.values(model?.fields ?? {}).some(
    ({ initial }) => initial.kind === 'inject' && tokens.test(initial.token),
  );
  return (
    injects || selector.includes('router-outlet') || (origin === 'source' && Boolean(effects.embeds ?? unreadBase))
  );
}

/** Marks what is or may render an outlet. It puts no child in place. */
export const POSSIBLE_OUTLET_SCOPE: ComposedScope = {
  mark: (node) =>
    node.kind === 'element' &&
    (node.view.tag.endsWith('router-outlet') || node.directives.some(({ directive }) => mayRenderOutlet(directive))),
  matters: () => false,
};

/** Whether the component on an element has no outlet at any depth, and nothing that could hide one. */
export function lacksOutlet(host: PlanElement, { findMarks }: ComposeContext): boolean {
  const { all, isIncomplete } = findMarks(host, POSSIBLE_OUTLET_SCOPE.mark);
  const component = assertDefined(host.component).directive;
  return component.origin === 'source' && all.size === 0 && !isIncomplete && !mayRenderOutlet(component);
}

/** On a page, a child matters if it has an outlet. */
export const OUTLET_SCOPE: ComposedScope = {
  mark: (node) => node.kind === 'element' && findOutletName(node) !== undefined,
};

/** What the template reads as `isActivated` of an outlet, through each of its reference variables. */
export function listActivationTests({ view, directives }: PlanElement, evaluator: Evaluator): Formula[] {
  const scope = directives[0]?.instance.usage?.site.scope;
  return Object.keys(view.exports ?? {}).flatMap((reference) => {
    const outlet = scope?.locals.get(reference)?.value;
    return outlet ? evaluator.conditions.truthy(evaluator.read(outlet, known('isActivated'))) : [];
  });
}
