import type { Expander } from '../expand/component';
import { emptyDirective, type LinkedDirective, type LinkedProgram } from '../model/directive';
import type { Page } from '../model/page';
import { listPageComponents } from '../model/page-components';
import { visitNodes, type ElementNode, type MatchedDirective, type View } from '../model/view';
import type { Plan, PlanElement } from '../plan/plan';
import { Planner } from '../plan/planner';
import { assertDefined, getOrCreate, getOwn } from '../support/records';
import type { PageLayout } from './composer';
import { visitElements } from './ids';
import { createElementNode, parseIndex } from './index-view';
import type { ComposedScope } from './scope';
import { findTemplateUnderTest, type ComposedElement } from './tree';

/** The id of the document that stands in for a missing index.html. */
const DEFAULT_INDEX = 'default index.html';

/** The name of a router outlet: https://angular.dev/api/router/RouterOutlet */
export function findOutletName({ view, directives }: PlanElement): string | undefined {
  const outlet = directives.find(({ directive }) => /(^|-)router-outlet$/.test(directive.selector ?? ''));
  if (!outlet && !view.tag.endsWith('router-outlet')) return undefined;
  if (view.bindings.some(({ name }) => name === 'name')) return undefined;
  return view.attributes.find(({ name }) => name === 'name')?.value ?? 'primary';
}

/** On a page, a child matters if it has an outlet. */
export const OUTLET_SCOPE: ComposedScope = {
  mark: (node) => node.kind === 'element' && findOutletName(node) !== undefined,
};

/** Whether an element of index.html is the one that a bootstrapped component's selector asks for. */
function matchesRoot({ tag, attributes }: ElementNode, selector = ''): boolean {
  return selector.split(',').some((alternative) => {
    const [, name, kind, rest] = /^([\w-]*)([[#.]?)([\w-]*)/.exec(alternative.trim()) ?? [];
    const has = (attribute: string | undefined, value?: string): boolean =>
      attributes.some(
        (one) => one.name === attribute?.toLowerCase() && (!value || one.value.split(/\s+/).includes(value)),
      );
    const hasRest = !kind || (kind === '[' ? has(rest) : has(kind === '#' ? 'id' : 'class', rest));
    return (!name || name.toLowerCase() === tag) && Boolean(name || kind) && hasRest;
  });
}

/** A component on the element that Angular gives it. The router may set any of its inputs. */
function mount(element: ElementNode, { id, inputs }: LinkedDirective): void {
  const names = Object.keys(inputs);
  const match: MatchedDirective = {
    directive: id,
    inputs: Object.fromEntries(names.map((name) => [name, name])),
    selectedBy: [],
  };
  element.isMounted = true;
  element.directives = [match];
  element.bindings = names.map((name) => ({
    kind: 'property',
    name,
    property: name,
    value: { kind: 'name', name },
    span: element.head,
  }));
  // Angular removes what the element held, such as a loading message.
  element.children = [];
}

function wrapView(
  base: Pick<LinkedDirective, 'id' | 'name' | 'file'> & Partial<LinkedDirective>,
  view: View,
): LinkedDirective {
  const template = { text: '', segments: [], scopeIsComplete: true, ...base.template, view };
  return {
    ...emptyDirective(base.id, base.name, base.file, 'source'),
    hostBindings: [],
    problems: [],
    ...base,
    template,
  };
}

/** Plans an application's pages. index.html and each routed component are planned once, for all the routes that hold them. */
export class PagePlanner {
  /** With index.html as a component that has a view. */
  readonly linked: LinkedProgram;
  readonly index: LinkedDirective;
  readonly planner: Planner;
  /** The bootstrapped components that index.html has no element for. */
  readonly missingRoots: LinkedDirective[] = [];
  private readonly plan: Plan;
  private readonly hosts = new Map<string, PlanElement>();

  constructor(linked: LinkedProgram, expander: Expander, { index, roots }: Page) {
    const file = index === undefined ? undefined : linked.directives[index];
    const view = parseIndex(file?.template?.text ?? '<!DOCTYPE html><html lang="en"><title>Page</title>');
    const elements: ElementNode[] = [];
    visitNodes(view.nodes, (node) => node.kind === 'element' && elements.push(node));
    for (const root of roots.map(({ id }) => assertDefined(linked.directives[id]))) {
      const written = elements.find((element) => matchesRoot(element, root.selector));
      const element = written ?? createElementNode(root.hostTag?.toLowerCase() ?? 'ng-component');
      if (!written) elements.find(({ tag }) => tag === 'body')?.children.push(element);
      if (!written && file) this.missingRoots.push(root);
      mount(element, root);
    }
    this.index = wrapView(file ?? { id: DEFAULT_INDEX, name: 'index.html', file: '' }, view);
    // Components that are linked later must show too, so the record is inherited and not copied.
    const directives: LinkedProgram['directives'] = Object.create(linked.directives);
    directives[this.index.id] = this.index;
    this.linked = { ...linked, directives };
    this.planner = expander.plannerFor(this.linked, this.index);
    this.plan = this.planner.plan(undefined);
    visitElements(
      this.plan.nodes,
      (element) => element.component && this.hosts.set(element.component.directive.id, element),
    );
  }

  /** The plans of index.html and of each of a page's components, and where those go. */
  layOut({ roots }: Page): { plans: Plan[]; layout: PageLayout } {
    const rootsByHost = new Map(roots.map((root) => [this.getHost(root.id), root]));
    const plans = listPageComponents({ roots }).flatMap((id) => this.planner.planChild(this.getHost(id))?.plan ?? []);
    const findRouted = (outlet: ComposedElement): ReturnType<PageLayout['findRouted']> => {
      const name = findOutletName(outlet.plan);
      const outlets = findTemplateUnderTest(outlet).member?.component.outlets;
      const component = name === undefined ? undefined : getOwn(outlets, name);
      if (component) return component;
      // A named outlet is filled whatever the primary route is.
      return name === 'primary' ? null : undefined;
    };
    return {
      plans: [this.plan, ...plans],
      layout: { findRoot: (element) => rootsByHost.get(element), findRouted, getHost: (id) => this.getHost(id) },
    };
  }

  /** The element that the router makes for a component. */
  private getHost(id: string): PlanElement {
    return getOrCreate(this.hosts, id, () => {
      const component = assertDefined(this.linked.directives[id]);
      const element = createElementNode(component.hostTag?.toLowerCase() ?? 'ng-component');
      mount(element, component);
      const router = wrapView(
        { ...this.index, template: undefined },
        { ...assertDefined(this.index.template).view, nodes: [element] },
      );
      const [host] = new Planner(this.planner.context, router, `route ${id}`).plan(undefined).nodes;
      return assertDefined(host?.kind === 'element' ? host : undefined);
    });
  }
}
