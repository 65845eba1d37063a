import type ts from 'typescript';
import type { TypeScript } from '../workspace/toolchain';

const MAX_DEPTH = 4;

/** The paths of the controls that the type of a form group requires. */
export function listTypedControls(ts: TypeScript, checker: ts.TypeChecker, group: ts.Type, depth = 0): string[] {
  const property = depth < MAX_DEPTH ? checker.getPropertyOfType(group, 'controls') : undefined;
  const controls = property && checker.getTypeOfSymbol(property);
  if (!controls || controls.getNumberIndexType()) return [];
  return controls.getProperties().flatMap((control) => {
    if (control.flags & ts.SymbolFlags.Optional) return [];
    const inner = listTypedControls(ts, checker, checker.getTypeOfSymbol(control), depth + 1);
    return [control.name, ...inner.map((path) => `${control.name}.${path}`)];
  });
}

/** The paths of the controls in `new FormGroup({ … })` or `builder.group({ … })`. */
function listLiteralControls(ts: TypeScript, node: ts.Expression): string[] {
  const isGroup =
    (ts.isNewExpression(node) || ts.isCallExpression(node)) && /FormGroup$|\.\s*group$/.test(node.expression.getText());
  const [controls] = (isGroup && node.arguments) || [];
  if (!controls || !ts.isObjectLiteralExpression(controls)) return [];
  return controls.properties.flatMap((property) => {
    const name =
      property.name && (ts.isIdentifier(property.name) || ts.isStringLiteral(property.name)) && property.name.text;
    const inner = ts.isPropertyAssignment(property) ? listLiteralControls(ts, property.initializer) : [];
    return name ? [name, ...inner.map((path) => `${name}.${path}`)] : [];
  });
}

/** For a form whose type names no controls: those that every value which its class gives it has. */
export function listAssignedControls(ts: TypeScript, { name, valueDeclaration: field }: ts.Symbol): string[] {
  if (!field || !ts.isPropertyDeclaration(field) || field.parent.getText().includes('removeControl')) return [];
  const values = field.initializer ? [field.initializer] : [];
  const visit = (node: ts.Node): void => {
    const isAssignment = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (isAssignment && node.left.getText() === `this.${name}`) values.push(node.right);
    ts.forEachChild(node, visit);
  };
  visit(field.parent);
  const [first = [], ...others] = values.map((value) => listLiteralControls(ts, value));
  return first.filter((path) => others.every((paths) => paths.includes(path)));
}
