import type { LinkedDirective, LinkedProgram } from '../model/directive';
import type { Expansion, Mapping, Variant } from '../model/expansion';
import { Positions } from '../model/positions';
import type { Problem } from '../model/report';
import type { Note, Span } from '../model/view';
import type { Mark } from '../render/serialise';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import type { ExpandedComponent, ExpandedVariant, Expander } from './component';

export function getMarkSpan(mark: Mark): Span {
  if (mark.kind === 'text') return mark.text.plan.span;
  return mark.kind === 'attribute' ? mark.attribute.plan.span : mark.element.plan.view.head;
}

export function getUnknownReason(mark: Mark): string | undefined {
  if (mark.kind === 'element') return undefined;
  return mark.kind === 'text' ? mark.text.unknown : mark.attribute.unknown;
}

/** Expands a component, or gives the problems that stand in the way. */
export function tryExpand(
  expander: Expander,
  linked: LinkedProgram,
  component: LinkedDirective,
): ExpandedComponent | Problem[] {
  if (!component.template || component.problems.length > 0) return component.problems;
  try {
    return expander.expand(linked, component);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return [new Positions(component.template).remark({ start: 0, end: 0 }, error.message)];
  }
}

/** The result of the library API: plain data, with places in the user's files. */
export function buildExpansion(expanded: ExpandedComponent | Problem[]): Expansion {
  if (Array.isArray(expanded) || !expanded.component.template) {
    const problems = Array.isArray(expanded) ? expanded : [];
    return { html: [], variants: [], fragments: [], coverage: 'partial', unreachable: [], gaps: [], problems };
  }
  const positions = new Positions(expanded.component.template);
  const ranges = new Map<Span, Mapping['source']>();
  const buildMapping = (mark: Mark): Mapping => {
    const span = getMarkSpan(mark);
    const mapping: Mapping = {
      kind: mark.kind,
      start: mark.start,
      end: mark.end,
      source: getOrCreate(ranges, span, () => positions.range(span)),
    };
    if (mark.kind !== 'text')
      mapping.name = mark.kind === 'element' ? mark.element.plan.view.tag : mark.attribute.plan.name;
    const unknown = getUnknownReason(mark);
    if (unknown) mapping.unknown = unknown;
    return mapping;
  };
  const buildVariant = ({ html, when, listMarks }: ExpandedVariant): Variant => ({
    html,
    when,
    sourceMap: listMarks().map(buildMapping),
  });
  const remarks = (notes: Note[]): Problem[] => notes.map((note) => positions.locate(note));
  const variants = expanded.parts[0]?.variants.map(buildVariant) ?? [];
  return {
    html: variants.map(({ html }) => html),
    variants,
    fragments: expanded.parts.flatMap(({ fragment, variants: own }) =>
      fragment ? [{ ...positions.place(fragment.head.start), variants: own.map(buildVariant) }] : [],
    ),
    coverage: expanded.coverage,
    unreachable: remarks(expanded.unreachable),
    gaps: remarks(expanded.gaps),
    problems: [],
  };
}
