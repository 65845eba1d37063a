import type { Diagnostic } from '../model/diagnostic';
import type { Criterion } from '../model/wcag';

const RULES_BY_CRITERION: [Criterion, string][] = [
  ['1.1.1', 'redundant-alt wcag/h36 wcag/h37 wcag/h67'],
  [
    '1.3.1',
    `aria-context browser-repair element-permitted-content element-permitted-occurrences element-permitted-order
     element-permitted-parent element-required-ancestor element-required-content element-structure empty-heading
     empty-table-header heading-level heading-order label-without-control landmarks multiple-labeled-controls
     no-multiple-main page-outline text-not-permitted unique-landmark valid-for wcag/h63 wcag/h71`,
  ],
  ['1.3.5', 'valid-autocomplete'],
  ['2.1.1', 'keyboard-access'],
  ['2.2.1', 'meta-refresh'],
  ['2.4.1', 'fragment-link page-outline'],
  ['2.4.2', 'empty-title page-title'],
  ['2.4.4', 'area-alt wcag/h30'],
  ['2.4.6', 'empty-heading'],
  ['2.5.3', 'label-in-name'],
  ['3.1.2', 'attribute-value'],
  ['3.3.2', 'multiple-labeled-controls visible-label wcag/h71'],
  ['4.1.2', 'area-alt nested-interactive wcag/h30 wcag/h36'],
];

/** What ARIA, a name or a reference is about, where a rule has no other criterion. */
const NAME_ROLE_VALUE: Criterion[] = ['4.1.2'];

const BY_RULE = new Map<string, Criterion[]>();
for (const [criterion, rules] of RULES_BY_CRITERION)
  for (const rule of rules.split(/\s+/)) BY_RULE.set(rule, [...(BY_RULE.get(rule) ?? []), criterion]);

/** The success criteria of a defect, given all the rules that report it. Only an accessibility defect has any. */
export function listCriteria({ rule, impact, wcag }: Diagnostic, rules: string[]): Criterion[] | undefined {
  if (wcag ?? impact !== 'accessibility') return wcag;
  // A control in a control is reported as a wrong nesting too.
  return BY_RULE.get(rules.includes('nested-interactive') ? 'nested-interactive' : rule) ?? NAME_ROLE_VALUE;
}
