import type { Note } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type ng } from './ast';

/** The last element before `offset` that Angular ended early, with the start tag that ended it. */
function findImpliedEnd(compiler: Compiler, nodes: ng.Node[], tag: string, offset: number): ng.Element | undefined {
  let found: ng.Element | undefined;
  nodes.forEach((node, index) => {
    if (node.sourceSpan.start.offset >= offset) return;
    const next = nodes[index + 1];
    if (is(compiler, node, 'Element') && node.name === tag && !node.endSourceSpan && is(compiler, next, 'Element')) {
      if (compiler.getHtmlTagDefinition(tag).isClosedByChild(next.name)) found = next;
    }
    if (is(compiler, node, 'Element') || is(compiler, node, 'Block')) {
      found = findImpliedEnd(compiler, node.children, tag, offset) ?? found;
    }
  });
  return found;
}

/** Angular's message with a remedy. Where a child closed its parent, it points at that child. */
export function explainError(compiler: Compiler, text: string, error: ng.ParseError): Note {
  const span = spanOf(error.span);
  const tag = /^Unexpected closing tag "([^"]+)"/.exec(error.msg)?.[1];
  if (tag) {
    const { rootNodes } = new compiler.HtmlParser().parse(text, 'template', { tokenizeBlocks: true });
    const child = findImpliedEnd(compiler, rootNodes, tag, span.start);
    if (child) {
      const message =
        `Unexpected closing tag "${tag}": <${child.name}> cannot be inside <${tag}>, so it closed the <${tag}> early. ` +
        `Move the <${child.name}> out, or use another element than <${tag}>.`;
      return { span: spanOf(child.startSourceSpan), message };
    }
  }
  const cause = error.msg.replace(/ in template@\d+:\d+/, '').replace(/ For more info see \S+/, '');
  return { span, message: `Angular cannot parse the template: ${cause.replace(/\.$/, '')}. Correct the syntax here.` };
}
