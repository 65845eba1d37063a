import { Dom } from '../html/dom';
import { HtmlSpec } from '../html/spec';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Coverage } from '../model/report';
import type { Note, Span, TemplateNode } from '../model/view';
import { Planner, type FragmentSource } from '../plan/planner';
import type { UnrollOptions } from '../plan/unroller';
import { serialiseDocument } from '../render/document';
import { Renderer } from '../render/renderer';
import { serialise, type Serialised } from '../render/serialise';
import type { RenderedNode } from '../render/tree';
import { chooseStates, type Chosen } from '../states/choose';
import type { Search } from '../states/search';
import { ListLengthSolver } from '../states/list-lengths';
import type { State } from '../states/space';
import { StateDescriber } from '../states/describe-state';
import { getOrCreate } from '../support/records';
import { ClassFlows } from '../values/class-flow';
import type { Constants } from '../values/constants';
import { Evaluator } from '../values/evaluator';
import type { ExpandSettings } from '../workspace/settings';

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

function encloses(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The template's search, and one for each template that nothing renders in place. */
function planParts(planner: Planner): { fragment?: TemplateNode; search: Search }[] {
  const main = new ListLengthSolver(planner, undefined).settle();
  const candidates = new Map(main.plan.declared);
  const fragments: { fragment: TemplateNode; search: Search }[] = [];
  for (const [node, scope] of candidates) {
    if (main.plan.embedded.has(node)) continue;
    const source: FragmentSource = { node, scope };
    const search = new ListLengthSolver(planner, source).settle();
    fragments.push({ fragment: node, search });
    for (const [inner, innerScope] of search.plan.declared)
      if (!candidates.has(inner)) candidates.set(inner, innerScope);
  }
  // One that another fragment renders in place is checked there.
  const kept = new Set(fragments);
  for (const one of fragments) {
    if ([...kept].some((other) => other !== one && other.search.plan.embedded.has(one.fragment))) kept.delete(one);
  }
  return [{ search: main }, ...[...kept].sort((a, b) => a.fragment.span.start - b.fragment.span.start)];
}

/** What no part can render, without what lies inside something else that is listed. */
function findUnreachable(searches: Search[], dropped: Note[]): Note[] {
  const reached = new Set(
    searches.flatMap(({ plan, unreachable }) =>
      plan.branches.filter((branch) => !unreachable.includes(branch)).map(({ head }) => head.start),
    ),
  );
  const notes = searches.flatMap(({ plan, unreachable }) => {
    const message = plan.cuts.length
      ? `This does not render within ${LIMITS.outletRecursion} levels of recursion, and is not checked.`
      : 'This never renders: its condition cannot hold here.';
    const branches = unreachable.filter(({ head }) => !reached.has(head.start));
    // A template that only an unreachable branch places is never unrolled.
    const unplaced = [...plan.embedded].filter(
      (node) => !node.shorthand && node.children.length > 0 && !reached.has(node.head.start),
    );
    return [...plan.dead, ...[...branches, ...unplaced].map(({ span }) => ({ span, message }))];
  });
  const outermost: Note[] = [];
  for (const note of [...notes, ...dropped].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    const last = outermost.at(-1);
    if (!last || !encloses(last.span, note.span)) outermost.push(note);
  }
  return outermost;
}

function describeShortfall({ cause, showsEveryBranch }: NonNullable<Chosen<Render>['shortfall']>): string {
  const missed = showsEveryBranch
    ? 'Every branch is shown, but not every pair of branches'
    : 'Not every branch is shown';
  return cause === 'maxVariants'
    ? `${missed}: that takes more variants than maxVariants allows. Raise it, or split the component.`
    : `${missed}: the search for states reached its limit. Split the component.`;
}

/** Expands components of one linked program. */
export class Expander {
  readonly spec = new HtmlSpec();
  private readonly dom = new Dom(this.spec);
  private readonly flows = new ClassFlows();

  constructor(private readonly settings: ExpandSettings & UnrollOptions) {}

  plannerFor(linked: LinkedProgram, component: LinkedDirective): Planner {
    const { spec, dom } = this;
    // A validator that reads the documents cannot tell which states the author rules out.
    const { nonEmptyItems, keepAttribute, document: distinctItems } = this.settings;
    const evaluator = new Evaluator(linked.safeReadGivesNull, this.flows);
    return new Planner(
      { linked, evaluator, spec, dom, nonEmptyItems, keepAttribute, distinctItems, positionalLoops: new Map() },
      component,
    );
  }

  expand(linked: LinkedProgram, component: LinkedDirective): ExpandedComponent {
    const { settings } = this;
    const planner = this.plannerFor(linked, component);
    const renderer = new Renderer(planner.context, settings.placeholder);
    const settled = planParts(planner);
    const gaps = [...(component.template?.view.gaps ?? [])];
    const coverages = new Set<Coverage>(gaps.length > 0 ? ['partial'] : []);
    gaps.push(...(component.template?.gaps ?? []));
    let allowed = settings.maxVariants;

    const parts = settled.map(({ fragment, search }, index): Part => {
      const host = fragment ? undefined : component.hostTag;
      const write = (nodes: RenderedNode[]): Serialised =>
        settings.document ? serialiseDocument(nodes, component.name, host, this.spec) : serialise(nodes);
      const render = (state: State): Render => {
        const constants = search.space.constantsIn(state);
        const nodes = renderer.render(search.plan.nodes, constants);
        return { state, constants, nodes, ...write(nodes) };
      };
      // One variant is kept back for each part still to come.
      const maxVariants = Math.min(allowed, Math.max(1, allowed - (settled.length - 1 - index)));
      const chosen: Chosen<Render> =
        maxVariants > 0
          ? chooseStates(search, { ...settings, maxVariants }, render)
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
      const [cut] = search.reachesCut ? search.plan.cuts : [];
      if (cut)
        gaps.push({
          span: cut.span,
          message: `This recursion is followed ${LIMITS.outletRecursion} levels deep, and no further.`,
        });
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
