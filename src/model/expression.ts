export type Literal = string | number | boolean | null | undefined;

/** An expression from a template or from TypeScript, in the one form that the rest of the pipeline reads. */
export type Expr =
  /** `label` is the enum member that it came from. */
  | { kind: 'literal'; value?: Literal; label?: string }
  /** `onThis` skips the template's own variables. */
  | { kind: 'name'; name: string; onThis?: boolean }
  | { kind: 'read'; target: Expr; key: Expr; safe?: boolean }
  | { kind: 'call'; callee: Expr; args: Expr[] }
  | { kind: 'pipe'; name: string; input: Expr; args: Expr[] }
  | { kind: 'unary'; operator: string; operand: Expr }
  | { kind: 'binary'; operator: string; left: Expr; right: Expr }
  | { kind: 'conditional'; test: Expr; yes: Expr; no: Expr }
  | { kind: 'list'; items: Expr[] }
  | { kind: 'record'; keys: string[]; items: Expr[] }
  /** An interpolation writes `null` and `undefined` as nothing; a template literal spells them out. */
  | { kind: 'concat'; items: Expr[]; interpolation?: boolean }
  /** Syntax that is not evaluated. Equal `text` over equal `items` is the same value. */
  | { kind: 'opaque'; text: string; items: Expr[] };

export function literal(value: Literal): Expr {
  return { kind: 'literal', value };
}

export function listOperands(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'literal':
    case 'name':
      return [];
    case 'read':
      return [expr.target, expr.key];
    case 'call':
      return [expr.callee, ...expr.args];
    case 'pipe':
      return [expr.input, ...expr.args];
    case 'unary':
      return [expr.operand];
    case 'binary':
      return [expr.left, expr.right];
    case 'conditional':
      return [expr.test, expr.yes, expr.no];
    default:
      return expr.items;
  }
}

/** Adds every member and property name that `expr` reads. */
export function collectNames(expr: Expr, names: Set<string>): void {
  if (expr.kind === 'name') names.add(expr.name);
  if (expr.kind === 'read' && expr.key.kind === 'literal') names.add(String(expr.key.value));
  for (const operand of listOperands(expr)) collectNames(operand, names);
}
