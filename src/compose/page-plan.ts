import type { Expander } from '../expand/component';
import { emptyDirective, type LinkedDirective, type LinkedProgram } from '../model/directive';
import type { Page, PageComponent } from '../model/page';
import { someNode, visitNodes, type ElementNode, type MatchedDirective, type View } from '../model/view';
import type { Plan, PlanElement } from '../plan/plan';
import { Planner } from '../plan/planner';
import { assertDefined, getOrCreate, getOwn } from '../support/records';
import type { PageLayout } from './composer';
import { visitElements } from './ids';
import { createElementNode, parseIndex } from './index-view';
import { findOutletName } from './outlets';
import { bindRoutedInput, isReset } from './routed-inputs';
import { findTemplateUnderTest, type ComposedElement } from './tree';
import { layOutDialog, NO_DIALOG } from './dialog-layout';

/** The id of the document that stands in for a missing index.html. */
const DEFAULT_INDEX = 'default index.html';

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

/** Whether a handler is given the routed component, and so may set its inputs. */
function handlesActivation({ template }: LinkedDirective): boolean {
  return someNode(
    template?.view.nodes ?? [],
    (node) => node.kind === 'element' && Boolean(node.handlers?.some(({ name }) => /^(activate|attach)$/.test(name))),
  );
}

/** A component on the element that Angular gives it. */
function mount(element: ElementNode, component: LinkedDirective, given?: PageComponent['inputs']): void {
  const { id, inputs } = component;
  const names = given ? Object.keys(inputs) : [];
  const match: MatchedDirective = {
    directive: id,
    inputs: Object.fromEntries(names.map((name) => [name, name])),
    selectedBy: [],
  };
  element.isMounted = true;
  element.resetMembers = names.flatMap((name) => (isReset(component, name, given) ? (inputs[name]?.member ?? []) : []));
  element.directives = [match];
  element.bindings = names.map((name) => ({
    kind: 'property',
    name,
    property: name,
    value: bindRoutedInput(component, name, given),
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
    for (const { id, inputs } of roots) {
      const root = assertDefined(linked.directives[id]);
      const written = elements.find((element) => matchesRoot(element, root.selector));
      const element = written ?? createElementNode(root.hostTag?.toLowerCase() ?? 'ng-component');
      if (!written) elements.find(({ tag }) => tag === 'body')?.children.push(element);
      if (!written && file) this.missingRoots.push(root);
      mount(element, root, inputs);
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
  layOut({ roots, overlay }: Page): { plans: Plan[]; layout: PageLayout } {
    const hosts = new Map<PageComponent, PlanElement>();
    const add = (component: PageComponent, inputs: PageComponent['inputs']): void => {
      hosts.set(component, this.getHost(component.id, inputs));
      const isHandled = handlesActivation(assertDefined(this.linked.directives[component.id]));
      for (const routed of Object.values(component.outlets)) add(routed, isHandled ? 'any' : routed.inputs);
    };
    for (const root of roots) add(root, undefined);
    const getHost = (component: PageComponent): PlanElement => assertDefined(hosts.get(component));
    const rootsByHost = new Map(roots.map((root) => [getHost(root), root]));
    const plans = [...hosts.values()].flatMap((host) => this.planner.planChild(host)?.plan ?? []);
    const dialog = overlay && layOutDialog(overlay, roots, this.planner, (id) => this.getHost(id, 'any'));
    for (const [component, host] of dialog?.hosts ?? []) hosts.set(component, host);
    const findRouted = (outlet: ComposedElement): ReturnType<PageLayout['findRouted']> => {
      const name = findOutletName(outlet.plan);
      const owner = findTemplateUnderTest(outlet).member?.component;
      const component = name === undefined ? undefined : getOwn(owner?.outlets, name);
      if (component) return component;
      // A named outlet is filled whatever the primary route is.
      return name === 'primary' && !owner?.hasUnknownRoutes ? null : undefined;
    };
    return {
      plans: [this.plan, ...plans, ...(dialog?.plans ?? [])],
      layout: {
        findRoot: (element) => rootsByHost.get(element),
        findRouted,
        getHost,
        ...(dialog?.layout ?? NO_DIALOG),
      },
    };
  }

  /** The element that the router makes for a component. */
  private getHost(id: string, inputs: PageComponent['inputs']): PlanElement {
    const component = assertDefined(this.linked.directives[id]);
    const key = inputs && Object.keys(component.inputs).length > 0 ? JSON.stringify([id, inputs]) : id;
    return getOrCreate(this.hosts, key, () => {
      const element = createElementNode(component.hostTag?.toLowerCase() ?? 'ng-component');
      mount(element, component, inputs);
      const router = wrapView(
        { ...this.index, template: undefined },
        { ...assertDefined(this.index.template).view, nodes: [element] },
      );
      const [host] = new Planner(this.planner.context, router, `route ${key}`).plan(undefined).nodes;
      return assertDefined(host?.kind === 'element' ? host : undefined);
    });
  }
}
