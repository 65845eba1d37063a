import { LABELABLE } from '../accessibility/names';
import { isLibrary } from '../compose/places';
import { findAttribute, isKnown, type PossibleValues } from '../compose/possible-values';
import { findOutermostUse, listAncestors, whenRendered, type ComposedElement } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';

function whenLabelable(element: PlanElement, values: PossibleValues, { logic }: RuleContext): Formula {
  const types = element.view.tag === 'input' ? values.ofAttribute(element, 'type') : [];
  const hidden = types.filter((type) => !isKnown(type) || type.text.toLowerCase() === 'hidden');
  return logic.not(logic.any(hidden.map(({ condition }) => condition)));
}

/** When a label's `for` surely names something other than this control. */
function whenForOther(label: ComposedElement, { plan }: ComposedElement, { values, logic }: RuleContext): Formula {
  if (plan.hasUnseenAttributes || findAttribute(plan, 'id')?.maybe) return FALSE;
  const ids = values.ofAttribute(plan, 'id');
  const targets = values.ofAttribute(label.plan, 'for').filter((target) => isKnown(target) && target.text !== '');
  return logic.any(
    targets.map(({ condition, text }) => {
      const matching = ids.filter((id) => !isKnown(id) || id.initialOf || id.text === text);
      return logic.and(condition, logic.not(logic.any(matching.map((id) => id.condition))));
    }),
  );
}

function checkLabel(label: ComposedElement, controls: ComposedElement[], context: RuleContext): void {
  const { logic, values } = context;
  for (const control of controls) {
    // How many controls a library's widget is made of is not the user's to change.
    const use = isLibrary(control.placement) ? findOutermostUse(control) : undefined;
    const others = controls.filter((one) => one !== control && !(use && findOutermostUse(one) === use));
    const isForOther = use ? FALSE : whenForOther(label, control, context);
    const whenShared = (whenThere: (one: ComposedElement) => Formula): Formula => {
      const whenControl = (one: ComposedElement): Formula =>
        logic.and(whenThere(one), whenLabelable(one.plan, values, context));
      return logic.and(whenControl(control), logic.any([...others.map(whenControl), isForOther]));
    };
    context.report(label, {
      other: control,
      condition: whenShared((one) => whenRendered(one, logic)),
      proviso: whenShared((one) => one.condition),
      message: '<label> is associated with multiple controls, and names only one of them',
      hint:
        isForOther === TRUE && others.length === 0
          ? `Move the <${control.tag}> out of the <label>, or make "for" its id.`
          : 'Leave one control in the <label>, and give each other its own; group them in a <fieldset>.',
    });
  }
}

/** A label with more than one control: https://html.spec.whatwg.org/multipage/forms.html#the-label-element */
export const multipleLabeledControls: Rule = {
  id: 'multiple-labeled-controls',
  severity: 'error',
  impact: 'accessibility',
  docs: 'https://html-validate.org/rules/multiple-labeled-controls.html',
  scope: {
    mark: (node) => node.kind === 'element' && LABELABLE.has(node.view.tag),
    matters: (host, marks) => marks.all.size > 0 && [host, ...listAncestors(host)].some(({ tag }) => tag === 'label'),
  },
  create(context) {
    const controls = new Map<ComposedElement, ComposedElement[]>();
    return {
      element(element) {
        if (!LABELABLE.has(element.tag)) return;
        const ancestors = listAncestors(element);
        // The button of a <select> is a part of it.
        if (ancestors.some(({ tag }) => tag === 'select')) return;
        for (const label of ancestors.filter(({ tag }) => tag === 'label'))
          getOrCreate(controls, label, () => []).push(element);
      },
      end() {
        for (const [label, inside] of controls) checkLabel(label, inside, context);
      },
    };
  },
};
