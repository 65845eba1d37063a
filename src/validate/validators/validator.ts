import type { Render } from '../../expand/component';
import type { Mark } from '../../render/serialise';
import type { Verdict } from '../catalogue';

/** What a validator says of one start tag, attribute or text. */
export interface Message extends Verdict {
  mark: Mark;
}

/** A verdict at an offset in some HTML. */
export interface Located extends Verdict {
  offset: number;
}

/** The states of one template or fragment. */
export interface Batch {
  /** The template's absolute path, by which a validator finds its config. */
  file: string;
  /** The element that the component's selector demands. */
  hostTag?: string;
  renders: Render[];
}

export interface Validator {
  /** For each batch, the messages of each of its renders. */
  validate(batches: Batch[]): Promise<Message[][][]>;
}

/** Ties verdicts to the innermost mark at their offset. One outside all marks is about HTML that we added. */
export function messagesAt(marks: Mark[], verdicts: Located[]): Message[] {
  return verdicts.flatMap(({ offset, ...verdict }) => {
    const mark = marks.findLast(({ start, end }) => start <= offset && offset < end);
    return mark ? [{ ...verdict, mark }] : [];
  });
}
