import type ts from 'typescript';
import { literal, type Expr } from '../model/expression';
import { getOwn } from '../support/records';
import { Conversion } from './conversion';
import type { Syntax } from '../syntax/syntax';
import { readInjectCall } from './injection';

/** Functions that libraries commonly use, as the unary operators that the evaluator has for them. */
const OPERATORS: Record<string, string> = {
  booleanAttribute: 'boolean',
  coerceBooleanProperty: 'boolean',
  numberAttribute: 'number',
  coerceNumberProperty: 'number',
  parseInt: 'number',
  'Object.keys': 'keys',
  'Object.entries': 'entries',
};
/** The DOM that is checked is that of a production build in a browser. */
const ENVIRONMENT: Record<string, boolean> = { ngDevMode: false, isPlatformBrowser: true, isPlatformServer: false };
/** Functions that make an id from a prefix and a counter. */
const ID_GENERATOR = /^(getId|uuid|uniqueId|UniqueComponentId)$/;

/** Converts the expressions in a class's code. What cannot be converted becomes unknown, and the rest is kept. */
export class CodeConversion extends Conversion {
  private unknowns = 0;

  /** `locals` are the names in scope, which the caller keeps up to date. */
  constructor(
    syntax: Syntax,
    private readonly idPrefix: string,
    readonly locals: string[],
  ) {
    super(syntax, locals);
  }

  read(node: ts.Expression | undefined): Expr {
    this.size = 0;
    return node ? this.convertOrUnknown(node) : literal(undefined);
  }

  unknown(isObject?: boolean): Expr {
    return { kind: 'unknown', id: `${this.idPrefix} ${this.unknowns++}`, isObject };
  }

  private convertOrUnknown(node: ts.Expression): Expr {
    return this.convert(node) ?? this.unknown();
  }

  protected override convertNode(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    if (this.isInConstant) return super.convertNode(node);
    if (ts.isIdentifier(node) && node.text === 'ngDevMode') return literal(ENVIRONMENT.ngDevMode);
    if (ts.isVoidExpression(node)) return literal(undefined);
    if (ts.isNewExpression(node)) return this.unknown(true);
    if (ts.isTypeOfExpression(node))
      return { kind: 'unary', operator: 'typeof', operand: this.convertOrUnknown(node.expression) };
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
      return this.convert(node.right);
    if (ts.isArrowFunction(node)) return this.convertCallback(node);
    if (ts.isObjectLiteralExpression(node)) return this.convertRecord(node);
    return (
      (ts.isCallExpression(node) ? this.convertKnownCall(node) : undefined) ?? super.convertNode(node) ?? this.unknown()
    );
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

  /** A spread becomes the operator `...`, which merges its right side into its left. */
  private convertRecord({ properties }: ts.ObjectLiteralExpression): Expr {
    const { syntax } = this;
    const { ts } = syntax;
    const record = { kind: 'record' as const, keys: [] as string[], items: [] as Expr[] };
    let whole: Expr = record;
    for (const property of properties) {
      if (ts.isSpreadAssignment(property)) {
        whole = { kind: 'binary', operator: '...', left: whole, right: this.convertOrUnknown(property.expression) };
        continue;
      }
      const key = syntax.readName(property.name);
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property) && property.name;
      if (key === undefined || !value) return this.unknown(true);
      const item = this.convertOrUnknown(value);
      if (whole !== record)
        whole = { kind: 'binary', operator: '...', left: whole, right: { kind: 'record', keys: [key], items: [item] } };
      else record.items[record.keys.push(key) - 1] = item;
    }
    return whole;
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
    const operator = getOwn(OPERATORS, name);
    if (operator) return { kind: 'unary', operator, operand: this.convertOrUnknown(first) };
    if (name === 'untracked') {
      const returned = ts.isArrowFunction(first) ? syntax.returned(first.body) : undefined;
      return returned ? this.convert(returned) : { kind: 'call', callee: this.convertOrUnknown(first), args: [] };
    }
    if (ID_GENERATOR.test(last) && ts.isStringLiteral(first))
      return { kind: 'concat', items: [literal(first.text), this.unknown()] };
    return readInjectCall(syntax, call);
  }
}
