import type ts from 'typescript';
import { nameSuperRoutine, type ClassCode, type Query, type Routine, type Statement } from '../model/class';
import { literal, type Expr } from '../model/expression';
import { classifyTransform } from './members';
import { findOwnMember, type ClassContext } from './footprints';
import { RoutineReader } from './routine-reader';

/** A routine longer than this, in characters, is not followed, and what it writes is unknown. */
const MAX_ROUTINE = 6_000;
const SIGNALS = new Set(['signal', 'input', 'model']);

export interface CodeSource extends ClassContext {
  queries: Record<string, Query>;
  /** The transforms of inputs, by member. */
  transforms?: Map<string, ts.Expression>;
  /** What Angular passes for a parameter of the constructor. */
  inject(parameter: ts.ParameterDeclaration, position: number): Expr | undefined;
  /** Whether a routine can make a difference to a use. Of the others, only the footprint is kept. */
  isWorthReading(name: string): boolean;
}

function returnsValue(body: Statement[]): boolean {
  return body.some((one) =>
    one.kind === 'if'
      ? returnsValue(one.yes) || returnsValue(one.no)
      : one.kind === 'return' && (one.value.kind !== 'literal' || one.value.value !== undefined),
  );
}

/** Reads the fields and routines that one class declares itself. */
class ClassCodeReader {
  readonly code: ClassCode;
  private readonly construction: RoutineReader;
  private readonly functions = new Map<string, ts.FunctionLikeDeclaration>();

  constructor(private readonly source: CodeSource) {
    const { className: name, queries } = source;
    this.code = { name, fields: {}, routines: {}, queries, handled: [], assignedOutside: [] };
    this.construction = new RoutineReader(source, 'constructor');
  }

  read(owner: ts.ClassLikeDeclaration): ClassCode {
    const { syntax, className } = this.source;
    const { ts } = syntax;
    const { code, construction, functions } = this;
    const body: Statement[] = [construction.call(nameSuperRoutine(className, 'constructor'))];
    for (const element of owner.members) {
      const name = syntax.readName(element.name);
      if (name === undefined || ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Static) continue;
      if (ts.isPropertyDeclaration(element)) body.push(...this.declareField(name, element.initializer));
      else if (ts.isGetAccessor(element)) functions.set(`get ${name}`, element);
      else if (ts.isSetAccessor(element)) functions.set(`set ${name}`, element);
      else if (ts.isMethodDeclaration(element) && element.body) functions.set(name, element);
      if (syntax.decorator(element, 'HostListener')) code.handled.push(name);
    }
    for (const [name, transform] of this.source.transforms ?? []) this.addTransform(name, transform);
    const declared = owner.members.findLast(ts.isConstructorDeclaration);
    if (declared) body.push(...this.readConstructor(declared));
    code.routines['constructor'] = construction.finish([], body);

    const wanted = new Set([...[...functions.keys()].filter(this.source.isWorthReading), 'constructor']);
    for (const name of wanted) {
      const node = functions.get(name);
      if (node) code.routines[name] = this.readRoutine(name, node, true);
      for (const called of code.routines[name]?.followed?.calls ?? []) if (functions.has(called)) wanted.add(called);
    }
    for (const [name, node] of functions)
      if (!wanted.has(name)) code.routines[name] = this.readRoutine(name, node, false);
    // Most of what is named after `this.` is a field, which cannot be called into.
    for (const { unfollowed } of Object.values(code.routines))
      if (unfollowed) unfollowed.calls = unfollowed.calls.filter((name) => !Object.hasOwn(code.fields, name));
    for (const routine of Object.values(code.routines))
      for (const key of ['followed', 'unfollowed'] as const)
        if (routine[key]?.writes.length === 0 && routine[key].calls.length === 0) delete routine[key];
    return code;
  }

  private readRoutine(name: string, node: ts.FunctionLikeDeclaration, isWanted: boolean): Routine {
    const { ts } = this.source.syntax;
    const reader = new RoutineReader(this.source, name);
    const isAsync = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
    if (isWanted && !isAsync && !node.asteriskToken && node.end - node.pos <= MAX_ROUTINE) {
      const routine = reader.readFunction(node);
      const isIdle =
        !routine.followed?.writes.length && !routine.followed?.calls.length && !returnsValue(routine.body ?? []);
      return isIdle ? { ...routine, body: [] } : routine;
    }
    if (node.body) reader.skip(node.body);
    return reader.finish([], undefined);
  }

