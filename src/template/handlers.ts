import type { Compiler } from '../workspace/toolchain';
import { is, type ng } from './ast';

/** The member at the root of `a.b[0].c`. */
function findRootMember(ast: ng.AST): string | undefined {
  const { receiver, name } = ast as { receiver?: ng.AST; name?: string };
  return receiver && (findRootMember(receiver) ?? name);
}

/** Adds the members that an event handler may write to. A two-way binding's handler is its bare target. */
export function collectWrites(compiler: Compiler, handler: ng.AST, writes: Set<string>): void {
  const node: unknown = handler;
  const each = (inner: ng.AST[]): void => inner.forEach((one) => collectWrites(compiler, one, writes));
  if (is(compiler, node, 'ASTWithSource')) return each([node.ast]);
  if (is(compiler, node, 'Chain')) return each(node.expressions);
  if (is(compiler, node, 'Conditional')) return each([node.trueExp, node.falseExp]);
  if (is(compiler, node, 'Binary'))
    return each([node.operation.endsWith('=') ? node.left : node.right].filter(Boolean));
  if (is(compiler, node, 'ParenthesizedExpression') || is(compiler, node, 'NonNullAssert'))
    return each([node.expression]);
  const name = findRootMember(handler);
  if (name) writes.add(name);
}
