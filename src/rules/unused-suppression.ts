import type { Rule } from './rule';

/** A comment that suppresses nothing. */
export const unusedSuppression: Rule = {
  id: 'unused-suppression',
  severity: 'warning',
  impact: 'conformance',
  scope: 'template',
  checkComment({ rules, unusedRules, isUsed }) {
    if (rules.length > 0 ? unusedRules.length === 0 : isUsed) return undefined;
    const what = rules.length > 0 ? `no ${unusedRules.map((rule) => `"${rule}"`).join(' or ')} finding` : 'no finding';
    return { message: `this comment suppresses ${what}`, hint: "remove it, or correct the rule's name" };
  },
};
