import { STOPS_EVENT } from '../model/events';
import type { Expr } from '../model/expression';
import type { Handler } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type ng } from './ast';
import { toExpr } from './expressions';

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

function listStatements(compiler: Compiler, handler: ng.AST): Expr[] {
  const node: unknown = handler;
  if (is(compiler, node, 'ASTWithSource')) return listStatements(compiler, node.ast);
  return (is(compiler, node, 'Chain') ? node.expressions : [handler]).map((one) => toExpr(compiler, one));
}

/** A literal counts, as Angular prevents the default when a handler gives `false`. */
function isStop(statement: Expr): boolean {
  if (statement.kind !== 'call') return statement.kind === 'literal';
  const { callee } = statement;
  return callee.kind === 'read' && callee.key.kind === 'literal' && STOPS_EVENT.test(String(callee.key.value));
}

export function toHandler(compiler: Compiler, { name, target, handler, sourceSpan }: ng.TmplAstBoundEvent): Handler {
  const others = listStatements(compiler, handler).filter((statement) => !isStop(statement));
  const calls = others.flatMap((one) => (one.kind === 'call' && one.callee.kind === 'name' ? [one.callee.name] : []));
  return {
    name,
    target: target ?? undefined,
    span: spanOf(sourceSpan),
    onlyStops: others.length === 0,
    calls: calls.length === others.length ? calls : undefined,
  };
}
