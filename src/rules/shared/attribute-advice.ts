import { removeAttribute, renameAttribute, replaceValue } from '../../edits/attributes';
import { createFix, createSuggestion } from '../../edits/patches';
import type { ValueFault } from '../../html/values';
import type { Diagnostic } from '../../model/diagnostic';
import type { TemplateFix } from '../../model/fix';
import type { Span } from '../../model/view';
import type { PlanAttribute, PlanElement } from '../../plan/plan';

/** Suggests removing an attribute that the template writes. */
export function suggestRemoval(source: string, { origin, span, spelling }: PlanAttribute): TemplateFix | undefined {
  if (origin !== 'static' && origin !== 'bound') return undefined;
  return createSuggestion(`Remove "${spelling}"`, removeAttribute(source, span));
}

/** Suggests another name in the attribute or binding at `span`. */
export function suggestName(source: string, span: Span, name: string, replacement: string): TemplateFix | undefined {
  return createSuggestion(`Change "${name}" to "${replacement}"`, renameAttribute(source, span, name, replacement));
}

export function suggestValue(
  source: string,
  element: PlanElement,
  attribute: PlanAttribute,
  value: string | undefined,
): TemplateFix | undefined {
  if (value === undefined) return undefined;
  return createSuggestion(`Change the value to "${value}"`, replaceValue(source, element, attribute, value));
}

/** The harm that a wrong value does, and what to change. */
export function adviseValue(
  { breaks, corrected, suggested }: ValueFault,
  element: PlanElement,
  attribute: PlanAttribute,
  source: string,
): Pick<Diagnostic, 'impact' | 'hint' | 'fix'> {
  const { name, origin } = attribute;
  const impact = breaks ? 'rendering' : /lang$/.test(name) && name !== 'hreflang' ? 'accessibility' : 'conformance';
  const better = corrected ?? suggested;
  if (better !== undefined) {
    const hint = origin === 'static' ? `Write ${name}="${better}".` : `Have the binding give "${better}".`;
    const create = corrected === undefined ? createSuggestion : createFix;
    return {
      impact,
      hint,
      fix: create(`Change the value to "${better}"`, replaceValue(source, element, attribute, better)),
    };
  }
  if (name === 'width' || name === 'height')
    return { impact, hint: `Give "${name}" in pixels with no unit, or set it in CSS or with \`[style.${name}]\`.` };
  const otherwise = origin === 'static' ? 'remove it' : `bind \`[attr.${name}]\` to null to leave it out`;
  const isEmpty = attribute.value.kind === 'known' && attribute.value.value === '';
  const fix = isEmpty ? suggestRemoval(source, attribute) : undefined;
  return { impact, hint: `Correct the value of "${name}", or ${otherwise}.`, fix };
}
