import type { ExpandedComponent, ExpandedVariant, Part } from '../expand/component';
import { getUnknownReason } from '../expand/expansion';
import type { LinkedDirective } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { ComponentDetail, Evidence, Range, VariantDetail } from '../model/viewer-data';
import { Positions } from '../model/positions';
import type { Span } from '../model/view';
import type { PlanNode } from '../plan/plan';
import { Numbering } from '../support/numbering';
import { assertDefined } from '../support/records';
import type { Constants } from '../values/constants';

function toRange({ start, end }: Span): Range {
  return [start, end];
}

/** Adds the start of each branch that a state shows. */
function addShown(nodes: PlanNode[], constants: Constants, shown: Set<number>): Set<number> {
  for (const node of nodes) {
    if (node.kind === 'group' && !constants.holds(node.test)) continue;
    if (node.kind === 'group' && node.span) shown.add(node.span.start);
    if ('children' in node) addShown(node.children, constants, shown);
  }
  return shown;
}

/** What the report page shows of one component. */
export function buildDetail(
  { component, parts }: ExpandedComponent,
  getFile: (variant: ExpandedVariant) => string,
  evidence: Evidence[],
): ComponentDetail {
  const template = assertDefined(component.template);
  const positions = new Positions(template);
  const elements = new Numbering<number, Range>();
  const reasons = new Numbering<string, string>();
  const branches = new Numbering<number, Range>();
  for (const { search } of parts) for (const { span } of search.plan.branches) branches.add(span.start, toRange(span));

  const buildVariant = ({ fragment, search }: Part, variant: ExpandedVariant): VariantDetail => {
    const map: number[] = [];
    const unknowns: number[] = [];
    for (const mark of variant.listMarks()) {
      const head = mark.kind === 'element' ? mark.element.plan.view.head : undefined;
      const reason = getUnknownReason(mark);
      if (head) map.push(mark.start, mark.end, elements.add(head.start, toRange(head)));
      const isAttribute = mark.kind === 'attribute';
      const start = isAttribute ? mark.start + mark.attribute.plan.name.length + 2 : mark.start;
      if (reason) unknowns.push(start, mark.end - Number(isAttribute), reasons.add(reason, reason));
    }
    const shown = addShown(search.plan.nodes, variant.constants, new Set());
    // A branch that declares the fragment counts as shown.
    const isAround = ([start, end]: Range): boolean =>
      fragment !== undefined && start <= fragment.span.start && fragment.span.end <= end;
    const off = branches.items.flatMap((range, index) => (shown.has(range[0]) || isAround(range) ? [] : [index]));
    const fragmentLine = fragment && positions.place(fragment.head.start).line;
    return { file: getFile(variant), when: variant.when, fragmentLine, html: variant.html, map, off, unknowns };
  };
  const variants = parts.flatMap((part) => part.variants.map((variant) => buildVariant(part, variant)));
  const { file, line } = positions.place(0);
  return {
    template: { file, text: template.text, firstLine: line },
    elements: elements.items,
    branches: branches.items,
    reasons: reasons.items,
    variants,
    evidence,
  };
}

/** The detail of a template that is shown without variants: one that failed, or one that a page has a finding in. */
export function buildSourceDetail(
  { file, component, template, unparsed }: LinkedDirective,
  evidence: Evidence[] = [],
): ComponentDetail {
  const source = component?.template;
  const text = (unparsed ?? template?.text ?? '').slice(0, LIMITS.templateCharacters);
  return {
    template: { file: source?.file ?? file, text, firstLine: source?.segments[0]?.line ?? 1 },
    ...{ elements: [], branches: [], reasons: [], variants: [], evidence },
  };
}
