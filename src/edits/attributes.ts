import { escapeAttribute } from '../html/escape';
import type { DomChange, Patch } from '../model/fix';
import type { Span } from '../model/view';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import { describeForStyles } from './facts';
import { insertAt, readSpaceBefore } from './patches';

/** An attribute or a binding as its template writes it. `value` is not decoded. */
export interface WrittenAttribute {
  name: string;
  /** From the end of the name to the start of the value, with the opening quote. Empty if it has no value. */
  equals: string;
  quote: string;
  value: string;
}

export function splitAttribute(source: string, { start, end }: Span): WrittenAttribute {
  const written = source.slice(start, end);
  const [, name = written, equals = '', quote = '', value = ''] =
    /^([^\s=]+)(\s*=\s*(["']?))(.*)\3$/s.exec(written) ?? [];
  return { name, equals, quote, value };
}

/** Removes an attribute or a binding, and the white space on one side of it. */
export function removeAttribute(source: string, { start, end }: Span): Patch {
  const before = readSpaceBefore(source, start);
  const [, after = '', tagEnd] = /^([ \t\n]*)(\/?>)?/.exec(source.slice(end, end + 200)) ?? [];
  const previousLine = source.slice(source.lastIndexOf('\n', start - before.length - 1) + 1, start - before.length);
  // A line break may end a `//` comment, which start tags can have since Angular 22.
  const needsBreak = before.includes('\n') && !after.includes('\n') && (!tagEnd || previousLine.includes('//'));
  const keepsBefore = needsBreak || (after === '' && !tagEnd);
  const span = keepsBefore ? { start, end: end + after.length } : { start: start - before.length, end };
  return { edits: [{ span, text: '' }], changes: [{ kind: 'remove attribute', at: start }] };
}

/** Replaces `part` in the name of the attribute or binding at `span`. */
export function renameAttribute(source: string, span: Span, part: string, replacement: string): Patch | undefined {
  const { name } = splitAttribute(source, span);
  const offset = name.lastIndexOf(part);
  if (offset < 0) return undefined;
  const start = span.start + offset;
  const renamed = name.slice(0, offset) + replacement + name.slice(offset + part.length);
  return {
    edits: [{ span: { start, end: start + part.length }, text: replacement }],
    changes: [{ kind: 'change attribute', at: span.start, name: renamed }],
  };
}

/** What could tell one value of a static attribute from another that browsers read alike. */
function findValueReader({ view, directives }: PlanElement, { spelling, span }: PlanAttribute): string | undefined {
  if (view.attributes.some((one) => one.span.start === span.start && one.i18n !== undefined))
    return 'the value is translated, and a new text would lose its translations';
  const reader = directives.find(
    ({ directive, use }) =>
      (Object.hasOwn(use.inputs, spelling) || directive.effects.reads?.includes(spelling)) &&
      // Angular's own directives read it as HTML does.
      !directive.id.includes('node_modules/@angular/'),
  );
  return reader && `${reader.directive.name} reads "${spelling}"`;
}

function describeChange(element: PlanElement, name: string, isValueOnly: boolean): DomChange[] {
  return [{ kind: 'attribute', element: describeForStyles(element), name, isValueOnly }];
}

/** Removes an attribute so that the DOM no longer has it. */
export function unsetAttribute(source: string, element: PlanElement, attribute: PlanAttribute): Patch {
  const domChanges = describeChange(element, attribute.name, false);
  return { ...removeAttribute(source, attribute.span), domChanges, reason: findValueReader(element, attribute) };
}

/** Gives a static attribute another value, and keeps its quotes. With no `value`, the attribute is left bare. */
export function replaceValue(
  source: string,
  element: PlanElement,
  attribute: PlanAttribute,
  value?: string,
): Patch | undefined {
  const { span, origin } = attribute;
  const { name, equals, quote, value: written } = splitAttribute(source, span);
  if (origin !== 'static' || equals === '') return undefined;
  // A value with no character reference keeps its ampersands as they are.
  const escaped = /&#?\w+;/.test(written) ? escapeAttribute(value ?? '') : (value ?? '');
  const quoted =
    quote === "'" ? escaped.replaceAll("'", '&#39;') : quote || !/\s/.test(escaped) ? escaped : `"${escaped}"`;
  const start = span.start + name.length + (value === undefined ? 0 : equals.length);
  const end = value === undefined ? span.end : start + written.length;
  // With no value, the name would run into an attribute that follows with no space between.
  const text = value === undefined ? (/[\s/>]/.test(source.charAt(end)) ? '' : ' ') : quoted;
  return {
    edits: [{ span: { start, end }, text }],
    changes: [{ kind: 'change attribute', at: span.start, value: value ?? '' }],
    domChanges: describeChange(element, attribute.name, true),
    reason: findValueReader(element, attribute),
  };
}

/** An attribute to write. Its value is a text, or that of another attribute of the template. */
export interface NewAttribute {
  name: string;
  value: string | Span;
}

function spell(source: string, { name, value }: NewAttribute): string {
  if (typeof value === 'string') return value === '' ? name : `${name}="${escapeAttribute(value)}"`;
  const { equals, quote, value: text } = splitAttribute(source, value);
  return equals === '' ? name : `${name}=${quote || '"'}${text}${quote || '"'}`;
}

/**
 * Adds attributes that together set the DOM attribute `sets`. They go after the attribute at `after`, or else after the
 * last one, and on lines of their own if that is on one.
 */
export function addAttributes(
  source: string,
  element: PlanElement,
  sets: string,
  added: NewAttribute[],
  after?: Span,
): Patch {
  const { head, tag, attributes, bindings, handlers = [] } = element.view;
  const spans = [...attributes, ...bindings, ...handlers].map(({ span }) => span);
  const last = after ?? spans.reduce<Span | undefined>((a, b) => (a && a.end > b.end ? a : b), undefined);
  const space = (last && /\n[ \t]*$/.exec(readSpaceBefore(source, last.start))?.[0]) ?? ' ';
  const offset = last?.end ?? head.start + 1 + tag.length;
  const separator = /[\s/>]/.test(source.charAt(offset)) ? '' : ' ';
  return {
    edits: [insertAt(offset, added.map((one) => space + spell(source, one)).join('') + separator)],
    changes: added.map(({ name, value }) => ({
      kind: 'add attribute',
      at: head.start,
      name,
      value: typeof value === 'string' ? value : { copiedFrom: value.start },
    })),
    domChanges: describeChange(element, sets, false),
  };
}
