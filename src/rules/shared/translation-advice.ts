import type { ComposedElement } from '../../compose/tree';
import { renameAttribute } from '../../edits/attributes';
import { createSuggestion } from '../../edits/patches';
import type { Binding } from '../../model/view';
import { collectAtoms, type Formula } from '../../values/formula';
import type { RuleContext, RuleReport } from '../rule';

type Advice = Pick<RuleReport, 'hint' | 'fix' | 'cause'>;

/** With `attr.` and a marker of another name, Angular renders the attribute, and does not translate it. */
export function adviseLostBinding({ kind, name, span }: Binding, { component, isPage }: RuleContext): Advice {
  const patch =
    kind === 'property' && !isPage
      ? renameAttribute(component.template?.text ?? '', span, name, `attr.${name}`)
      : undefined;
  return {
    hint: `write attr.${name} with no i18n-attr.${name} beside it, and translate its text with $localize in the class`,
    fix: createSuggestion(`Write attr.${name}`, patch),
    cause: { key: `lost binding ${span.start} in ${component.id}` },
  };
}

/** For an element that is nameless by its translation. `named` is when it has a name. */
export function adviseTranslatedName(
  { plan }: ComposedElement,
  named: Formula,
  context: RuleContext,
): Advice | undefined {
  const lost =
    plan.owner === context.tree.root.instance && plan.lostBindings?.find(({ name }) => name === 'aria-label');
  if (lost) return adviseLostBinding(lost, context);
  const isBlank = collectAtoms([named]).some(({ symbol }) => context.evaluator.translator?.isLanguage(symbol));
  return isBlank ? { hint: 'fill in its translation, which is blank in that language' } : undefined;
}
