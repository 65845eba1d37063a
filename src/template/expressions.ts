import { literal, type Expr } from '../model/expression';
import type { Compiler } from '../workspace/toolchain';
import { is, type ng } from './ast';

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
  return { kind: 'opaque', text, items };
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
    if (callee.kind === 'name' && callee.name === '$any' && args[0]) return args[0];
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
    return { kind: 'binary', operator: node.operation, left: convert(node.left), right: convert(node.right) };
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
    const items = spreadItems(compiler, node.expressions);
    if (items) return { kind: 'list', items };
  }
  if (is(compiler, node, 'LiteralMap')) {
    const keys = node.keys.flatMap((key) => ('key' in key ? [key.key] : []));
    if (keys.length === node.values.length) return { kind: 'record', keys, items: node.values.map(convert) };
  }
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

/** The items of an array literal, unless it spreads something of unknown length. */
function spreadItems(compiler: Compiler, elements: ng.AST[]): Expr[] | undefined {
  const items: Expr[] = [];
  for (const element of elements) {
    const spread = is(compiler, element, 'SpreadElement');
    const item = toExpr(compiler, spread ? element.expression : element);
    if (!spread) items.push(item);
    else if (item.kind === 'list') items.push(...item.items);
    else return undefined;
  }
  return items;
}
