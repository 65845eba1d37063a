/** A position in a user's file. Lines and columns start at 1; the path is relative to the workspace. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

/** A place with something to say about it. */
export interface Remark extends Place {
  message: string;
}

/** Something that could not be read or finished. It fails the run. */
export type Problem = Remark;

export type Severity = 'error' | 'warning';
export type Coverage = 'exhaustive' | 'pairwise' | 'partial';

export interface Finding extends Place {
  rule: string;
  severity: Severity;
  message: string;
  component: string;
  endLine: number;
  /** Just past the last character. */
  endColumn: number;
  /** The fewest conditions that produce it; empty means always. */
  when: string[];
  /** A variant that shows it, relative to the report folder. Absent for a finding about no HTML. */
  variant?: string;
  related: Remark[];
  /** The rule's documentation: a URL, or a path relative to the report folder. */
  docs: string;
  /** Identifies the defect without its line, for baselines. Equal defects in one file share it. */
  fingerprint: string;
}

export function tally(findings: Pick<Finding, 'severity'>[]): { errors: number; warnings: number } {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return { errors, warnings: findings.length - errors };
}

export interface VariantEntry {
  file: string;
  when: string[];
}

export interface FragmentEntry extends Place {
  variants: VariantEntry[];
}

export interface ComponentEntry {
  name: string;
  file: string;
  template: { file: string; inline: boolean };
  coverage: Coverage;
  variants: VariantEntry[];
  fragments: FragmentEntry[];
  /** Branches that no state renders. */
  unreachable: Remark[];
  /** What was not checked in this component, and why. */
  gaps: Remark[];
}

/** A component's variants, those of its fragments included. */
export function variantCount({ variants, fragments }: Pick<ComponentEntry, 'variants' | 'fragments'>): number {
  return fragments.reduce((sum, fragment) => sum + fragment.variants.length, variants.length);
}

/** A component that was found and left out on purpose. */
export interface SkippedEntry {
  name: string;
  file: string;
  reason: string;
}

/** The content of report.json. */
export interface Report {
  formatVersion: 1;
  project: string;
  /** The validators that ran; empty when the run only expanded. */
  validators: string[];
  components: ComponentEntry[];
  findings: Finding[];
  /** Findings that the baseline accepts. They do not fail the run. */
  baselined: Finding[];
  problems: Problem[];
  skipped: SkippedEntry[];
  /** Warnings about the run as a whole, such as an untested Angular version. */
  notices: string[];
}
