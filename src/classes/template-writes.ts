import { CALL, COPY, ITEM, nameParameter, type Path, type Routine } from '../model/class';
import { listOperands, type Expr } from '../model/expression';
import { listArms, listExpressions, type ViewNode } from '../model/view';
import { extend, followMethod, FootprintSets, keepsArguments, WriteLog } from './write-log';

const ASSIGNMENT = /^([-+*/%]|\*\*|&&|\|\||\?\?)?=$/;

/** The paths that the variables in scope stand for. */
type Variables = ReadonlyMap<string, Path[]>;

/** Finds what the expressions of a template write and call. A reference variable counts as a member. */
class TemplateWrites {
  readonly footprint = new FootprintSets();
  readonly log = new WriteLog();

  visitView(nodes: ViewNode[], outer: Variables): void {
    let variables = outer;
    const declare = (name: string | undefined, paths: Path[], into: Variables): Variables =>
      name ? new Map(into).set(name, paths) : into;
    for (const node of nodes) {
      const values = listExpressions(node);
      for (const value of values) this.visit(value, variables, false);
      if ('bindings' in node) {
        for (const { statements } of node.handlers ?? [])
          for (const one of statements) this.visit(one, variables, true);
        // A directive that is given a signal may set it.
        for (const { value, name } of node.directives.length > 0 ? node.bindings : [])
          if (node.directives.some(({ inputs }) => Object.hasOwn(inputs, name))) this.handOn(value, variables);
      }
      if (node.kind === 'let') variables = declare(node.name, this.resolve(node.value, variables), variables);
      let inside = variables;
      if (node.kind === 'if')
        for (const { alias, test } of node.arms) inside = declare(alias, this.resolve(test, variables), inside);
      if (node.kind === 'for' || node.kind === 'template') {
        const isLoop = node.kind === 'for' || node.bindings.some(({ name }) => name.endsWith('Of'));
        const paths = values.flatMap((value) => this.resolve(value, variables));
        for (const [name, key] of Object.entries(node.variables))
          inside = declare(name, !isLoop ? paths : key === '$implicit' ? extend(paths, ITEM) : [], inside);
      }
      for (const { children } of listArms(node)) this.visitView(children, inside);
    }
  }

  private handOn(value: Expr, variables: Variables): void {
    if (value.kind === 'record' || value.kind === 'list') for (const item of value.items) this.handOn(item, variables);
    else this.log.handOn(this.resolve(value, variables));
  }

  /** Angular requires that a binding changes nothing, so its arguments escape only `inHandler`. */
  visit(expr: Expr, variables: Variables, inHandler: boolean): void {
    const { log, footprint } = this;
    const resolve = (one: Expr | undefined): Path[] => this.resolve(one, variables);
    if (expr.kind === 'binary' && ASSIGNMENT.test(expr.operator)) {
      const targets = resolve(expr.left);
      log.assign(targets, footprint, expr.operator === '=' && expr.right.kind === 'literal' ? expr.right : undefined);
      for (const { member, steps } of targets) {
        if (steps.length > 0) log.escape(resolve(expr.right));
        else log.alias(resolve(expr.right), member);
      }
    } else if (expr.kind === 'unary' && /^(\+\+|--)$/.test(expr.operator)) log.assign(resolve(expr.operand), footprint);
    else if (expr.kind === 'call') return this.visitCall(expr, variables, inHandler);
    else if (inHandler && (expr.kind === 'list' || expr.kind === 'record')) log.escape(expr.items.flatMap(resolve));
    // An arrow function is opaque, and may run at any time.
    for (const operand of listOperands(expr)) this.visit(operand, variables, inHandler || expr.kind === 'opaque');
  }

  private visitCall({ callee, args }: Expr & { kind: 'call' }, variables: Variables, inHandler: boolean): void {
    const { log, footprint } = this;
    const resolve = (one: Expr | undefined): Path[] => this.resolve(one, variables);
    let inside = variables;
    if (callee.kind === 'name') {
      footprint.calls.add(callee.name);
      args.forEach((one, at) => log.alias(resolve(one), nameParameter(callee.name, at)));
    } else if (callee.kind === 'read' && callee.key.kind === 'literal') {
      const [method, receivers, [first]] = [String(callee.key.value), resolve(callee.target), args];
      log.callMethod(receivers, method, footprint, first?.kind === 'literal' && args.length === 1 ? first : undefined);
      if (inHandler && keepsArguments(method)) log.escape(args.flatMap(resolve));
      const parameters = first?.kind === 'opaque' ? (first.parameters ?? []) : [];
      const given = extend(receivers, method === 'update' ? CALL : ITEM);
      if (parameters.length > 0) inside = new Map([...variables, ...parameters.map((name) => [name, given] as const)]);
    }
    this.visit(callee, variables, inHandler);
    for (const one of args) this.visit(one, inside, inHandler);
  }

  private resolve(expr: Expr | undefined, variables: Variables): Path[] {
    const resolve = (one: Expr): Path[] => this.resolve(one, variables);
    switch (expr?.kind) {
      case 'name':
        if (expr.name === '$event') return [];
        return (expr.onThis ? undefined : variables.get(expr.name)) ?? [{ member: expr.name, steps: [] }];
      case 'read':
        return extend(
          resolve(expr.target),
          expr.key.kind === 'literal' && typeof expr.key.value === 'string' ? expr.key.value : ITEM,
        );
      case 'call': {
        const { callee, args } = expr;
        return callee.kind === 'read' && callee.key.kind === 'literal'
          ? followMethod(resolve(callee.target), String(callee.key.value), args.length > 0)
          : extend(resolve(callee), CALL);
      }
      case 'pipe':
        return extend(resolve(expr.input), COPY);
      case 'conditional':
        return [...resolve(expr.yes), ...resolve(expr.no)];
      case 'binary':
        if (expr.operator === '...') return [...resolve(expr.left), ...extend(resolve(expr.right), COPY)];
        return /^(\?\?|\|\||&&)$/.test(expr.operator) ? [...resolve(expr.left), ...resolve(expr.right)] : [];
      default:
        return [];
    }
  }
}

/** What a template and some host listeners may write and call, as a routine. */
export function readTemplateWrites(nodes: ViewNode[], listeners: Expr[]): Routine {
  const writes = new TemplateWrites();
  writes.visitView(nodes, new Map());
  for (const statement of listeners) writes.visit(statement, new Map(), true);
  return { parameters: [], unfollowed: writes.footprint.toFootprint(), mutations: writes.log.list() };
}
