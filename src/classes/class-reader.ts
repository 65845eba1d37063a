import type ts from 'typescript';
import {
  mergeRoutines,
  nameSuperRoutine,
  type ClassModel,
  type Field,
  type Query,
  type Routine,
  type Statement,
} from '../model/class';
import { literal, readsNames, type Expr } from '../model/expression';
import { classifyTransform, findAngularCall } from './bindings';
import { findOwnMember, readFootprints, type ClassContext, type Marks } from './footprints';
import { onlyStopsEvent } from './listeners';
import { RoutineReader } from './routine-reader';

/** A routine longer than this, in characters, is not followed, and what it writes is unknown. */
const MAX_ROUTINE = 6_000;
const DECLARES_FIELD = /^(signal|input|model|computed|linkedSignal|inject|(view|content)Child(ren)?)$/;

export interface ClassSource extends ClassContext {
  queries: Record<string, Query>;
  /** The transforms of inputs, by member. */
  transforms?: Map<string, ts.Expression>;
  /** What Angular passes for a parameter of the constructor. */
  inject(parameter: ts.ParameterDeclaration, position: number): Expr | undefined;
  /** Whether a routine can make a difference to a use. Of the others, only footprints and plain bodies are kept. */
  isWorthReading(name: string, isComputed: boolean): boolean;
}

function returnsValue(body: Statement[]): boolean {
  return body.some((one) =>
    one.kind === 'if'
      ? returnsValue(one.yes) || returnsValue(one.no)
      : one.kind === 'return' && (one.value.kind !== 'literal' || one.value.value !== undefined),
  );
}

/** Reads the fields and routines that one class declares itself. */
class ClassReader {
  private readonly model: ClassModel;
  private readonly marks: Marks = { followed: new Set(), declarations: new Set(), apart: new Set() };
  private readonly construction: RoutineReader;
  private readonly functions = new Map<string, ts.FunctionLikeDeclaration | ts.Expression>();
  private readonly computeds = new Set<string>();
  /** The parts of the constructor's footprint. */
  private readonly constructed: Partial<Routine>[] = [];

  constructor(private readonly source: ClassSource) {
    const { className: name, queries } = source;
    this.model = { name, fields: {}, routines: {}, queries, handlers: { parameters: [] }, assignedOutside: [] };
    this.construction = new RoutineReader(source, 'constructor', this.marks);
  }

  read(owner: ts.ClassLikeDeclaration): ClassModel {
    const { syntax, className, isWorthReading } = this.source;
    const { ts } = syntax;
    const { model, functions } = this;
    const base = nameSuperRoutine(className, 'constructor');
    const body: Statement[] = [{ kind: 'call', routine: base, args: [] }];
    const listeners: string[] = [];
    for (const element of owner.members) {
      const name = syntax.readName(element.name);
      if (name === undefined || ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Static) continue;
      if (ts.isPropertyDeclaration(element)) body.push(...this.declareProperty(name, element));
      else if (ts.isGetAccessor(element)) functions.set(`get ${name}`, element);
      else if (ts.isSetAccessor(element)) functions.set(`set ${name}`, element);
      else if (ts.isMethodDeclaration(element) && element.body) functions.set(name, element);
      if (syntax.decorator(element, 'HostListener')) listeners.push(name);
    }
    model.handlers = mergeRoutines([{ unfollowed: { writes: [], calls: listeners } }]);
    for (const [name, transform] of this.source.transforms ?? []) this.addTransform(name, transform);
    const declared = owner.members.findLast(ts.isConstructorDeclaration);
    if (declared) body.push(...this.readConstructor(declared));
    model.routines['constructor'] = {
      ...mergeRoutines([{ followed: { writes: [], calls: [base] } }, ...this.constructed]),
      body,
    };

    const wanted = new Set([...functions.keys()].filter((name) => isWorthReading(name, this.computeds.has(name))));
    for (const name of wanted.add('constructor')) {
      const node = functions.get(name);
      if (node) model.routines[name] = this.readRoutine(name, node, true);
      for (const called of model.routines[name]?.followed?.calls ?? []) if (functions.has(called)) wanted.add(called);
    }
    for (const [name, node] of functions)
      if (!wanted.has(name)) model.routines[name] = this.readRoutine(name, node, false);
    // Most of what is named after `this.` is a field, which cannot be called into.
    for (const { unfollowed } of Object.values(model.routines))
      if (unfollowed) unfollowed.calls = unfollowed.calls.filter((name) => !Object.hasOwn(model.fields, name));
    return model;
  }

