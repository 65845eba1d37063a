import { joinSpreads, literal, type Expr } from '../model/expression';
import type { Compiler } from '../workspace/toolchain';
import { is, type ng } from './ast';

/** Angular 22 wraps a chain of `?.` in this to keep its earlier result, `null`. Only a strict comparison can tell. */
const SAFE_MIGRATION = '$safeNavigationMigration';

function interleave(texts: string[], values: Expr[]): Expr[] {
  return texts.flatMap((text, index) => [...(text ? [literal(text)] : []), ...values.slice(index, index + 1)]);
}

/** Syntax that we do not evaluate: its structure is its identity, and the expressions in it are its inputs. */
function opaque(compiler: Compiler, ast: ng.AST): Expr {
  const items: Expr[] = [];
  const text = JSON.stringify(ast, (key, value: unknown) => {
    if (/span$/i.test(key)) return undefined;
    return value !== ast && is(compiler, value, 'AST') ? items.push(toExpr(compiler, value)) : value;
  });
  const { parameters } = ast as { parameters?: { name: string }[] };
  return { kind: 'opaque', text, items, parameters: parameters?.map(({ name }) => name) };
}

/** Converts one of Angular's expression trees to ours. */
export function toExpr(compiler: Compiler, ast: ng.AST): Expr {
  const convert = (inner: ng.AST): Expr => toExpr(compiler, inner);
  const node: unknown = ast;
  if (is(compiler, node, 'ASTWithSource')) return convert(node.ast);
  if (is(compiler, node, 'PropertyRead') || is(compiler, node, 'SafePropertyRead')) {
    const { name } = node;
    const receiver: unknown = node.receiver;
    if (is(compiler, receiver, 'ThisReceiver')) return { kind: 'name', name, onThis: true };
    if (is(compiler, receiver, 'ImplicitReceiver')) return { kind: 'name', name };
    const target = convert(node.receiver);
    return { kind: 'read', target, key: literal(name), safe: is(compiler, node, 'SafePropertyRead') };
  }
  if (is(compiler, node, 'LiteralPrimitive')) return literal(node.value);
  if (is(compiler, node, 'Interpolation')) {
    return { kind: 'concat', items: interleave(node.strings, node.expressions.map(convert)), interpolation: true };
  }
  if (is(compiler, node, 'BindingPipe')) {
    return { kind: 'pipe', name: node.name, input: convert(node.exp), args: node.args.map(convert) };
  }
  if (is(compiler, node, 'Call') || is(compiler, node, 'SafeCall')) {
    const [callee, args] = [convert(node.receiver), node.args.map(convert)];
    if (callee.kind === 'name' && ['$any', SAFE_MIGRATION].includes(callee.name) && args[0]) return args[0];
    return { kind: 'call', callee, args };
  }
  if (is(compiler, node, 'KeyedRead') || is(compiler, node, 'SafeKeyedRead')) {
    const [target, key] = [convert(node.receiver), convert(node.key)];
    return { kind: 'read', target, key, safe: is(compiler, node, 'SafeKeyedRead') };
  }
  if (is(compiler, node, 'PrefixNot')) return { kind: 'unary', operator: '!', operand: convert(node.expression) };
  // Unary extends Binary, so it goes first.
  if (is(compiler, node, 'Unary')) return { kind: 'unary', operator: node.operator, operand: convert(node.expr) };
  if (is(compiler, node, 'Binary')) {
    const isStrict = node.operation === '===' || node.operation === '!==';
    const convertSide = (side: ng.AST): Expr =>
      isStrict && isMigrated(compiler, side) ? giveNullIfMissing(convert(side)) : convert(side);
    return { kind: 'binary', operator: node.operation, left: convertSide(node.left), right: convertSide(node.right) };
  }
  if (is(compiler, node, 'Conditional')) {
    const test = convert(node.condition);
    return { kind: 'conditional', test, yes: convert(node.trueExp), no: convert(node.falseExp) };
  }
  return rarerExpr(compiler, ast);
}

function rarerExpr(compiler: Compiler, ast: ng.AST): Expr {
  const convert = (inner: ng.AST): Expr => toExpr(compiler, inner);
  const node: unknown = ast;
  if (is(compiler, node, 'NonNullAssert') || is(compiler, node, 'ParenthesizedExpression')) {
    return convert(node.expression);
  }
  if (is(compiler, node, 'LiteralArray')) {
    return joinSpreads(
      'list',
      node.expressions.map((one) =>
        is(compiler, one, 'SpreadElement')
          ? { value: convert(one.expression), isSpread: true }
          : { value: convert(one) },
      ),
    );
  }
  if (is(compiler, node, 'LiteralMap')) {
    return joinSpreads(
      'record',
      node.values.map((value, at) => {
        const key = node.keys[at];
        return key && 'key' in key
          ? { key: key.key, value: convert(value) }
          : { value: convert(value), isSpread: true };
      }),
    );
  }
  const assignment = toAssignment(compiler, ast);
  if (assignment) return assignment;
  if (is(compiler, node, 'TemplateLiteral')) {
    const texts = node.elements.map((element) => element.text);
    return { kind: 'concat', items: interleave(texts, node.expressions.map(convert)) };
  }
  if (is(compiler, node, 'TypeofExpression')) {
    return { kind: 'unary', operator: 'typeof', operand: convert(node.expression) };
  }
  if (is(compiler, node, 'VoidExpression') || is(compiler, node, 'EmptyExpr')) return literal(undefined);
  return opaque(compiler, ast);
}

/** Up to Angular 20.0, an assignment has node types of its own. */
function toAssignment(compiler: Compiler, ast: ng.AST): Expr | undefined {
  const { receiver, name, key, value } = ast as { receiver?: ng.AST; name?: string; key?: ng.AST; value?: ng.AST };
  if (!receiver || !value) return undefined;
  const target = key
    ? new compiler.KeyedRead(ast.span, ast.sourceSpan, receiver, key)
    : new compiler.PropertyRead(ast.span, ast.sourceSpan, ast.sourceSpan, receiver, name ?? '');
  return { kind: 'binary', operator: '=', left: toExpr(compiler, target), right: toExpr(compiler, value) };
}

function isMigrated(compiler: Compiler, ast: unknown): boolean {
  const callee: unknown = is(compiler, ast, 'Call') ? ast.receiver : undefined;
  return is(compiler, callee, 'PropertyRead') && callee.name === SAFE_MIGRATION;
}

/** Makes a chain of `?.` give `null` where one of its objects is missing. */
function giveNullIfMissing(whole: Expr): Expr {
  let result = whole;
  for (
    let link = whole;
    link.kind === 'read' || link.kind === 'call';
    link = link.kind === 'read' ? link.target : link.callee
  ) {
    if (link.kind !== 'read' || !link.safe) continue;
    const test: Expr = { kind: 'binary', operator: '==', left: link.target, right: literal(null) };
    result = { kind: 'conditional', test, yes: literal(null), no: result };
  }
  return result;
}
