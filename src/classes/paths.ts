import type ts from 'typescript';
import { CALL, COPY, ITEM, nameParameter, OTHER_OBJECT, type Path } from '../model/class';
import type { Syntax } from '../syntax/syntax';
import { extend, followMethod } from './write-log';

/** As the member of a path: the object itself. */
export const THIS = 'this';

/** A variable that is assigned many times stands for this many paths at most. */
const MAX_PATHS = 16;
const GIVES_OPERAND = new Set('?? || && = ??= ||= &&= ,'.split(' '));

/** Says which members the expressions of one routine are reached from. Its variables are told apart by name alone. */
export class PathResolver {
  private readonly locals = new Map<string, Path[]>();

  constructor(
    private readonly syntax: Syntax,
    private readonly routine: string,
    private readonly root: ts.Node,
  ) {}

  /** Notes a variable or a parameter. Nodes have to come in source order. */
  declare(node: ts.Node): void {
    const { ts } = this.syntax;
    if (ts.isVariableDeclaration(node)) {
      const loop = node.parent.parent;
      const paths = ts.isForOfStatement(loop)
        ? extend(this.resolve(loop.expression), ITEM)
        : this.resolve(node.initializer);
      this.bind(node.name, paths);
    } else if (ts.isParameter(node)) this.bind(node.name, this.resolveParameter(node));
  }

  private resolveParameter(parameter: ts.ParameterDeclaration): Path[] {
    const { ts } = this.syntax;
    const { parent: owner } = parameter;
    if (owner === this.root) {
      // A setter's parameter is what is assigned to the member.
      if (this.routine.startsWith('set ')) return [{ member: this.routine.slice(4), steps: [CALL] }];
      return [{ member: nameParameter(this.routine, owner.parameters.indexOf(parameter)), steps: [] }];
    }
    const { parent: call } = owner;
    if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return [];
    // The callback of `update` gets the value, and that of any other method may get an item.
    return extend(this.resolve(call.expression.expression), call.expression.name.text === 'update' ? CALL : ITEM);
  }

  private bind(pattern: ts.BindingName, paths: Path[]): void {
    const { syntax } = this;
    const { ts } = syntax;
    if (ts.isIdentifier(pattern)) return this.addLocal(pattern.text, paths);
    for (const element of pattern.elements) {
      if (!ts.isBindingElement(element)) continue;
      const key = ts.isObjectBindingPattern(pattern) ? syntax.readName(element.propertyName ?? element.name) : ITEM;
      this.bind(element.name, this.readKey(paths, element.dotDotDotToken ? COPY : (key ?? ITEM)));
    }
  }

  addLocal(name: string, paths: Path[]): void {
    if (paths.length > 0) this.locals.set(name, [...paths, ...(this.locals.get(name) ?? [])].slice(0, MAX_PATHS));
  }

  readKey(paths: Path[], key: string): Path[] {
    return paths.map(({ member, steps }) =>
      member === THIS ? { member: key, steps: [] } : { member, steps: [...steps, key] },
    );
  }

  /** For something that is written to. An object that comes from nowhere that we know may be another directive. */
  resolveTarget(start: ts.Expression): Path[] {
    const paths = this.resolve(start);
    const node = this.syntax.unwrap(start);
    if (paths.length > 0 || !this.syntax.ts.isPropertyAccessExpression(node)) return paths;
    return [{ member: OTHER_OBJECT, steps: [node.name.text] }];
  }

  resolve(start: ts.Expression | undefined): Path[] {
    if (!start) return [];
    const { syntax } = this;
    const { ts } = syntax;
    const node = syntax.unwrap(start);
    if (ts.isIdentifier(node)) return this.locals.get(node.text) ?? [];
    if (node.kind === ts.SyntaxKind.ThisKeyword) return [{ member: THIS, steps: [] }];
    if (ts.isPropertyAccessExpression(node)) return this.readKey(this.resolve(node.expression), node.name.text);
    if (ts.isElementAccessExpression(node)) {
      const { argumentExpression: key } = node;
      return this.readKey(this.resolve(node.expression), ts.isStringLiteralLike(key) ? key.text : ITEM);
    }
    if (ts.isCallExpression(node)) return this.resolveCall(node);
    if (ts.isConditionalExpression(node)) return [...this.resolve(node.whenTrue), ...this.resolve(node.whenFalse)];
    if (ts.isBinaryExpression(node)) {
      const givesOperand = GIVES_OPERAND.has(ts.tokenToString(node.operatorToken.kind) ?? '');
      return givesOperand ? [...this.resolve(node.left), ...this.resolve(node.right)] : [];
    }
    if (ts.isAwaitExpression(node)) return this.resolve(node.expression);
    if (ts.isSpreadElement(node)) return extend(this.resolve(node.expression), ITEM);
    const parts: readonly ts.Node[] = ts.isArrayLiteralExpression(node)
      ? node.elements
      : ts.isObjectLiteralExpression(node)
        ? node.properties
        : [];
    return parts.flatMap((one) =>
      ts.isSpreadElement(one) || ts.isSpreadAssignment(one) ? extend(this.resolve(one.expression), COPY) : [],
    );
  }

  private resolveCall({ expression: callee, arguments: args }: ts.CallExpression): Path[] {
    const { ts } = this.syntax;
    if (!ts.isPropertyAccessExpression(callee)) return extend(this.resolve(callee), CALL);
    const { expression: receiver, name } = callee;
    if (ts.isIdentifier(receiver) && /^(Object\.values|Array\.from)$/.test(`${receiver.text}.${name.text}`))
      return extend(this.resolve(args[0]), COPY);
    return this.resolve(receiver).flatMap((path) =>
      path.member === THIS ? [{ member: name.text, steps: [CALL] }] : followMethod([path], name.text, args.length > 0),
    );
  }
}
