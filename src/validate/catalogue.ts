import type { Severity } from '../model/report';
import { getOwn } from '../support/records';
import type { RuleSetting } from '../workspace/settings';

/** Our own rules with their default severity. Each has a page in docs/rules. */
export const OWN_RULES = {
  'aria-attribute': 'error',
  'attribute-value': 'error',
  // An error where the project renders on the server.
  'browser-repair': 'warning',
  'control-name': 'warning',
  'dangling-reference': 'warning',
  'no-dup-id': 'error',
  'text-not-permitted': 'error',
  'unknown-attribute': 'warning',
  'unknown-role': 'error',
  'unused-suppression': 'warning',
} as const satisfies Record<string, Severity>;

export type OwnRule = keyof typeof OWN_RULES;

/** What a rule says of one place. */
export interface Verdict {
  rule: string;
  severity: Severity;
  message: string;
  docs: string;
}

export function isOwnRule(rule: string): rule is OwnRule {
  return Object.hasOwn(OWN_RULES, rule);
}

/** Nothing, for a rule that is off. */
export function parseSeverity(setting: RuleSetting): Severity | undefined {
  const level = Array.isArray(setting) ? setting[0] : setting;
  if (level === 'off' || level === 0) return undefined;
  return level === 'error' || level === 2 ? 'error' : 'warning';
}

/** The severity of each rule for one template. */
export class RuleLevels {
  constructor(
    private readonly settings: Record<string, RuleSetting>,
    private readonly ssr: boolean,
  ) {}

  /** `verdict` at the severity that the user has set, or nothing if its rule is off. */
  apply(verdict: Verdict): Verdict | undefined {
    const setting = getOwn(this.settings, verdict.rule);
    const severity = setting === undefined ? verdict.severity : parseSeverity(setting);
    return severity && { ...verdict, severity };
  }

  verdict(rule: OwnRule, message: string): Verdict | undefined {
    const severity = rule === 'browser-repair' && this.ssr ? 'error' : OWN_RULES[rule];
    return this.apply({ rule, severity, message, docs: `rules/${rule}.md` });
  }
}
