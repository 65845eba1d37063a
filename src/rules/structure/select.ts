// https://html.spec.whatwg.org/multipage/form-elements.html#the-select-element
import { doubtOf } from '../../compose/doubts';
import type { ComposedElement } from '../../compose/tree';
import type { ElementState } from '../../html/attribute-combinations';
import { FALSE, TRUE, type Formula } from '../../values/formula';
import type { RuleContext } from '../rule';
import { whenPresent, whenState } from '../shared/element-state';
import { askChildren, isOpen, listElements, whenNone, type StructureCheck } from './children';

function whenEmpty(option: ComposedElement, context: RuleContext): Formula {
  const isBlank = (child: ComposedElement['children'][number]): boolean =>
    child.kind === 'text' && child.plan.value.kind === 'known' && !String(child.plan.value.value ?? '').trim();
  return isOpen(option)
    ? FALSE
    : whenNone(
        option.children.filter((child) => !isBlank(child)),
        option,
        context,
      );
}

function isListBox(select: ElementState): boolean | undefined {
  const [isMultiple, size] = [select.has('multiple'), select.get('size')];
  if (size ? Number(size) > 1 : size === null && isMultiple) return true;
  return isMultiple === false && size !== undefined ? false : undefined;
}

/** A required `<select>` is never empty unless its first option has an empty value. */
const checkPlaceholder: StructureCheck = (select, context) => {
  const { logic } = context;
  // Angular's forms select no option for an empty value, so they need no placeholder.
  const isManaged =
    select.plan.view.directives.length > 0 || select.plan.view.bindings.some(({ name }) => name === 'value');
  if (isManaged || isOpen(select)) return;
  const needsOne = whenState(select, context, (state) => state.has('required') && isListBox(state) === false);
  const [first] = listElements(select, /^(option|optgroup|div)$/);
  if (first && (first.tag === 'div' || first.ownCondition !== select.ownCondition)) return;
  const isFilled = first?.tag === 'option' ? whenState(first, context, (state) => Boolean(state.get('value'))) : TRUE;
  context.report(select, {
    condition: logic.and(needsOne, isFilled),
    message: '<select> is required, and its first <option> is no placeholder with an empty value',
    hint: 'Start it with <option value="">, or remove "required".',
  });
};

export const checkSelect: StructureCheck = (select, context) => {
  checkPlaceholder(select, context);
  for (const button of listElements(select, /^button$/)) {
    context.report(button, {
      condition: whenState(select, context, isListBox),
      message: '<button> is in a <select> that is shown as a list box, which has no button',
      hint: 'Remove the <button>, or "multiple" and "size".',
    });
  }
};

export const checkOptionGroup: StructureCheck = (group, context) => {
  const hasMore = askChildren(group);
  if (hasMore === true) return;
  const hasNoLegend = whenNone(listElements(group, /^legend$/), group, context);
  context.report(group, {
    condition: context.logic.and(hasNoLegend, whenPresent(group, 'label', context, false)),
    defect: 'name',
    doubt: doubtOf(hasMore),
    message: '<optgroup> has neither a "label" nor a <legend>',
    impact: 'accessibility',
    hint: 'Add a "label", or bind `[label]`.',
  });
};

/** In a `<datalist>`, the value is what is shown. */
export const checkOption: StructureCheck = (option, context) => {
  if (!/^(select|optgroup)$/.test(option.parent?.tag ?? '')) return;
  context.report(option, {
    condition: context.logic.and(whenEmpty(option, context), whenPresent(option, 'label', context, false)),
    defect: 'name',
    message: '<option> has no text and no "label"',
    hint: 'Give it a text such as "None", so that it can be announced.',
  });
};
