import type { TemplateFix } from './fix';
import type { Range, RepairTrees } from './viewer-data';
import type { Impact, Severity } from './report';
import type { Note, Span } from './view';
import type { Criterion } from './wcag';

/** What a rule or a validator says of one place. */
export interface Diagnostic {
  rule: string;
  severity: Severity;
  message: string;
  /** A URL, or a path relative to the report folder. */
  docs: string;
  impact?: Impact;
  /** Where they are not those of its rule. */
  wcag?: Criterion[];
  /** One line that says what to change. */
  hint?: string;
  fix?: TemplateFix;
  /** As in `FindingInstance`. */
  series?: string;
}

/** A span in the template of one of the project's own components, with something to say about it. */
export interface TemplatePlace extends Note {
  /** The component's id. */
  component: string;
}

/** What hides the answer to a check: content that cannot be seen, or code that cannot be read. */
export interface Doubt extends TemplatePlace {
  /** How to settle it, as a phrase. */
  remedy: string;
}

/** A defect that can occur unless what `doubt` names mends it. */
export interface TemplateDoubt extends TemplatePlace, Pick<TemplateFinding, 'rule' | 'hint' | 'unlessId'> {
  doubt: Doubt;
}

export interface HostAttribute {
  /** The directive's id. */
  directive: string;
  attribute: string;
}

/** What the findings that one edit mends have in common, across components and pages. */
export interface SharedCause {
  key: string;
  /** Where that edit is, when it is not at the finding: in a child, for example. */
  place?: TemplatePlace;
  /** The same, when it is an attribute that a directive writes on its host. */
  host?: HostAttribute;
}

/** HTML that shows a finding. */
export interface Example {
  html: string;
  /** The offending start tag or text in it. */
  mark?: Range;
  /** The index of the part that it renders: 0 for the template, then the fragments. */
  part: number;
  /** The names of the child components that it has in place, outermost first. */
  children: string[];
}

/** A defect that can really occur, placed by offsets in a template. The report turns it into a `Finding`. */
export interface TemplateFinding extends Diagnostic {
  /** The id of the component whose template it stands in. */
  component: string;
  span: Span;
  /** Every rule that reports the defect. Which of them names the finding depends on their levels. */
  rules: string[];
  /** The source that tells it from the other findings in its file, wherever it moves, and the attribute at fault. */
  identity: { span: Span; detail: string };
  when: string[];
  related: TemplatePlace[];
  /** Absent for a finding about no HTML. */
  example?: Example;
  trees?: RepairTrees;
  cause?: SharedCause;
  /** It is void if a component that can be on the same page has this id. */
  unlessId?: string;
  /** Findings with the same origin are one defect of a child, met at several uses. Only the first is reported. */
  origin?: string;
  /** The declarations of the routes that show it are its related places. */
  isAboutRoute?: boolean;
}

/** How a check depends on the templates of the project's other components. */
export interface ChildDependencies {
  /** The ids of those whose template it put in place or read, at any depth. */
  inlined: string[];
  /** For each child that it met and left out: a hash of its summary, which covers all that the child uses. */
  summaries: Record<string, string>;
  /** The ids of those that it uses only where Angular does not hydrate. */
  unhydrated?: string[];
}

/** What the rules and validators say of one component. */
export interface CheckedComponent {
  findings: TemplateFinding[];
  undecided: TemplateDoubt[];
  gaps: Note[];
  /** The ids that the template writes, with wildcards for their unknown parts. */
  ids: string[];
  children: ChildDependencies;
}