  private readRoutine(name: string, node: ts.FunctionLikeDeclaration | ts.Expression, isWanted: boolean): Routine {
    const { source, marks } = this;
    const { syntax } = source;
    const { ts } = syntax;
    const reader = new RoutineReader(source, name, marks);
    const isComputed = this.computeds.has(name) || undefined;
    if (!ts.isFunctionLike(node)) return { ...reader.readSignal(node), isComputed };
    const isReadable =
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) &&
      !node.asteriskToken &&
      node.end - node.pos <= MAX_ROUTINE;
    const returnsOnly = syntax.returned(node.body) !== undefined;
    let code: Pick<Routine, 'parameters' | 'body' | 'isPlain'> = { parameters: [] };
    if (isReadable && (isWanted || returnsOnly)) code = reader.readFunction(node);
    else if (name === 'ngOnInit') code.body = reader.readAssignments(node.body);
    if (!isWanted && returnsOnly && !code.isPlain) code = { parameters: [] };

    const footprints = readFootprints(source, name, node, marks);
    const isIdle = code.body && !footprints.followed && !code.isPlain && !returnsValue(code.body);
    const onlyStops = (node.parameters.length > 0 && onlyStopsEvent(syntax, node.body)) || undefined;
    return { ...code, ...(isIdle && { body: [] }), ...footprints, isComputed, onlyStopsEvent: onlyStops };
  }

  private readConstructor(declared: ts.ConstructorDeclaration): Statement[] {
    const { source, construction, model, marks } = this;
    const { syntax } = source;
    const { ts } = syntax;
    const bindings = declared.parameters.flatMap((parameter, at) => {
      const initial = source.inject(parameter, at) ?? construction.conversion.unknown();
      if (ts.isParameterPropertyDeclaration(parameter, parameter.parent))
        model.fields[parameter.name.text] = { initial };
      return construction.declareParameter(parameter, initial);
    });
    const injected = new Map(bindings.flatMap((one) => (one.kind === 'local' ? [[one.name, one.value]] : [])));
    const readStatement = (statement: ts.Statement): Statement[] => {
      // Without useDefineForClassFields, TypeScript moves the initialisers of fields into the constructor.
      const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
      const isAssignment = node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const name = isAssignment ? findOwnMember(syntax, node.left) : undefined;
      if (!isAssignment || !name || this.functions.has(`set ${name}`)) return construction.read(statement);
      const initial = ts.isIdentifier(node.right) ? injected.get(node.right.text) : undefined;
      const isDeclaration =
        ts.isArrowFunction(node.right) || DECLARES_FIELD.test(findAngularCall(syntax, node.right)?.name ?? '');
      if (!initial && !isDeclaration) return construction.read(statement);
      marks.declarations.add(node);
      if (initial) model.fields[name] = { initial };
      return initial ? [] : this.declareField(name, node.right);
    };
    const statements = source.isWorthReading('constructor', false)
      ? (declared.body?.statements ?? []).flatMap(readStatement)
      : construction.readAssignments(declared.body);
    this.constructed.push(readFootprints(source, 'constructor', declared, marks));
    const text = JSON.stringify(statements);
    return [...bindings.filter((one) => one.kind === 'local' && text.includes(`"${one.name}"`)), ...statements];
  }

  private addFunction(name: string, node: ts.FunctionLikeDeclaration | ts.Expression): void {
    this.functions.set(name, node);
    this.marks.apart.add(node);
  }

  private addTransform(member: string, transform: ts.Expression): void {
    if (this.source.syntax.ts.isArrowFunction(transform)) this.addFunction(`transform ${member}`, transform);
  }

  private declareProperty(name: string, element: ts.PropertyDeclaration): Statement[] {
    const { source, model, marks } = this;
    const { ts } = source.syntax;
    const { initializer } = element;
    const isReadonly = Boolean(ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Readonly);
    const statements = this.declareField(name, initializer, isReadonly);
    if (!initializer || marks.apart.has(source.syntax.unwrap(initializer))) return statements;
    const { reads, ...footprints } = readFootprints(source, name, initializer, marks);
    const field = Object.hasOwn(model.fields, name) ? model.fields[name] : undefined;
    if (field && reads) field.reads = reads;
    // The members that an initialiser reads feed the constructor's writes only if it has writes itself.
    const writes = footprints.followed?.writes.length || footprints.unfollowed?.writes.length;
    this.constructed.push({ ...footprints, reads: writes ? reads : undefined });
    return statements;
  }

  /** Gives what the initialiser does besides, as an `effect` does. */
  private declareField(name: string, initialiser: ts.Expression | undefined, isReadonly = false): Statement[] {
    const { syntax, isWorthReading } = this.source;
    const { ts } = syntax;
    const { model, construction } = this;
    if (Object.hasOwn(model.queries, name)) return [];
    const node = initialiser && syntax.unwrap(initialiser);
    const call = findAngularCall(syntax, node);
    const [first] = call?.args ?? [];
    const computation = first && ts.isArrowFunction(first) ? first : undefined;
    const callee = node && ts.isCallExpression(node) ? node.expression : undefined;
    if (!node) model.fields[name] = { initial: literal(undefined) };
    else if (ts.isArrowFunction(node)) this.addFunction(name, node);
    else if (call?.name === 'computed' && computation) {
      this.addFunction(name, computation);
      this.computeds.add(name);
    } else if (callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'asReadonly') {
      this.addFunction(name, callee.expression);
      this.computeds.add(name);
    } else if (call?.name === 'linkedSignal') {
      if (computation) this.addFunction(`get linked ${name}`, computation);
      const initial: Expr = computation
        ? { kind: 'name', name: `linked ${name}`, onThis: true }
        : construction.conversion.unknown();
      model.fields[name] = { signal: 'writable', initial };
    } else if (call && /^(signal|input|model)$/.test(call.name)) model.fields[name] = this.readSignal(name, call);
    else {
      model.fields[name] = this.readPlainField(node, isReadonly);
      if (call?.name === 'effect' && isWorthReading('constructor', false)) return construction.readExpression(node);
    }
    return [];
  }

  private readSignal(name: string, call: NonNullable<ReturnType<typeof findAngularCall>>): Field {
    const { syntax } = this.source;
    const { conversion } = this.construction;
    const [first] = call.args;
    // The compiler adds a debug name, by spreading the arguments of a call that has none.
    const hasInitial = first && !syntax.ts.isSpreadElement(first) && !call.isRequired;
    const options = call.args.slice(hasInitial ? 1 : 0).flatMap((one) => syntax.readItems(one));
    const transform = options.flatMap((one) => syntax.readFields(one)?.get('transform') ?? []).at(-1);
    if (transform) this.addTransform(name, transform);
    return {
      signal: call.name === 'input' ? 'input' : 'writable',
      initial: hasInitial ? conversion.readInitial(first) : call.isRequired ? conversion.unknown() : literal(undefined),
      transform: classifyTransform(transform),
    };
  }

  private readPlainField(node: ts.Expression, isReadonly: boolean): Field {
    const { ts } = this.source.syntax;
    const { conversion } = this.construction;
    const field: Field = { initial: conversion.readInitial(node) };
    const { initial } = field;
    const isAlias = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    const isWhole = conversion.isExact || initial.kind === 'list' || initial.kind === 'record';
    if (isReadonly) field.readonly = true;
    if ((isReadonly || isAlias) && isWhole && !readsNames(initial)) field.constant = true;
    if (isAlias && initial.kind === 'literal' && typeof initial.value === 'boolean') field.isBuildFlag = true;
    return field;
  }
}

export function readClass(owner: ts.ClassLikeDeclaration, source: ClassSource): ClassModel {
  return new ClassReader(source).read(owner);
}
