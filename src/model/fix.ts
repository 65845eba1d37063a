import type { Place } from './report';
import type { Span } from './view';

/**
 * What a fix does to its template's syntax tree. `at` is the offset of the attribute, or of the element's start tag.
 * Names are as the template spells them, such as `[attr.alt]`, and values are decoded.
 */
export type TreeChange =
  | { kind: 'add attribute'; at: number; name: string; value: string | { copiedFrom: number } }
  | { kind: 'change attribute'; at: number; name?: string; value?: string }
  | { kind: 'remove attribute'; at: number }
  | { kind: 'rename element'; at: number; tag: string }
  | { kind: 'empty element'; at: number }
  | { kind: 'wrap'; span: Span; tag: string };

/** What a CSS selector can see of an element, in any state. A list is unset if the element may have anything. */
export interface ElementFacts {
  tag: string;
  classes?: string[];
  attributes?: string[];
}

/** A change to the DOM that a CSS selector could notice. */
export type DomChange =
  | { kind: 'attribute'; element: ElementFacts; name: string; isValueOnly: boolean }
  | { kind: 'content'; element: ElementFacts }
  /** `keepsPositions` is true if one new element takes all the children, so that each keeps its siblings. */
  | { kind: 'wrap'; element: ElementFacts; wrappers: string[]; children: ElementFacts[]; keepsPositions: boolean };

/** Replaces a span of a template's text. An empty span inserts. */
export interface TemplateEdit {
  span: Span;
  text: string;
}

/** Edits of a template's text, with what they are meant to do. */
export interface Patch {
  edits: TemplateEdit[];
  changes: TreeChange[];
  domChanges?: DomChange[];
  /** Why `--fix` must not apply it, as a clause. */
  reason?: string;
}

/** A change to the template that a finding stands in. */
export interface TemplateFix extends Patch {
  title: string;
  /** It is the one right answer, so `--fix` applies it. Otherwise it is only shown. */
  isSafe: boolean;
}

/** The style sheets that a component names. */
export interface ComponentStyles {
  /** Relative to the workspace. */
  files: string[];
  texts: string[];
  /** They are not encapsulated, and so reach every element of a page. */
  areGlobal?: boolean;
  /** Some are not constant strings, and are missing here. */
  arePartial?: boolean;
}

/** What decides whether a fix to one component's template reaches another, or is noticed by its styles. */
export interface TemplateOwner {
  id: string;
  name: string;
  file: string;
  /** The file of its template, if that is not inline. */
  templateFile?: string;
  /** Where each string literal of an inline template starts. */
  literals?: Place[];
  styles?: ComponentStyles;
}

/** A fix as a suggestion, with the reason why it is not safe. */
export function toSuggestion<T extends { isSafe: boolean; reason?: string }>(fix: T, reason: string | undefined): T {
  return reason && fix.isSafe ? { ...fix, isSafe: false, reason } : fix;
}
