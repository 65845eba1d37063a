import type { VNode } from 'preact';
import type { VariantDetail } from '../../model/viewer-data';
import { trimmed } from '../code/lines';
import type { Stretch } from '../code/markup';
import { triples, type Span } from '../code/spans';

/** A variant's stand-in values, each numbered by its reason. */
export interface Unknowns {
  spans: Span[];
  reasons: string[];
}

export function listUnknowns(variant: VariantDetail, allReasons: string[]): Unknowns {
  const reasons: string[] = [];
  const spans = triples(variant.unknowns).map(({ start, end, index }): Span => {
    const reason = allReasons[index] ?? '';
    if (!reasons.includes(reason)) reasons.push(reason);
    return {
      ...trimmed(variant.html, { start, end }),
      className: 'unknown',
      title: `Unknown: ${reason}`,
      note: reasons.indexOf(reason) + 1,
    };
  });
  return { spans, reasons };
}

/** The reasons as footnotes, since a tooltip is out of reach of keyboards and fingers. */
export function UnknownNotes({ unknowns, shown }: { unknowns: Unknowns; shown?: Stretch[] }): VNode | null {
  const isShown = (span: Span): boolean =>
    shown?.some(({ start, end }) => span.start < end && start < span.end) ?? true;
  const notes = new Set(unknowns.spans.filter(isShown).map((span) => span.note));
  if (notes.size === 0) return null;
  return (
    <section class="notes" aria-label="Unknown values" tabIndex={0}>
      <p>
        <span class="unknown">Unknown values</span> are stand-ins, and never cause a finding.
      </p>
      <ol>{unknowns.reasons.map((reason, index) => notes.has(index + 1) && <li value={index + 1}>{reason}</li>)}</ol>
    </section>
  );
}
