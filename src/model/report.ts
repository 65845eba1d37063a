import { dropRepeats } from '../support/distinct';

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

/** Whether the page breaks, someone cannot use it, or it only goes against the standard. */
export type Impact = 'rendering' | 'accessibility' | 'conformance';

/** A stretch of a user's file. */
export interface Region extends Place {
  endLine: number;
  /** Just past the last character. */
  endColumn: number;
}

/** Replaces a region. The text is escaped for the string literal that it goes in, if any, and its lines end in `\n`. */
export interface TextEdit extends Region {
  text: string;
}

export interface Fix {
  title: string;
  /** It is the one right answer, so `--fix` applies it. Otherwise it is a suggestion. */
  isSafe: boolean;
  /** For a suggestion that would otherwise be safe: what stands against it. */
  reason?: string;
  edits: TextEdit[];
}

/** A defect at one place. A report that has no `pages` also lacks the optional fields other than `variant`. */
export interface FindingInstance extends Region {
  rule: string;
  severity: Severity;
  impact?: Impact;
  /** For an accessibility defect: the WCAG success criteria that it bears on, such as `4.1.2`. */
  wcag?: string[];
  message: string;
  /** What to change, in one line. */
  hint?: string;
  component: string;
  /** Conditions that produce it, none of which can be left out; empty means always. */
  when: string[];
  /** A variant that shows it, relative to the report folder. Absent for a finding about no HTML. */
  variant?: string;
  related: Remark[];
  /** The rule's documentation: a URL, or a path relative to the report folder. */
  docs: string;
  /** Identifies the defect without its line, for baselines. Equal defects in one file share it. */
  fingerprint: string;
  /** The routes that show it, if it takes a whole page to. */
  routes?: string[];
  /** The calls that open a dialog which shows it. */
  openedAt?: Place[];
  fix?: Fix;
  /** Names many findings of one kind that each need their own edit. The console and the page show them as one entry. */
  series?: string;
}

/** All that one edit mends. It stands at the gravest of its places. */
export interface Finding extends FindingInstance {
  /** The other places of the same cause. */
  instances?: FindingInstance[];
  /** Where to make the edit, if that is in a child component which is wrong at several uses. */
  cause?: Remark;
}

/** A check that unseen content or unread code kept from a verdict. It never fails a run. */
export interface Undecided extends Remark {
  rule: string;
  /** How to mend the defect, or to show that there is none. */
  hint: string;
  component: string;
  /** The place that hid the answer. Its `hint` settles every place with this cause. */
  cause: Remark & { hint: string };
}

/** Every place of a finding, its own first. */
export function listInstances(finding: Finding): FindingInstance[] {
  return [finding, ...(finding.instances ?? [])];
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

/** What the user sees at one URL. */
export interface PageEntry {
  route: string;
  /** Its route in the router's configuration. An application without a router has none. */
  declared?: Place;
  /** The names of the bootstrapped and routed components, outermost first. */
  components: string[];
  /** How much of its states `variants` shows. Its findings hold for every state either way. */
  coverage: Coverage;
  /** Whole HTML documents, with the children in place. */
  variants: VariantEntry[];
  gaps: Remark[];
}

/** A dialog, as one call opens it. */
export interface OverlayEntry extends Pick<PageEntry, 'coverage' | 'variants' | 'gaps'> {
  /** The name of the component that it shows, or with `template` of the one that declares that. */
  component: string;
  /** The reference of the `ng-template` that it shows. */
  template?: string;
  openedAt: Place;
  /** The library's class and method. */
  openedBy: string;
}

/** A component that was found and left out on purpose. */
export interface SkippedEntry {
  name: string;
  file: string;
  reason: string;
  kind?: 'other-project' | 'excluded' | 'unreached';
}

/** The content of report.json. */
export interface Report {
  formatVersion: 1;
  project: string;
  /** The validators that ran; empty when the run only expanded. */
  validators: string[];
  components: ComponentEntry[];
  /** This and `routeGaps` are absent from a report that was written before routes were checked. */
  pages?: PageEntry[];
  /** The routes that could not be followed, and so have no page. */
  routeGaps?: Remark[];
  /** The routes that no URL activates, and so have no page. Absent from earlier reports. */
  unreachableRoutes?: Remark[];
  /** This and `overlayGaps` are absent from earlier reports. */
  overlays?: OverlayEntry[];
  /** The calls that open a dialog whose content is not known. */
  overlayGaps?: Remark[];
  findings: Finding[];
  /** Findings that the baseline accepts. They do not fail the run. */
  baselined: Finding[];
  /** Absent from earlier reports. */
  undecided?: Undecided[];
  problems: Problem[];
  skipped: SkippedEntry[];
  /** Warnings about the run as a whole, such as an untested Angular version. */
  notices: string[];
}

/** The gaps of the components, the routes, the pages and the dialogs. One that several share is listed once. */
export function listGaps({
  components,
  pages = [],
  routeGaps = [],
  overlays = [],
  overlayGaps = [],
}: Report): Remark[] {
  const listAll = (entries: { gaps: Remark[] }[]): Remark[] => entries.flatMap(({ gaps }) => gaps);
  return dropRepeats([...listAll(components), ...routeGaps, ...listAll([...pages, ...overlays]), ...overlayGaps]);
}
