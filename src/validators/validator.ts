import type { Render } from '../expand/component';
import type { Diagnostic } from '../model/diagnostic';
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
  /** It is no finding: the validator could not go on from here, and the message says why. */
  isGap?: boolean;
}

/** The states of one template or fragment. */
export interface Batch {
  /** The template's absolute path, by which a validator finds its config. */
  file: string;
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

/** The names that a message quotes. One that it calls an attribute comes first. */
export function listQuoted(message: string): string[] {
  const attribute = /["“]([\w-]+)["”] attribute|attribute “([\w-]+)/.exec(message)?.slice(1).join('') ?? 'alt';
  return [attribute, ...[...message.matchAll(/["“]([\w-]+)["”]/g)].map(([, name = '']) => name)];
}
