import type { Diagnostic } from '../model/diagnostic';
import type { Hydration } from '../model/page';
import type { Severity } from '../model/report';
import { getOwn } from '../support/records';
import type { CheckSettings, RuleSetting } from '../workspace/settings';
import type { Rule, RuleReport } from './rule';

/** Nothing, for a rule that is off. */
export function parseSeverity(setting: RuleSetting): Severity | undefined {
  const level = Array.isArray(setting) ? setting[0] : setting;
  if (level === 'off' || level === 0) return undefined;
  return level === 'error' || level === 2 ? 'error' : 'warning';
}

/** Rules put their hints together from phrases. */
function toSentence(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1) + (/[.?]$/.test(phrase) ? '' : '.');
}

/** The severity of each rule for one template. */
export class RuleLevels {
  /** `configured` has the level of each rule that a config file or the `rules` option sets. */
  constructor(
    private readonly configured: Record<string, RuleSetting>,
    private readonly hydration: Hydration,
    private readonly settings: Pick<CheckSettings, 'rules' | 'conformance'>,
  ) {}

  /** Nothing, for a rule that is off. */
  findSeverity({ id, severity, severityWithHydration }: Rule): Severity | undefined {
    const byDefault = (this.hydration.isOn && severityWithHydration) || severity;
    return parseSeverity(getOwn(this.configured, id) ?? byDefault);
  }

  /** A validator's diagnostic at the severity that the user has set, or nothing if its rule is off. */
  apply(diagnostic: Diagnostic): Diagnostic | undefined {
    const severity = parseSeverity(getOwn(this.configured, diagnostic.rule) ?? diagnostic.severity);
    return severity && this.applyConformance({ ...diagnostic, severity });
  }

  createDiagnostic(
    rule: Rule,
    { message, impact, wcag, hint, fix, series, isWarning }: RuleReport,
  ): Diagnostic | undefined {
    const severity = this.findSeverity(rule);
    const docs = rule.docs ?? `rules/${rule.id}.md`;
    return (
      severity &&
      this.applyConformance({
        rule: rule.id,
        severity: isWarning ? 'warning' : severity,
        message,
        docs,
        impact: impact ?? rule.impact,
        wcag,
        hint: hint && toSentence(hint),
        fix,
        series,
      })
    );
  }

  /** The `conformance` option lowers the level of a harmless defect, unless the `rules` option sets one for its rule. */
  private applyConformance(diagnostic: Diagnostic): Diagnostic | undefined {
    const { rules, conformance } = this.settings;
    if (diagnostic.impact !== 'conformance' || conformance === 'error' || Object.hasOwn(rules, diagnostic.rule))
      return diagnostic;
    return conformance === 'off' ? undefined : { ...diagnostic, severity: 'warning' };
  }
}
