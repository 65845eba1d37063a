import type ts from 'typescript';
import type { Segment } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Place } from '../model/report';
import { relativePath } from '../support/paths';
import type { Syntax } from './syntax';

const ESCAPE = /\\(u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|\r\n|[^])/gi;
const MAX_PIECES = 10_000;

type Piece = ts.LiteralLikeNode;

/** The literals that a constant string is put together from. */
function splitIntoLiterals(syntax: Syntax, start: ts.Expression): Piece[] | undefined {
  const { ts } = syntax;
  const pieces: Piece[] = [];
  const waiting: (ts.Expression | ts.TemplateLiteralLikeNode)[] = [start];
  // The step limit also stops a constant that refers to itself.
  for (let next = waiting.pop(), steps = 0; next; next = waiting.pop()) {
    if (++steps > MAX_PIECES) return undefined;
    const node = ts.isExpression(next) ? syntax.follow(next) : next;
    if (ts.isStringLiteral(node) || ts.isNumericLiteral(node) || ts.isTemplateLiteralToken(node)) pieces.push(node);
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
      waiting.push(node.right, node.left);
    else if (!ts.isTemplateExpression(node)) return undefined;
    else
      waiting.push(...[node.head, ...node.templateSpans.flatMap((span) => [span.expression, span.literal])].reverse());
  }
  return pieces.reduce((sum, { text }) => sum + text.length, 0) > 16 * LIMITS.templateCharacters ? undefined : pieces;
}

export function constantString(syntax: Syntax, node: ts.Expression | undefined): string | undefined {
  return (
    node &&
    splitIntoLiterals(syntax, node)
      ?.map(({ text }) => text)
      .join('')
  );
}

function countLines(before: string): ts.LineAndCharacter {
  const lines = before.split(/\r\n?|\n/);
  return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
}

export function placeAt(file: ts.SourceFile, offset: number, workspaceRoot: string): Place {
  // TypeScript also ends a line at U+2028 and U+2029, which editors do not.
  const { line, character } = /[\u2028\u2029]/.test(file.text)
    ? countLines(file.text.slice(0, offset))
    : file.getLineAndCharacterOfPosition(offset);
  return { file: relativePath(workspaceRoot, file.fileName), line: line + 1, column: character + 1 };
}

/** A constant string with the place of each run of it. An escape is longer in the file, so a new run follows it. */
export function locatedString(
  syntax: Syntax,
  node: ts.Expression,
  workspaceRoot: string,
): { text: string; segments: Segment[] } | undefined {
  const pieces = splitIntoLiterals(syntax, node);
  if (!pieces) return undefined;
  const segments: Segment[] = [];
  let text = '';
  for (const piece of pieces) {
    const file = piece.getSourceFile();
    const start = piece.getStart(file) + (syntax.ts.isNumericLiteral(piece) ? 0 : 1);
    const quote = syntax.ts.isTemplateLiteralToken(piece) ? '`' : file.text.slice(piece.getStart(file), start);
    segments.push({ at: text.length, quote, ...placeAt(file, start, workspaceRoot) });
    let saved = 0;
    for (const { 0: escape, index } of file.text.slice(start, piece.end).matchAll(ESCAPE)) {
      const isAstral = escape.startsWith('\\u{') && parseInt(escape.slice(3), 16) > 0xffff;
      saved += escape.length - (/[\n\r\u2028\u2029]$/.test(escape) ? 0 : isAstral ? 2 : 1);
      const after = index + escape.length;
      segments.push({ at: text.length + after - saved, ...placeAt(file, start + after, workspaceRoot) });
    }
    text += piece.text;
  }
  return { text, segments };
}