  private readConstructor({ parameters, body }: ts.ConstructorDeclaration): Statement[] {
    const { syntax } = this.source;
    const { ts } = syntax;
    const { construction, code } = this;
    const bindings = parameters.flatMap((parameter, at) => {
      const initial = this.source.inject(parameter, at) ?? construction.conversion.unknown();
      if (ts.isParameterPropertyDeclaration(parameter, parameter.parent))
        code.fields[parameter.name.text] = { initial };
      return construction.declareParameter(parameter, initial);
    });
    const injected = new Map(bindings.flatMap((one) => (one.kind === 'local' ? [[one.name, one.value]] : [])));
    if (body && !this.source.isWorthReading('constructor')) {
      construction.skip(body);
      return [];
    }
    const statements = (body?.statements ?? []).flatMap((statement: ts.Statement) => {
      // Without useDefineForClassFields, TypeScript moves the initialisers of fields into the constructor.
      const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
      const isAssignment = node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const name = isAssignment ? findOwnMember(syntax, node.left) : undefined;
      if (!isAssignment || !name || this.functions.has(`set ${name}`)) return construction.read(statement);
      const initial = injected.get(node.right.getText());
      if (initial) code.fields[name] = { initial };
      if (initial) return [];
      return this.isDeclaration(node.right) ? this.declareField(name, node.right) : construction.read(statement);
    });
    const text = JSON.stringify(statements);
    return [...bindings.filter((one) => one.kind === 'local' && text.includes(`"${one.name}"`)), ...statements];
  }

  private addTransform(member: string, transform: ts.Expression): void {
    if (this.source.syntax.ts.isArrowFunction(transform)) this.functions.set(`transform ${member}`, transform);
  }

  private isDeclaration(node: ts.Expression): boolean {
    const { ts } = this.source.syntax;
    const kind = this.findCallee(node) ?? '';
    return (
      ts.isArrowFunction(node) ||
      SIGNALS.has(kind) ||
      /^(computed|linkedSignal|inject|(view|content)Child(ren)?)$/.test(kind)
    );
  }

  /** Angular's function that an initialiser calls, without `.required`. */
  private findCallee(node: ts.Expression): string | undefined {
    const { syntax } = this.source;
    const { ts } = syntax;
    if (!ts.isCallExpression(node)) return undefined;
    const { expression } = node;
    const isRequired = ts.isPropertyAccessExpression(expression) && expression.name.text === 'required';
    return syntax.angularName(isRequired ? expression.expression : expression);
  }

  /** Gives what the initialiser does besides, as an `effect` does. */
  private declareField(name: string, initialiser: ts.Expression | undefined): Statement[] {
    const { syntax } = this.source;
    const { ts } = syntax;
    const { code, functions, construction } = this;
    const node = initialiser && syntax.unwrap(initialiser);
    if (Object.hasOwn(code.queries, name)) return [];
    const kind = (node && this.findCallee(node)) ?? '';
    const call = node && ts.isCallExpression(node) ? node : undefined;
    const [first] = call?.arguments ?? [];
    const computation = first && ts.isArrowFunction(first) ? first : undefined;
    if (node && ts.isArrowFunction(node)) functions.set(name, node);
    else if (node && kind !== 'inject' && !this.source.isWorthReading('constructor')) {
      code.fields[name] = { initial: construction.conversion.unknown(), signal: SIGNALS.has(kind) || undefined };
      construction.skip(node);
    } else if (kind === 'computed' && computation) functions.set(name, computation);
    else if (kind === 'linkedSignal' && computation) {
      functions.set(`get linked ${name}`, computation);
      code.fields[name] = { signal: true, initial: { kind: 'name', name: `linked ${name}`, onThis: true } };
    } else if (SIGNALS.has(kind)) {
      // The compiler adds a debug name, by spreading the arguments of a call that has none.
      const hasInitial = first && !ts.isSpreadElement(first) && !call?.expression.getText().endsWith('.required');
      const options = (call?.arguments ?? []).slice(hasInitial ? 1 : 0).flatMap((one) => syntax.readItems(one));
      const transform = options.flatMap((one) => syntax.readFields(one)?.get('transform') ?? []).at(-1);
      const initial = hasInitial ? construction.conversion.read(first) : literal(undefined);
      code.fields[name] = { signal: true, initial, transform: classifyTransform(transform) };
      if (transform) this.addTransform(name, transform);
    } else {
      const callee = call && ts.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
      code.fields[name] = {
        initial: construction.conversion.read(callee?.name.text === 'asReadonly' ? callee.expression : node),
      };
      if (call && kind === 'effect') return construction.readExpression(call);
      if (node) construction.skip(node);
    }
    return [];
  }
}

export function readClassCode(owner: ts.ClassLikeDeclaration, source: CodeSource): ClassCode {
  return new ClassCodeReader(source).read(owner);
}

/** The names that the text of a host listener calls or assigns. */
export function listHandledNames(handler: string): string[] {
  return [...handler.matchAll(/(?<![.\w$])([\w$]+)\s*(\(|=[^=]|\.(set|update)\()/g)].map(([, name]) => name ?? '');
}
