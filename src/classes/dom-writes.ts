import type ts from 'typescript';
import { replacesContent } from '../html/element-groups';
import { scopesStyles } from '../libraries/lookup';
import type { Query } from '../model/class';
import { getOwn } from '../support/records';
import type { Syntax } from '../syntax/syntax';

const INSERTERS = new Set(
  'appendChild insertBefore append prepend replaceChildren insertAdjacentHTML insertAdjacentElement'.split(' '),
);
const ELEMENT = /(nativeElement|[eE]lement|\bel|host)\)?$/;
/** Calls and properties that lead from an element to another one. */
const OTHER_ELEMENT =
  /\b(create(Element(NS)?|Text(Node)?|Comment)|querySelector(All)?|getElementsBy\w+|cloneNode|closest|parent(Node|Element)|(first|last)(Element)?Child|children|childNodes|document|body)\b/;
/** A call that creates or looks up an element. A helper of any name does so if it is given a selector or a tag. */
const LOOKS_UP_ELEMENT = /\b(createElement(NS)?|querySelector)\(|\b(find|query|select|create)\w*\([^'"`;]*['"`]/;

const LABELS_ELEMENT = /(?<!\bthis)\.id (\|\||\?\?)?= |setAttribute\((?!this\.)\w+, ['"](id|aria-labelledby)['"]/;

/** A change that code makes to an element. */
export interface DomWrite {
  /** `host` is whatever may be the directive's own element. */
  target: 'host' | 'view' | 'other';
  element: ts.Expression;
  kind: 'attribute' | 'removal' | 'property' | 'content';
  /** Of the attribute or property. */
  name?: ts.Node;
  value?: ts.Expression;
}

function holdsContent(property: string): boolean {
  return replacesContent(property) || property === 'nodeValue';
}

/** The attribute that a DOM property writes, or nothing if the property holds content. */
export function findReflectedName(property: string): string | undefined {
  return holdsContent(property) ? undefined : property.replace(/^aria(?=[A-Z])/, 'aria-').toLowerCase();
}

/** Recognises the code in one class that writes to the DOM, by the names that it uses. */
export class DomWriteFinder {
  /** The members that hold an element which the class creates or looks up. */
  private readonly otherElements: Set<string>;
  private readonly writesText: boolean;
  /** The class looks into its content, and gives some element an id or a reference to a label. */
  readonly labelsContent: boolean;

  constructor(
    private readonly syntax: Syntax,
    private readonly queries: Record<string, Query>,
    owner: ts.ClassLikeDeclaration,
  ) {
    const text = owner.getText();
    const assignments = [...text.matchAll(/\bthis\.([\w$]+) = (.*)/g)];
    this.otherElements = new Set(
      assignments.flatMap(([, name = '', value = '']) => (LOOKS_UP_ELEMENT.test(value) ? [name] : [])),
    );
    this.writesText = /\b(inner(HTML|Text)|textContent|createText(Node)?)\b|['"]aria-label/.test(text);
    this.labelsContent = Object.values(queries).some(({ of }) => of === 'content') && LABELS_ELEMENT.test(text);
  }

  /** Whether a call that always runs at the start takes the host out of its parent. */
  removesHost(call: ts.CallExpression): boolean {
    const { ts } = this.syntax;
    const [, child] = call.arguments;
    const routine = call.parent.parent.parent;
    const isRemoval = ts.isPropertyAccessExpression(call.expression) && call.expression.name.text === 'removeChild';
    if (!isRemoval || !child || !ts.isFunctionLike(routine)) return false;
    const runsAtStart =
      ts.isConstructorDeclaration(routine) || /^ng\w*Init$/.test(this.syntax.readName(routine.name) ?? '');
    return runsAtStart && /nativeElement$/.test(child.getText()) && this.classify(child, 0) === 'host';
  }

  /** Whether a node is surely not the host, as one that the class has created is not. */
  isOther(node: ts.Node | undefined): boolean {
    return node !== undefined && this.syntax.ts.isExpression(node) && this.classify(node, 0) === 'other';
  }

  find(node: ts.Node): DomWrite | undefined {
    const { ts } = this.syntax;
    if (ts.isCallExpression(node)) return this.findInCall(node);
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return undefined;
    if (!ts.isPropertyAccessExpression(node.left)) return undefined;
    const { expression, name } = node.left;
    if (expression.kind === ts.SyntaxKind.ThisKeyword) return undefined;
    if (holdsContent(name.text)) return this.describe('content', expression);
    return ELEMENT.test(expression.getText()) ? this.describe('property', expression, name) : undefined;
  }

  private findInCall({ expression: callee, arguments: given }: ts.CallExpression): DomWrite | undefined {
    if (!this.syntax.ts.isPropertyAccessExpression(callee)) return undefined;
    const method = callee.name.text;
    // Renderer2's methods take the element first; the DOM's do not.
    const onElement = (kind: DomWrite['kind'], isRenderer: boolean): DomWrite | undefined => {
      const [element, name, value] = isRenderer ? given : [callee.expression, ...given];
      return element && this.describe(kind, element, name, value);
    };
    // An attribute that is generated to scope styles means nothing to HTML.
    if (method === 'setAttribute' && scopesStyles(given.at(-2)?.getText().replace('this.', '') ?? '')) return undefined;
    if (method === 'setAttribute') return onElement('attribute', given.length > 2);
    if (method === 'removeAttribute') return onElement('removal', given.length > 1);
    if (method === 'toggleAttribute') return onElement('property', false);
    if (method === 'setProperty' && given.length > 2 && !/style$/.test(callee.expression.getText()))
      return onElement('property', true);
    const write = INSERTERS.has(method)
      ? onElement('content', /renderer\w*$/i.test(callee.expression.getText()))
      : undefined;
    return write && this.isDecoration(write.name) ? undefined : write;
  }

  /** Whether an inserted node is an empty `<span>` or `<div>`, such as a ripple. */
  private isDecoration(node: ts.Node | undefined): boolean {
    const created =
      !this.writesText && node && this.syntax.ts.isIdentifier(node) ? this.findLocal(node)?.initializer : undefined;
    return /createElement\(['"](span|div)['"]\)$/.test(created?.getText() ?? '');
  }

  private describe(kind: DomWrite['kind'], element: ts.Expression, name?: ts.Node, value?: ts.Expression): DomWrite {
    return { target: this.classify(element, 0), element, kind, name, value };
  }

  private classify(element: ts.Expression, depth: number): DomWrite['target'] {
    const { ts } = this.syntax;
    const text = element.getText();
    if (OTHER_ELEMENT.test(text) || LOOKS_UP_ELEMENT.test(text)) return 'other';
    let root = this.syntax.unwrap(element);
    while (ts.isPropertyAccessExpression(root) || ts.isCallExpression(root) || ts.isElementAccessExpression(root)) {
      if (ts.isPropertyAccessExpression(root) && root.expression.kind === ts.SyntaxKind.ThisKeyword)
        return getOwn(this.queries, root.name.text)?.of === 'view'
          ? 'view'
          : this.otherElements.has(root.name.text)
            ? 'other'
            : 'host';
      root = this.syntax.unwrap(root.expression);
    }
    const declaration = ts.isIdentifier(root) && depth < 4 ? this.findLocal(root) : undefined;
    if (!declaration) return 'host';
    if (!ts.isParameter(declaration))
      return declaration.initializer ? this.classify(declaration.initializer, depth + 1) : 'host';
    // A callback of forEach gets the items of some collection.
    const { parent: call } = declaration.parent;
    const callee =
      ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
    if (callee?.name.text !== 'forEach') return 'host';
    return this.classify(callee.expression, depth + 1) === 'view' ? 'view' : 'other';
  }

  private findLocal({ text, parent }: ts.Identifier): ts.VariableDeclaration | ts.ParameterDeclaration | undefined {
    const { ts } = this.syntax;
    for (let scope: ts.Node | undefined = parent; scope && !ts.isClassLike(scope); scope = scope.parent) {
      const declarations: readonly (ts.VariableDeclaration | ts.ParameterDeclaration)[] = ts.isBlock(scope)
        ? scope.statements.filter(ts.isVariableStatement).flatMap((one) => one.declarationList.declarations)
        : ts.isFunctionLike(scope)
          ? scope.parameters
          : [];
      const found = declarations.find(({ name }) => this.syntax.readName(name) === text);
      if (found) return found;
    }
    return undefined;
  }
}
