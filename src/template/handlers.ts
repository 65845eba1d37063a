import { escapeAttribute } from '../html/escape';
import { STOPS_EVENT } from '../model/events';
import type { Expr } from '../model/expression';
import type { Handler } from '../model/view';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type ng } from './ast';
import { toExpr } from './expressions';

function listStatements(compiler: Compiler, handler: ng.AST): Expr[] {
  const node: unknown = handler;
  if (is(compiler, node, 'ASTWithSource')) return listStatements(compiler, node.ast);
  return (is(compiler, node, 'Chain') ? node.expressions : [handler]).map((one) => toExpr(compiler, one));
}

/** Since Angular 17.2, the handler of a two-way binding is its bare target. */
function assignTarget(statement: Expr): Expr {
  const isTarget = statement.kind === 'name' || statement.kind === 'read';
  return isTarget
    ? { kind: 'binary', operator: '=', left: statement, right: { kind: 'name', name: '$event' } }
    : statement;
}

/** A literal counts, as Angular prevents the default when a handler gives `false`. */
function isStop(statement: Expr): boolean {
  if (statement.kind !== 'call') return statement.kind === 'literal';
  const { callee } = statement;
  return callee.kind === 'read' && callee.key.kind === 'literal' && STOPS_EVENT.test(String(callee.key.value));
}

export function toHandler(compiler: Compiler, { name, target, handler, sourceSpan }: ng.TmplAstBoundEvent): Handler {
  const statements = listStatements(compiler, handler);
  const others = statements.filter((statement) => !isStop(statement));
  const calls = others.flatMap((one) => (one.kind === 'call' && one.callee.kind === 'name' ? [one.callee.name] : []));
  return {
    name,
    target: target ?? undefined,
    span: spanOf(sourceSpan),
    statements: statements.map(assignTarget),
    onlyStops: others.length === 0,
    calls: calls.length === others.length ? calls : undefined,
  };
}

/** The statements of a directive's host listeners. They are written as in a template, so they are parsed as one. */
export function parseListeners(compiler: Compiler, listeners: string[]): Expr[] {
  if (listeners.length === 0) return [];
  const events = listeners.map((text) => `(event)="${escapeAttribute(text)}"`);
  const [element] = compiler.parseTemplate(`<i ${events.join(' ')}></i>`, 'host').nodes;
  return is(compiler, element, 'TmplAstElement')
    ? element.outputs.flatMap(({ handler }) => listStatements(compiler, handler))
    : [];
}
