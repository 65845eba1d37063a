import type ts from 'typescript';
import { findAngularCall } from '../classes/bindings';
import { findOwnMember } from '../classes/footprints';
import type { StaticValues, Value } from '../routes/static-values';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const MAX_DEPTH = 8;

/** Follows values further than `StaticValues` does: into the members of a class, its signals and tables of classes. */
export class ClassValues {
  constructor(
    private readonly syntax: Syntax,
    readonly values: StaticValues,
  ) {}

  /** A view query stands for its own declaration, and so does what cannot be followed. */
  resolve(value: Value, depth = 0): Value[] {
    return this.values.resolve(value).flatMap((one) => {
      const next = depth < MAX_DEPTH ? this.step(one) : undefined;
      return next ? next.flatMap((inner) => this.resolve(inner, depth + 1)) : one;
    });
  }

  private step({ node, bindings }: Value): Value[] | undefined {
    const { syntax, values } = this;
    const { ts } = syntax;
    if (ts.isElementAccessExpression(node)) {
      const tables = this.resolve({ node: node.expression, bindings }, MAX_DEPTH - 2);
      if (!tables.every((table) => values.isWholeObject(table))) return undefined;
      const items = tables.flatMap((table) =>
        values.listKeys(table).flatMap((key) => values.readProperty(table, key) ?? []),
      );
      return items.length > 0 ? items : undefined;
    }
    if (ts.isPropertyDeclaration(node) || ts.isGetAccessor(node)) return this.listStored(node);
    if (!ts.isExpression(node)) return undefined;
    const { name, args: [first] = [] } = findAngularCall(syntax, node) ?? {};
    if (first && name === 'signal') return [{ node: first, bindings }];
    if (first && name === 'computed') return values.call({ node: first, bindings }, []);
    const isCall = ts.isCallExpression(node);
    const access = isCall ? syntax.unwrap(node.expression) : node;
    const member =
      ts.isPropertyAccessExpression(access) && findOwnMember(syntax, access) && syntax.findDeclaration(access.name);
    if (!member) return undefined;
    if (ts.isMethodDeclaration(member))
      return isCall
        ? values.call(
            { node: member },
            node.arguments.map((one) => [{ node: one, bindings }]),
          )
        : undefined;
    return !isCall || node.arguments.length === 0 ? [{ node: member }] : undefined;
  }

  /** All that a class gives one of its members. Nothing for an input or a query. */
  private listStored(member: ts.PropertyDeclaration | ts.GetAccessorDeclaration): Value[] | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    if (ts.isGetAccessor(member)) return this.values.call({ node: member }, []);
    const { initializer } = member;
    const maker = findAngularCall(syntax, initializer)?.name ?? '';
    if (ts.getDecorators(member) || /^(input|model|viewChild|contentChild)$/.test(maker)) return undefined;
    const name = syntax.readName(member.name);
    const stored: ts.Node[] = initializer ? [initializer] : [];
    const visit = (node: ts.Node): void => {
      if (ts.isBinaryExpression(node) && findOwnMember(syntax, node.left) === name) {
        if (/^(\?\?|\|\|)?=$/.test(node.operatorToken.getText())) stored.push(node.right);
      } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
        const { expression: receiver, name: method } = node.expression;
        const isOwn = findOwnMember(syntax, receiver) === name;
        if (isOwn && method.text === 'set') stored.push(...node.arguments);
        else if (isOwn && method.text === 'update') stored.push(node);
      }
      ts.forEachChild(node, visit);
    };
    visit(member.parent);
    return stored.length > 0 ? stored.map((node) => ({ node })) : undefined;
  }

  /** What an object may have under a key. Nothing, if it has none that we can see and may have more. */
  readKey(object: Value, key: string, depth = 0): Value[] | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const { node, bindings } = object;
    if (this.isNothing(object)) return [];
    if (!ts.isObjectLiteralExpression(node) || depth > MAX_DEPTH) return undefined;
    let isWhole = true;
    for (const property of node.properties.toReversed()) {
      const name = syntax.readName(property.name);
      if (name === key)
        return [
          { node: ts.isPropertyAssignment(property) ? property.initializer : (property.name ?? property), bindings },
        ];
      const spread = ts.isSpreadAssignment(property)
        ? this.resolve({ node: property.expression, bindings })
        : undefined;
      const found = spread?.map((one) => this.readKey(one, key, depth + 1));
      if (found?.some((some) => some?.length)) return found.flatMap((some) => some ?? []);
      isWhole &&= found ? !found.includes(undefined) : name !== undefined;
    }
    return isWhole ? [] : undefined;
  }

  /** The reference that a member finds, if it is a view query for one. */
  findReference(node: ts.Node): string | undefined {
    const { syntax } = this;
    if (!syntax.ts.isPropertyDeclaration(node)) return undefined;
    const call = findAngularCall(syntax, node.initializer);
    const [locator] = syntax.decorator(node, 'ViewChild') ?? (call?.name === 'viewChild' ? call.args : []);
    return constantString(syntax, locator);
  }

  isNothing({ node }: Value): boolean {
    const { ts } = this.syntax;
    return node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined');
  }
}
