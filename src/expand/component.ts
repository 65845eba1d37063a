import { Dom } from '../html/dom';
import { HtmlSpec } from '../html/spec';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Coverage } from '../model/report';
import type { Note, TemplateNode } from '../model/view';
import { Planner, type FragmentSource } from '../plan/planner';
import type { PlanContext, UnrollOptions } from '../plan/unroller';
import { serialiseDocument } from '../render/document';
import { Renderer } from '../render/renderer';
import { Serialiser, type Serialised } from '../render/serialise';
import type { RenderedNode } from '../render/tree';
import { chooseStates, type Chosen } from '../states/choose';
import type { Search } from '../states/search';
import { ListLengthSolver } from '../states/list-lengths';
import { Budget } from '../states/solver';
import type { State } from '../states/space';
import { StateDescriber } from '../states/describe-state';
import { getOrCreate } from '../support/records';
import { ClassCache } from '../values/class-cache';
import type { Constants } from '../values/constants';
import { Evaluator } from '../values/evaluator';
import type { ExpandSettings } from '../workspace/settings';
import { describeShortfall, findUnreachable, listPlanGaps, listUnreadGaps } from './gaps';

/** One state, rendered. */
export interface Render extends Serialised {
  state: State;
  constants: Constants;
  nodes: RenderedNode[];
}

export interface ExpandedVariant extends Render {
  when: string[];
}

/** A component's template, or one of its fragments. */
export interface Part {
  fragment?: TemplateNode;
  search: Search;
  write(nodes: RenderedNode[]): Serialised;
  /** Every state that was rendered. Those with the same HTML are one variant. */
  renders: Render[];
  variants: ExpandedVariant[];
}

export interface ExpandedComponent {
  component: LinkedDirective;
  planner: Planner;
  renderer: Renderer;
  /** The template first. */
  parts: Part[];
  coverage: Coverage;
  unreachable: Note[];
  gaps: Note[];
}

const WORST_FIRST: Coverage[] = ['partial', 'pairwise', 'exhaustive'];

interface PlannedPart {
  fragment?: TemplateNode;
  search: Search;
  gaps: Note[];
}

function planPart(planner: Planner, source: FragmentSource | undefined): PlannedPart {
  const solver = new ListLengthSolver(planner, source);
  const search = solver.solve();
  return { fragment: source?.node, search, gaps: listPlanGaps(search, solver.gaveUp) };
}

/** The template's search, and one for each template that nothing renders in place. */
function planParts(planner: Planner): PlannedPart[] {
  const first = planPart(planner, undefined);
  const main = first.search;
  const candidates = new Map(main.plan.declared);
  const fragments: (PlannedPart & { fragment: TemplateNode })[] = [];
  for (const [node, scope] of candidates) {
    if (main.plan.embedded.has(node)) continue;
    const { search, gaps } = planPart(planner, { node, scope });
    fragments.push({ fragment: node, search, gaps });
    for (const [inner, innerScope] of search.plan.declared)
      if (!candidates.has(inner)) candidates.set(inner, innerScope);
  }
  // Drop a fragment that another fragment renders in place: it is checked there.
  const kept = new Set(fragments);
  for (const one of fragments) {
    if ([...kept].some((other) => other !== one && other.search.plan.embedded.has(one.fragment))) kept.delete(one);
  }
  return [first, ...[...kept].sort((a, b) => a.fragment.span.start - b.fragment.span.start)];
}

/** Expands components of one linked program. */
export class Expander {
  readonly spec = new HtmlSpec();
  private readonly dom = new Dom(this.spec);
  private readonly classes = new ClassCache();
  private readonly positionalLoops: PlanContext['positionalLoops'] = new WeakMap();

  constructor(private readonly settings: ExpandSettings & UnrollOptions) {}

  plannerFor(linked: LinkedProgram, component: LinkedDirective): Planner {
    const { spec, dom, positionalLoops } = this;
    // A validator that reads the documents cannot tell which states the author rules out.
    const { nonEmptyItems, keepAttribute, document: distinctItems } = this.settings;
    const evaluator = new Evaluator(linked.safeReadGivesNull, this.classes, linked.catalogue);
    return new Planner(
      { linked, evaluator, spec, dom, nonEmptyItems, keepAttribute, distinctItems, positionalLoops },
      component,
    );
  }

  expand(linked: LinkedProgram, component: LinkedDirective): ExpandedComponent {
    const { settings } = this;
    const planner = this.plannerFor(linked, component);
    const renderer = new Renderer(planner.context, settings.placeholder);
    const serialiser = new Serialiser();
    const planned = planParts(planner);
    const gaps = [...(component.template?.view.gaps ?? [])];
    const coverages = new Set<Coverage>(gaps.length > 0 ? ['partial'] : []);
    gaps.push(...listUnreadGaps(linked, component), ...planned.flatMap((part) => part.gaps));
    const budgets = { pairs: new Budget(LIMITS.searchSteps), branches: new Budget(LIMITS.searchSteps) };
    let allowed = settings.maxVariants;

    const parts = planned.map(({ fragment, search }, index): Part => {
      const host = fragment ? undefined : component.hostTag;
      const write = (nodes: RenderedNode[]): Serialised =>
        settings.document ? serialiseDocument(nodes, component.name, host, this.spec) : serialiser.serialise(nodes);
      const render = (state: State): Render => {
        const constants = search.space.constantsIn(state);
        const nodes = renderer.render(search.plan.nodes, constants);
        const { html, listMarks } = write(nodes);
        return { state, constants, nodes, html, listMarks };
      };
      // One variant is kept back for each part still to come.
      const maxVariants = Math.min(allowed, Math.max(1, allowed - (planned.length - 1 - index)));
      const chosen: Chosen<Render> =
        maxVariants > 0
          ? chooseStates(search, { ...settings, maxVariants, budgets }, render)
          : { renders: [], coverage: 'partial', shortfall: { cause: 'maxVariants', showsEveryBranch: false } };
      const describer = new StateDescriber(search.space, search.plan.decisions.flat());
      const variants = new Map<string, ExpandedVariant>();
      for (const one of chosen.renders)
        getOrCreate(variants, one.html, () => ({ ...one, when: describer.of(one.state) }));
      const [only] = variants.size === 1 && chosen.coverage === 'exhaustive' ? variants.values() : [];
      if (only) only.when = [];
      allowed -= variants.size;
      coverages.add(chosen.coverage);
      if (chosen.shortfall)
        gaps.push({ span: fragment?.head ?? { start: 0, end: 0 }, message: describeShortfall(chosen.shortfall) });
      return { fragment, search, write, renders: chosen.renders, variants: [...variants.values()] };
    });
    const coverage = WORST_FIRST.find((level) => coverages.has(level)) ?? 'exhaustive';
    return {
      component,
      planner,
      renderer,
      parts,
      coverage,
      gaps,
      unreachable: findUnreachable(
        parts.map(({ search }) => search),
        component.template?.view.dropped ?? [],
      ),
    };
  }
}
