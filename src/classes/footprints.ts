import type ts from 'typescript';
import { HOST_ATTRIBUTE, HOST_CONTENT, VIEW_ATTRIBUTE, nameSuperRoutine, type Footprint } from '../model/class';
import { findReflectedName, type DomWrite, type DomWriteFinder } from './dom-writes';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const MUTATORS = new Set(
  'set update push unshift splice pop shift add delete clear next reset sort reverse'.split(' '),
);

/** What the readers of one class share. */
export interface ClassContext {
  syntax: Syntax;
  className: string;
  finder: DomWriteFinder;
}

/** The member in `this.member`; `*` in `this[key]`. */
export function findOwnMember({ ts }: Syntax, node: ts.Node): string | undefined {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  if (!isAccess || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  return ts.isPropertyAccessExpression(node) ? node.name.text : '*';
}

/** The routine in `this.routine` or `super.routine`. */
export function findOwnRoutine({ syntax, className }: ClassContext, node: ts.Node): string | undefined {
  const isSuper =
    syntax.ts.isPropertyAccessExpression(node) && node.expression.kind === syntax.ts.SyntaxKind.SuperKeyword;
  return isSuper ? nameSuperRoutine(className, node.name.text) : findOwnMember(syntax, node);
}

/** What an assignment, an increment or a call such as `push` changes. */
function findChangedExpression({ ts }: Syntax, node: ts.Node): ts.Expression | undefined {
  const { SyntaxKind } = ts;
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment ? node.left : undefined;
  }
  if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node))
    return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken
      ? node.operand
      : undefined;
  if (ts.isDeleteExpression(node)) return node.expression;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { name, expression } = node.expression;
  if (name.text === 'assign' && expression.getText() === 'Object') return node.arguments[0];
  return MUTATORS.has(name.text) && expression.kind !== SyntaxKind.ThisKeyword ? expression : undefined;
}

/** The key of a write to the DOM in a footprint. */
export function nameDomWrite(syntax: Syntax, { target, kind, name }: DomWrite): string | undefined {
  const { ts } = syntax;
  const text =
    name &&
    (ts.isPropertyAccessExpression(name.parent)
      ? name.getText()
      : ts.isExpression(name)
        ? constantString(syntax, name)
        : undefined);
  const attribute =
    kind === 'content' ? undefined : kind === 'property' ? findReflectedName(text ?? '*') : (text ?? '*');
  if (attribute === undefined) return target === 'host' ? HOST_CONTENT : undefined;
  return target === 'other' ? undefined : (target === 'host' ? HOST_ATTRIBUTE : VIEW_ATTRIBUTE) + attribute;
}

/** Gathers what pieces of code may change and call. */
export class FootprintCollector {
  readonly writes = new Set<string>();
  readonly calls = new Set<string>();

  constructor(private readonly context: ClassContext) {}

  /** Adds all of `start`, and gives the local variables that it may change. */
  add(start: ts.Node): string[] {
    const { syntax, finder } = this.context;
    const locals: string[] = [];
    const visit = (node: ts.Node): void => {
      const routine = findOwnRoutine(this.context, node);
      // A method that is only named may be called later, as a listener is.
      if (routine) return void this.calls.add(routine);
      const domWrite = finder.find(node);
      const key = domWrite && nameDomWrite(syntax, domWrite);
      if (key) this.writes.add(key);
      const changed = domWrite ? undefined : findChangedExpression(syntax, node);
      if (changed) this.addChange(changed, locals);
      syntax.ts.forEachChild(node, visit);
    };
    visit(start);
    return locals;
  }

  private addChange(start: ts.Expression, locals: string[]): void {
    const { syntax } = this.context;
    const { ts } = syntax;
    const node = syntax.unwrap(start);
    const member = node.kind === ts.SyntaxKind.ThisKeyword ? '*' : findOwnMember(syntax, node);
    if (member) this.writes.add(member);
    else if (ts.isIdentifier(node)) locals.push(node.text);
    else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      this.addChange(node.expression, locals);
    else if (ts.isArrayLiteralExpression(node)) for (const item of node.elements) this.addChange(item, locals);
    else if (ts.isObjectLiteralExpression(node))
      for (const one of node.properties.filter(ts.isPropertyAssignment)) this.addChange(one.initializer, locals);
  }

  toFootprint(): Footprint {
    return { writes: [...this.writes], calls: [...this.calls] };
  }
}
