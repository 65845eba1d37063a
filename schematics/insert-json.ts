import { findNodeAtLocation, parseTree, stripComments, type Node } from 'jsonc-parser';
import { UserError } from '../src/support/errors';

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset) + 1))?.[0] ?? '';
}

// jsonc-parser's own `modify` reformats the neighbouring property, and moves the comment after it.
function appendProperty(text: string, object: Node, key: string, value: unknown): string {
  const last = object.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : object.offset + 1;
  const brace = object.offset + object.length - 1;
  const tail = text.slice(lastEnd, brace);
  const trimmedTail = tail.trimEnd();
  const hasComma = stripComments(tail).includes(',');
  const before = text.slice(0, lastEnd) + (last && !hasComma ? ',' : '') + trimmedTail;
  const after = (hasComma ? ',' : '') + text.slice(lastEnd + trimmedTail.length);

  const unit = /^[ \t]+(?=")/m.exec(text)?.[0];
  const spansLines = text.slice(object.offset, brace).includes('\n');
  if (!spansLines && (last || !unit)) return `${before} ${JSON.stringify(key)}: ${JSON.stringify(value)}${after}`;

  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const outer = indentAt(text, object.offset);
  const indent = last ? indentAt(text, last.offset) : outer + (unit ?? '');
  const property = `\n${JSON.stringify(key)}: ${JSON.stringify(value, null, unit)}`.replaceAll('\n', lineEnd + indent);
  return before + property + (spansLines ? after : lineEnd + outer + after.trimStart());
}

/** Adds a property at `path`, and its missing parents. Every other character of `text` stays as it is. */
export function insertJson(text: string, path: string[], value: unknown, file: string): string {
  // A space in place of the byte-order mark keeps the offsets.
  const root = parseTree(text.replace(/^\uFEFF/, ' '));
  const [key = '', parentPath] = [path.at(-1), path.slice(0, -1)];
  const parent = root && findNodeAtLocation(root, parentPath);
  if (root && !parent) return insertJson(text, parentPath, { [key]: value }, file);
  if (parent?.type !== 'object') {
    throw new UserError(
      `${file}: ${parentPath.join('.') || 'the content'} is not an object. Correct it and run again.`,
    );
  }
  return appendProperty(text, parent, key, value);
}
