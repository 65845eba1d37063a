import type ts from 'typescript';
import { joinSpreads, literal, type Expr, type LiteralEntry } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { Syntax } from '../syntax/syntax';

const OPERATORS = new Set('+ - * / % ** === !== == != < <= > >= && || ??'.split(' '));
/** The most nodes in one converted expression. This also stops a constant that refers to itself. */
const MAX_NODES = 2_000;
const MAX_DEPTH = 64;

/** Converts one TypeScript expression, with the constants that it names written out. */
export class Conversion {
  /** The parameters and variables in scope, which the caller keeps up to date. */
  readonly locals: string[] = [];
  protected size = 0;
  /** The expression is a field's initial value, and not a part of a routine. */
  protected isInitial = false;
  protected isInConstant = false;
  private depth = 0;

  constructor(protected readonly syntax: Syntax) {}

  convert(start: ts.Expression): Expr | undefined {
    if (++this.size > MAX_NODES || this.depth > MAX_DEPTH) return undefined;
    this.depth++;
    const node = this.syntax.unwrap(start);
    const expr = this.convertNode(node);
    this.depth--;
    return expr;
  }

  protected convertNode(node: ts.Expression): Expr | undefined {
    return this.primitive(node) ?? this.reference(node) ?? this.operation(node) ?? this.collection(node);
  }

  private all(nodes: readonly ts.Expression[]): Expr[] | undefined {
    const items = nodes.flatMap((node) => this.convert(node) ?? []);
    return items.length === nodes.length ? items : undefined;
  }

  private primitive(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    if (ts.isStringLiteralLike(node)) return literal(node.text);
    if (ts.isNumericLiteral(node)) return Number.isFinite(Number(node.text)) ? literal(Number(node.text)) : undefined;
    if (node.kind === ts.SyntaxKind.NullKeyword) return literal(null);
    if (node.kind === ts.SyntaxKind.TrueKeyword) return literal(true);
    if (node.kind === ts.SyntaxKind.FalseKeyword) return literal(false);
    return ts.isIdentifier(node) && node.text === 'undefined' ? literal(undefined) : undefined;
  }

  private reference(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    if (ts.isIdentifier(node)) {
      const isParameter = this.locals.includes(node.text) && !this.isInConstant;
      return isParameter ? { kind: 'name', name: node.text } : this.constant(node);
    }
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
    const key = ts.isPropertyAccessExpression(node) ? literal(node.name.text) : this.convert(node.argumentExpression);
    if (node.expression.kind === ts.SyntaxKind.ThisKeyword) {
      return key?.kind === 'literal' && !this.isInConstant
        ? { kind: 'name', name: String(key.value), onThis: true }
        : undefined;
    }
    const named = this.startsWithName(node) ? this.constant(node) : undefined;
    const target = named ? undefined : this.convert(node.expression);
    if (!target || !key) return named;
    if (target.kind !== 'record' || key.kind !== 'literal') return { kind: 'read', target, key };
    return this.trusted(target.items[target.keys.lastIndexOf(String(key.value))]);
  }

