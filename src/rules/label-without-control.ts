import { LABELABLE } from '../accessibility/names';
import { createAccessibilityTree } from '../accessibility/tree';
import { askAny, askAttributes, askContent, askUnseen, doubtOf, either, type Answer } from '../compose/doubts';
import { REFERENCE_SCOPE, splitReference } from '../compose/ids';
import { describeNode, traceRoute } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import type { ComposedScope, Marker } from '../compose/scope';
import { findOutermostUse, isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { addAttributes } from '../edits/attributes';
import { suggestTag } from '../edits/elements';
import { createSuggestion } from '../edits/patches';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import type { Rule, RuleContext, RuleReport } from './rule';
import { createNameCause } from './shared/name-advice';
import { findLabelSlot } from '../accessibility/name-remedies';
import { findOrphanedControls } from './shared/names';

/** A web component can be a form control by itself. */
function mayBeLabelable({ view: { tag }, component }: PlanElement): boolean {
  return LABELABLE.has(tag) || (tag.includes('-') && !component?.directive.template);
}

/** Marks a control, and what may bring one that a summary does not show. */
const markControl: Marker = (plan) =>
  plan.kind === 'element' &&
  (mayBeLabelable(plan) || plan.writesContent || (plan.projects && plan.component?.directive.origin !== 'source'));

/** Every child inside a label matters: it has the control, or it shows that there is none. */
const INSIDE_LABEL: ComposedScope = {
  mark: markControl,
  matters: (host, _, { isPage }) => !isPage && [host, ...listAncestors(host)].some(({ tag }) => tag === 'label'),
};

/** A repeated copy of a child is not put in place, so the summary of the use around it has to say. */
function isInUseWithoutControl(element: ComposedElement, context: RuleContext): boolean {
  const use = findOutermostUse(element)?.plan;
  if (use?.component?.directive.origin !== 'source' || use.children.length > 0 || use.handsTemplates) return false;
  const { all, isIncomplete } = context.findMarks(use, markControl);
  return all.size === 0 && !isIncomplete;
}

function askControl(element: ComposedElement, context: RuleContext): Answer {
  const content = askContent(element);
  const mayBeDrawn =
    content &&
    !context.share(createAccessibilityTree).isDecorative(element) &&
    !isInUseWithoutControl(element, context);
  const inChildren = askAny(element.children, (child) => {
    if (child.kind !== 'element') return child.kind === 'unseen' && askUnseen(child);
    return (
      LABELABLE.has(child.tag) || (mayBeLabelable(child.plan) ? askContent(child) || true : askControl(child, context))
    );
  });
  return either(mayBeDrawn && content, inChildren);
}

/** The input by which a component takes the id of the control inside it, such as `inputId`. */
function findIdInput({ plan }: ComposedElement): string | undefined {
  return Object.keys(plan.component?.directive.inputs ?? {}).find((name) =>
    /^(input|labelFor|control|field|box)Id$/i.test(name),
  );
}

function checkTarget(label: ComposedElement, attribute: PlanAttribute, context: RuleContext): void {
  for (const id of splitReference(attribute, label.plan, context.values)) {
    const { found, elsewhere } = context.share(createAccessibilityTree).references.findTargets(id, label);
    const target = found[0]?.element;
    // html-validate's valid-for reports a plain element of the same template.
    if (
      !target ||
      elsewhere ||
      found.some(({ element }) => mayBeLabelable(element.plan)) ||
      (isOwn(target) && !target.plan.component)
    )
      continue;
    const use = findOutermostUse(target) ?? target;
    const input = isOwn(target) ? findIdInput(target) : undefined;
    context.report(label, {
      message: `<label> points at ${describeNode(target)}, which is no form control, so it labels nothing`,
      hint: input
        ? `give the id to the <${use.tag}> as "${input}"`
        : `point "for" at the control inside the <${use.tag}>, or name that with aria-labelledby`,
      attribute,
      defect: 'attribute',
      condition: id.condition,
      related: traceRoute(target, 'the element with that id'),
      cause: createNameCause(target),
    });
  }
}

/** `control` is the nameless one that the label was most likely meant for. */
function adviseOrphan(
  label: ComposedElement,
  control: ComposedElement | undefined,
  source: string,
): Pick<RuleReport, 'hint' | 'fix'> {
  const { host, slot } = (control && findLabelSlot(control)) ?? {};
  if (slot && host === label.within.at(-1))
    return {
      hint: `make it a <${slot}>, which the <${host?.tag}> ties to its control`,
      fix: suggestTag(source, label, slot),
    };
  if (control && !LABELABLE.has(control.tag))
    return {
      hint: `make it a <span> with an id, and point the "aria-labelledby" of the <${(findOutermostUse(control) ?? control).tag}> at that`,
    };
  const id = control && isOwn(control) ? findAttribute(control.plan, 'id') : undefined;
  const patch =
    id?.origin === 'static' ? addAttributes(source, label.plan, 'for', [{ name: 'for', value: id.span }]) : undefined;
  return {
    hint: 'set "for" to the id of its control, or use a <span> for plain text',
    fix: control
      ? createSuggestion(`Point the <label> at the <${control.tag}>`, patch)
      : suggestTag(source, label, 'span'),
  };
}

/** A label that labels nothing: https://html.spec.whatwg.org/multipage/forms.html#labeled-control */
export const labelWithoutControl: Rule = {
  id: 'label-without-control',
  severity: 'warning',
  impact: 'accessibility',
  scope: [INSIDE_LABEL, REFERENCE_SCOPE],
  create: (context) => ({
    element(label) {
      const { plan } = label;
      if (label.tag !== 'label' || !isOwn(label) || label.isInert || context.isPage) return;
      // One with an id or a reference may name something through aria-labelledby.
      if (findAttribute(plan, 'id') || plan.view.references.length > 0) return;
      const attribute = findAttribute(plan, 'for');
      if (attribute) return attribute.maybe ? undefined : checkTarget(label, attribute, context);
      const hasControl = either(askAttributes(label), askControl(label, context));
      if (hasControl === true) return;
      const control = context.share(findOrphanedControls).get(label);
      const cause = control && createNameCause(control);
      context.report(label, {
        message: '<label> has no "for" and holds no form control, so it labels nothing',
        ...adviseOrphan(label, control, context.component.template?.text ?? ''),
        // Where no control lacks a name for it, it is only the wrong element.
        impact: cause ? 'accessibility' : 'conformance',
        cause,
        doubt: doubtOf(hasControl),
        ...context.share(createAccessibilityTree).getExposure(label),
      });
    },
  }),
};
