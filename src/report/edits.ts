import type { Segment } from '../model/directive';
import type { TemplateEdit } from '../model/fix';
import { Positions } from '../model/positions';
import type { TextEdit } from '../model/report';
import { countCommonEnds } from '../support/common-ends';

interface TemplateText {
  text: string;
  segments: Segment[];
}

/** Leaves out what an edit of escaped text would write back unchanged, so that those escapes keep their spelling. */
function narrow(edit: TemplateEdit, { text: source, segments }: TemplateText): TemplateEdit {
  const { start, end } = edit.span;
  const { text } = edit;
  if (!segments.some(({ at }) => start < at && at <= end)) return edit;
  const { head, tail } = countCommonEnds(source.slice(start, end), text);
  return { span: { start: start + head, end: end - tail }, text: text.slice(head, text.length - tail) };
}

/** https://tc39.es/ecma262/#sec-literals-string-literals and #sec-template-literal-lexical-components */
function escapeForLiteral(text: string, quote: string): string {
  const escaped = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
  return quote === '`' ? escaped.replaceAll('${', '\\${') : escaped.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
}

function placeEdit({ span: { start, end }, text }: TemplateEdit, template: TemplateText): TextEdit | undefined {
  const literal = template.segments.findLast(({ at, quote }) => quote !== undefined && at <= start);
  const next = template.segments.findIndex(({ at, quote }) => quote !== undefined && at > start);
  if (literal?.quote === '' || (template.segments[next]?.at ?? Infinity) < end) return undefined;
  // Without the later literals, an edit that ends with its literal does not run on into the code between them.
  const positions = new Positions({ ...template, segments: template.segments.slice(0, next < 0 ? undefined : next) });
  const { line: endLine, column: endColumn } = positions.place(end);
  const written = literal?.quote ? escapeForLiteral(text, literal.quote) : text;
  return { ...positions.place(start), endLine, endColumn, text: written };
}

/** Turns edits of a template's text into edits of the user's files. Nothing, if one spans several string literals. */
export function placeEdits(edits: TemplateEdit[], template: TemplateText): TextEdit[] | undefined {
  const placed = edits.map((edit) => placeEdit(narrow(edit, template), template));
  return placed.every((edit) => edit !== undefined) ? placed : undefined;
}