  /** Whether a chain of reads may be `Enum.Member` or `Class.field`. Asking the checker about others is slow. */
  private startsWithName(node: ts.Expression): boolean {
    const { ts } = this.syntax;
    if (!ts.isPropertyAccessExpression(node)) return false;
    const owner = node.expression;
    if (!ts.isIdentifier(owner)) return this.startsWithName(owner);
    const declaration = this.syntax.findDeclaration(owner);
    return declaration !== undefined && !ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration);
  }

  private constant(node: ts.Expression): Expr | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const declaration = syntax.findDeclaration(node);
    if (!declaration) return undefined;
    const member = (one: ts.EnumMember): Expr => {
      const value = syntax.resolver?.evaluateMember(one);
      const label = `${one.parent.name.text}.${syntax.readName(one.name)}`;
      return value === undefined ? { kind: 'opaque', text: label, items: [] } : { kind: 'literal', value, label };
    };
    if (ts.isEnumMember(declaration)) return member(declaration);
    if (ts.isEnumDeclaration(declaration)) {
      const { members } = declaration;
      return {
        kind: 'record',
        keys: members.map(({ name }) => syntax.readName(name) ?? ''),
        items: members.map(member),
      };
    }
    // A static field that is not readonly is most often a counter.
    const isVariable =
      ts.isPropertyDeclaration(declaration) && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly);
    const initialiser = isVariable ? undefined : syntax.findInitialiser(declaration);
    if (!initialiser || this.isInConstant) return this.trusted(initialiser && this.convert(initialiser));
    // A large table, such as one of translation keys, is often named by every class.
    const known = getOrCreate(syntax.constants, initialiser, () => new Map());
    return this.trusted(getOrCreate(known, this.isInitial, () => this.convertConstant(initialiser)));
  }

  private convertConstant(initialiser: ts.Expression): Expr | undefined {
    const conversion = new Conversion(this.syntax);
    conversion.isInitial = this.isInitial;
    conversion.isInConstant = true;
    return conversion.convert(initialiser);
  }

  /** A constant flag is often replaced for each build, so it must not decide a branch through a getter. */
  private trusted(expr: Expr | undefined): Expr | undefined {
    return !this.isInitial && expr?.kind === 'literal' && typeof expr.value === 'boolean' ? undefined : expr;
  }

  private operation(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    if (ts.isPrefixUnaryExpression(node)) {
      const operator = ts.tokenToString(node.operator) ?? '';
      const operand = ['!', '-', '+'].includes(operator) ? this.convert(node.operand) : undefined;
      return operand && { kind: 'unary', operator, operand };
    }
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind) ?? '';
      const operand = operator === 'instanceof' ? this.convert(node.left) : undefined;
      if (operand)
        return {
          kind: 'binary',
          operator,
          left: operand,
          right: { kind: 'opaque', text: node.right.getText(), items: [] },
        };
      const [left, right] = (OPERATORS.has(operator) && this.all([node.left, node.right])) || [];
      return left && right && { kind: 'binary', operator, left, right };
    }
    if (ts.isConditionalExpression(node)) {
      const [test, yes, no] = this.all([node.condition, node.whenTrue, node.whenFalse]) ?? [];
      return test && yes && no && { kind: 'conditional', test, yes, no };
    }
    if (ts.isTemplateExpression(node)) {
      const values = this.all(node.templateSpans.map(({ expression }) => expression));
      const rest = values?.flatMap((value, at) => [value, literal(node.templateSpans[at]?.literal.text)]);
      return rest && { kind: 'concat', items: [literal(node.head.text), ...rest] };
    }
    if (!ts.isCallExpression(node)) return undefined;
    const [only] = node.arguments;
    const name =
      ts.isIdentifier(node.expression) || ts.isPropertyAccessExpression(node.expression)
        ? node.expression.getText()
        : '';
    if (only && name === 'Object.freeze') return this.convert(only);
    const operand = only && name === 'Boolean' ? this.convert(only) : undefined;
    if (operand) return { kind: 'unary', operator: '!', operand: { kind: 'unary', operator: '!', operand } };
    const callee = this.convert(node.expression);
    const args = callee && this.all(node.arguments);
    return args && { kind: 'call', callee, args };
  }

  private collection(node: ts.Expression): Expr | undefined {
    const { ts } = this.syntax;
    const isList = ts.isArrayLiteralExpression(node);
    const parts: readonly ts.Node[] | undefined = isList
      ? node.elements
      : ts.isObjectLiteralExpression(node)
        ? node.properties
        : undefined;
    const entries: LiteralEntry[] = [];
    for (const part of parts ?? []) {
      const entry = this.readEntry(part);
      if (!entry) return undefined;
      entries.push(entry);
    }
    return parts && joinSpreads(isList ? 'list' : 'record', entries);
  }

  private readEntry(part: ts.Node): LiteralEntry | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const isSpread = ts.isSpreadElement(part) || ts.isSpreadAssignment(part);
    const name = ts.isObjectLiteralElement(part) && !isSpread ? part.name : undefined;
    const computed = name && ts.isComputedPropertyName(name) ? this.convert(name.expression) : undefined;
    const key = computed?.kind === 'literal' ? String(computed.value) : syntax.readName(name);
    if (name && key === undefined) return undefined;
    const node = isSpread
      ? part.expression
      : ts.isPropertyAssignment(part)
        ? part.initializer
        : ts.isShorthandPropertyAssignment(part)
          ? part.name
          : part;
    const converted = ts.isExpression(node) ? this.convert(node) : undefined;
    // In an initial value, a part that is not constant becomes unknown, and the others are kept.
    const value: Expr | undefined =
      converted ?? (this.isInitial ? { kind: 'opaque', text: node.getText().slice(0, 80), items: [] } : undefined);
    return value && { key, value, isSpread };
  }
}
