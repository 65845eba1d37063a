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
  /** In a class's code: a value that cannot be worked out. Equal ids in one call are the same value. */
  | { kind: 'unknown'; id: string; isObject?: boolean }
  /** In a class's code: the callback of `find` and the like. Its body is its only item. */
  | { kind: 'callback'; parameter: string; items: Expr[] }
  | Injection
  /** Syntax that is not evaluated. Equal `text` over equal `items` is the same value. An arrow function has `parameters`. */
  | { kind: 'opaque'; text: string; items: Expr[]; parameters?: string[] };

/** A call of `inject`, or a constructor's parameter. */
export interface Injection {
  kind: 'inject';
  /** The name of a class or token, or with `isAttribute` of a host attribute. */
  token: string;
  isAttribute?: boolean;
  optional?: boolean;
  self?: boolean;
  skipSelf?: boolean;
  host?: boolean;
  /** A library asks for one of its own directives, or for a token with no default. */
  lacksProvider?: boolean;
}

export function literal(value: Literal): Expr {
  return { kind: 'literal', value };
}

/** A text that is different for each literal. */
export function spellLiteral(value: Literal): string {
  return JSON.stringify(value) ?? 'undefined';
}

/** An item or a property of a literal, or what it spreads. */
export interface LiteralEntry {
  key?: string;
  value: Expr;
  isSpread?: boolean;
}

/** An array or object literal. A spread becomes the operator `...`, which adds its right side to its left. */
export function joinSpreads(kind: 'list' | 'record', entries: LiteralEntry[]): Expr {
  const create = (): Expr & { keys?: string[]; items: Expr[] } =>
    kind === 'list' ? { kind, items: [] } : { kind, keys: [], items: [] };
  let run: ReturnType<typeof create> | undefined = create();
  const parts: Expr[] = [run];
  for (const { key = '', value, isSpread } of entries) {
    if (isSpread) {
      run = undefined;
      parts.push(value);
      continue;
    }
    if (!run) parts.push((run = create()));
    run.keys?.push(key);
    run.items.push(value);
  }
  return parts.reduce((left, right) => ({ kind: 'binary', operator: '...', left, right }));
}

export function listOperands(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'literal':
    case 'name':
    case 'unknown':
    case 'inject':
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

/** Whether an expression, or any operand in it, passes a test. */
export function someOperand(expr: Expr, test: (operand: Expr) => boolean): boolean {
  return test(expr) || listOperands(expr).some((operand) => someOperand(operand, test));
}

export function readsNames(expr: Expr): boolean {
  return someOperand(expr, ({ kind }) => kind === 'name');
}
