import type ts from 'typescript';
import type { Syntax } from '../syntax/syntax';
import { getOrCreate } from '../support/records';

/** Finds the code that changes routes after they are declared, in their own file and in those that start the application. */
export class LaterWrites {
  private readonly byFile = new Map<ts.SourceFile, Map<ts.Node, ts.Node[]>>();

  /** `resolve` gives the literals that an expression may stand for. */
  constructor(
    private readonly syntax: Syntax,
    private readonly starts: ts.SourceFile[],
    private readonly resolve: (node: ts.Node) => ts.Node[],
  ) {}

  /** What is assigned to a variable, pushed to an array literal, or assigned to an object literal's `children`. */
  list(target: ts.Node): ts.Node[] {
    const files = new Set([target.getSourceFile(), ...this.starts]);
    return [...files].flatMap((file) => (this.byFile.get(file) ?? this.search(file)).get(target) ?? []);
  }

  private search(file: ts.SourceFile): Map<ts.Node, ts.Node[]> {
    const { syntax } = this;
    const { ts } = syntax;
    const writes = new Map<ts.Node, ts.Node[]>();
    // Set first, as resolving a receiver below asks for the writes that are known by then.
    this.byFile.set(file, writes);
    const add = (target: ts.Node | undefined, nodes: readonly ts.Node[]): unknown =>
      target && getOrCreate(writes, target, () => []).push(...nodes);

    const changes: { receiver: ts.Node; isTarget(node: ts.Node): boolean; nodes: readonly ts.Node[] }[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
        const { left, right } = node;
        if (ts.isIdentifier(left)) add(syntax.findDeclaration(left), [right]);
        else if (ts.isPropertyAccessExpression(left) && left.name.text === 'children')
          changes.push({ receiver: left.expression, isTarget: ts.isObjectLiteralExpression, nodes: [right] });
      } else if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
        const { name, expression: receiver } = node.expression;
        const nodes = node.arguments.slice(name.text === 'splice' ? 2 : 0);
        if (/^(push|unshift|splice)$/.test(name.text))
          changes.push({ receiver, isTarget: ts.isArrayLiteralExpression, nodes });
      }
      ts.forEachChild(node, visit);
    };
    if (!file.isDeclarationFile) visit(file);
    for (const { receiver, isTarget, nodes } of changes)
      for (const target of this.resolve(receiver).filter(isTarget)) add(target, nodes);
    return writes;
  }
}
