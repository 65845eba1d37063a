import type ts from 'typescript';
import { findCoercion, makesId } from '../libraries/lookup';
import { literal, type Expr } from '../model/expression';
import { getOwn } from '../support/records';
import { Conversion } from './conversion';
import type { Syntax } from '../syntax/syntax';
import { readInjectCall } from './injection';

/** Global functions, as the unary operators that the evaluator has for them. */
const OPERATORS: Record<string, string> = {
  parseInt: 'number',
  'Object.keys': 'keys',
  'Object.entries': 'entries',
};
/** The DOM that is checked is that of a production build in a browser. */
const ENVIRONMENT: Record<string, boolean> = { ngDevMode: false, isPlatformBrowser: true, isPlatformServer: false };

/** Converts the expressions in a class's code. What cannot be converted becomes unknown, and the rest is kept. */
export class CodeConversion extends Conversion {
  /** The last expression that was read has no unknown part, and no call that is only approximated. */
  isExact = true;
  private unknowns = 0;

  constructor(
    syntax: Syntax,
    private readonly idPrefix: string,
  ) {
    super(syntax);
  }

  read(node: ts.Expression | undefined): Expr {
    this.size = 0;
    this.isExact = true;
    return node ? this.convertOrUnknown(node) : literal(undefined);
  }

  readInitial(node: ts.Expression): Expr {
    this.isInitial = true;
    const initial = this.read(node);
    this.isInitial = false;
    return initial;
  }

  unknown(isObject?: boolean): Expr {
    return this.approximate({ kind: 'unknown', id: `${this.idPrefix} ${this.unknowns++}`, isObject });
  }

  private approximate<T>(expr: T): T {
    if (expr) this.isExact = false;
    return expr;
  }

  private convertOrUnknown(node: ts.Expression): Expr {
    return this.convert(node) ?? this.unknown();
  }

  protected override convertNode(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    if (ts.isIdentifier(node) && node.text === 'ngDevMode') return this.approximate(literal(ENVIRONMENT.ngDevMode));
    if (node.kind === ts.SyntaxKind.ThisKeyword) return this.approximate({ kind: 'name', name: 'this', onThis: true });
    // Standard decorators run their initialisers before that of the next field.
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.CommaToken)
      return this.approximate(this.convert(node.right));
    if (ts.isVoidExpression(node)) return literal(undefined);
    if (ts.isNewExpression(node)) return this.unknown(true);
    if (ts.isTypeOfExpression(node))
      return { kind: 'unary', operator: 'typeof', operand: this.convertOrUnknown(node.expression) };
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      return this.approximate(this.convert(node.right));
    if (ts.isArrowFunction(node)) return this.approximate(this.convertCallback(node));
    const call = ts.isCallExpression(node) ? this.approximate(this.convertKnownCall(node)) : undefined;
    return call ?? super.convertNode(node) ?? this.unknown(ts.isObjectLiteralExpression(node) || undefined);
  }

  private convertCallback(node: ts.ArrowFunction): Expr {
    const { syntax } = this;
    const parameter = node.parameters.length === 1 ? syntax.readName(node.parameters[0]?.name) : undefined;
    const returned = syntax.returned(node.body);
    if (!parameter || !returned) return this.unknown(true);
    this.locals.push(parameter);
    const body = this.convertOrUnknown(returned);
    this.locals.pop();
    return { kind: 'callback', parameter, items: [body] };
  }

  private convertKnownCall(call: ts.CallExpression): Expr | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const { expression: callee } = call;
    const [first] = call.arguments;
    const last = syntax.readName(ts.isPropertyAccessExpression(callee) ? callee.name : callee) ?? '';
    const isGlobal = ts.isPropertyAccessExpression(callee) && ts.isIdentifier(callee.expression);
    const name = isGlobal ? callee.getText() : ts.isIdentifier(callee) ? last : '';
    if (!first) return undefined;
    if (Object.hasOwn(ENVIRONMENT, name)) return literal(ENVIRONMENT[name]);
    const operator = getOwn(OPERATORS, name) ?? findCoercion(name);
    if (operator) return { kind: 'unary', operator, operand: this.convertOrUnknown(first) };
    if (name === 'untracked') {
      const returned = ts.isArrowFunction(first) ? syntax.returned(first.body) : undefined;
      return returned ? this.convert(returned) : { kind: 'call', callee: this.convertOrUnknown(first), args: [] };
    }
    if (makesId(last) && ts.isStringLiteral(first))
      return { kind: 'concat', items: [literal(first.text), this.unknown()] };
    return readInjectCall(syntax, call);
  }
}
