import type ts from 'typescript';
import type { Query } from '../model/class';
import { getOwn } from '../support/records';
import type { Syntax } from '../syntax/syntax';
import { findOwnMember } from './footprints';

/**
 * The members that hold the items of a content query, which the class copies with `reset` whenever that changes. It leaves
 * out only the items of a nested component of its own kind, so the copy is a query that does not look into elements.
 */
export function findCopiedQueries(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
  queries: Record<string, Query>,
): Record<string, Query> {
  const { ts } = syntax;
  const copies: Record<string, Query> = {};
  const visit = (node: ts.Node, source: Query | undefined): void => {
    const callee =
      ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined;
    const stream =
      callee?.name.text === 'subscribe'
        ? /^this\.(\w+)\.changes\b/.exec(callee.getText().replace(/\s/g, ''))
        : undefined;
    const copy = callee?.name.text === 'reset' ? findOwnMember(syntax, callee.expression) : undefined;
    if (copy && source?.of === 'content' && !Object.hasOwn(queries, copy))
      copies[copy] = { ...source, descendants: false };
    ts.forEachChild(node, (child) => visit(child, stream ? getOwn(queries, stream[1] ?? '') : source));
  };
  if (Object.keys(queries).length > 0 && owner.getText().includes('.reset(')) visit(owner, undefined);
  return copies;
}
