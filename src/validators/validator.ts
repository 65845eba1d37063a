import type { Render } from '../expand/component';
import type { Diagnostic, SharedCause } from '../model/diagnostic';
import type { Mark } from '../render/serialise';
import type { UserConfig } from './html-validate/config';

/** A diagnostic at an offset in some HTML. */
export interface OffsetDiagnostic extends Diagnostic {
  offset: number;
}

/** A diagnostic on one start tag, attribute or text. */
export interface MarkedDiagnostic extends Diagnostic {
  mark: Mark;
}

/** What a message on a start tag is about. Messages on one topic at one place are one finding, whoever gives them. */
export type Topic = 'nesting' | 'order' | 'missing attribute' | 'missing content' | 'name';

/** A validator's diagnostic, with what it rests on, so that it can be dropped where that is not known. */
export interface ValidatorMessage extends MarkedDiagnostic {
  topic?: Topic;
  /** For a missing attribute: the names that the message gives, the missing one first. */
  missingAttributes?: string[];
  /** It objects to an attribute being there at all. */
  holdsForAnyValue?: boolean;
  /** It says that an attribute has no effect, which is untrue where a directive reads it. */
  isAboutEffect?: boolean;
  /** Whether the attribute fits depends on the element's `type`, `role` or `href`. */
  dependsOnOtherAttributes?: boolean;
  /** The validator saw an SVG or MathML element inside its root, and so did not take it for HTML. */
  knowsNamespace?: boolean;
  /** Messages in one template with the same group are one finding. */
  group?: string;
  cause?: SharedCause;
  /** It is no finding: the validator could not go on from here, and the message says why. */
  isGap?: boolean;
}

/** The states of one template or fragment. */
export interface Batch {
  /** The template's absolute path, by which a validator finds its config. */
  file: string;
  /** The template's text, for fixes. */
  source: string;
  /** The config files that we found for it, outermost first. */
  configs: UserConfig[];
  /** The element that the component's selector demands. */
  hostTag?: string;
  renders: Render[];
}

export interface Validator {
  /** For each batch, the messages of each of its renders. */
  validate(batches: Batch[]): Promise<ValidatorMessage[][][]>;
}

/** Ties diagnostics to the innermost mark at their offset. One outside all marks is about HTML that we added. */
export function attachMarks(marks: Mark[], diagnostics: OffsetDiagnostic[]): MarkedDiagnostic[] {
  return diagnostics.flatMap(({ offset, ...diagnostic }) => {
    const mark = marks.findLast(({ start, end }) => start <= offset && offset < end);
    return mark ? [{ ...diagnostic, mark }] : [];
  });
}

/** Says that a validator did not check all of a variant. It stands at the node at `offset`, or else at the first. */
export function reportGap(marks: Mark[], message: string, offset = 0): ValidatorMessage[] {
  const mark = marks.findLast(({ start }) => start <= offset) ?? marks[0];
  return mark ? [{ rule: '', severity: 'warning', docs: '', message, mark, isGap: true }] : [];
}

const ADVICE: Record<Topic, Pick<Diagnostic, 'impact' | 'hint'>> = {
  order: { impact: 'conformance', hint: 'Reorder the children.' },
  nesting: { impact: 'conformance', hint: 'Move the element, or use another one.' },
  'missing attribute': { impact: 'conformance', hint: 'Add the attribute, or bind it.' },
  'missing content': { impact: 'conformance', hint: 'Add the missing content, in every state.' },
  name: { impact: 'accessibility', hint: 'Give it a text, or bind `[attr.aria-label]`.' },
};

/** What can be said of a message for which its validator gives no harm and no remedy. */
export function adviseByTopic(
  { rule, message, mark }: MarkedDiagnostic,
  topic?: Topic,
): Pick<Diagnostic, 'impact' | 'hint'> {
  const onAttribute = mark.kind === 'attribute' && `Correct or remove "${mark.attribute.plan.name}".`;
  const { impact, hint } = topic && !onAttribute ? ADVICE[topic] : { impact: 'conformance' as const, hint: undefined };
  const isAboutAccess = /wcag|aria|\brole|\balt\b|label|landmark|heading|focus/i.test(`${rule} ${message}`);
  return {
    impact: isAboutAccess ? 'accessibility' : impact,
    hint: hint ?? (onAttribute || 'Change the markup as the message says.'),
  };
}

/** The names that a message quotes. One that it calls an attribute comes first. */
export function listQuoted(message: string): string[] {
  const attribute = /["“]([\w-]+)["”] attribute|attribute “([\w-]+)/.exec(message)?.slice(1).join('') ?? 'alt';
  return [attribute, ...[...message.matchAll(/["“]([\w-]+)["”]/g)].map(([, name = '']) => name)];
}
