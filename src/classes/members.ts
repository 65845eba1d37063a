import type ts from 'typescript';
import type { Input, Member } from '../model/directive';
import { literal } from '../model/expression';
import { getOrCreate } from '../support/records';
import { onlyStopsEvent } from './listeners';
import { readFormula, readInitialValue, readsNames } from './conversion';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

const MUTATORS = new Set('set update push unshift splice pop shift add delete clear next'.split(' '));
const EARLY_HOOKS = new Set(['constructor', 'ngOnInit']);

export interface ClassMembers {
  members: Map<string, Member>;
  inputs: Record<string, Input>;
  outputs: string[];
  /** From `@HostBinding`, in the form of `host`. */
  host: Record<string, string>;
  /** What the class writes to, with the members that the writing code reads. It may be a member of a base class. */
  writes: Map<string, Set<string>>;
  /** What the constructor or `ngOnInit` always sets before the first render, with its value if that is constant. */
  overrides: Map<string, Member['initial']>;
}

export function classifyTransform(node: ts.Expression | undefined): Input['transform'] {
  if (!node) return undefined;
  const name = node.getText();
  if (/(^|\.)(booleanAttribute|coerceBooleanProperty)$/.test(name)) return 'boolean';
  return /(^|\.)numberAttribute$/.test(name) ? 'number' : 'other';
}

/** Reads the members that one class declares itself. */
export class MemberReader {
  private readonly result: ClassMembers = {
    members: new Map(),
    inputs: {},
    outputs: [],
    host: {},
    writes: new Map(),
    overrides: new Map(),
  };

  constructor(private readonly syntax: Syntax) {}

  read(node: ts.ClassLikeDeclaration): ClassMembers {
    const { syntax, result } = this;
    const { ts } = syntax;
    for (const element of node.members) {
      const name = ts.isConstructorDeclaration(element) ? 'constructor' : syntax.readName(element.name);
      if (name === undefined || ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Static) continue;
      const reads = this.noteWrites(element, name);
      if (EARLY_HOOKS.has(name)) {
        this.noteOverrides(element);
        continue;
      }
      const member = getOrCreate(result.members, name, (): Member => ({}));
      if (ts.isPropertyDeclaration(element)) this.property(element, name, member);
      else if (ts.isSetAccessor(element)) member.intercepted = true;
      else if (ts.isGetAccessor(element)) this.function(element, member, undefined);
      else if (ts.isMethodDeclaration(element)) this.function(element, member, element.parameters);
      if (reads.size > 0 && !ts.isSetAccessor(element)) member.fedBy = [...reads];
      this.decorators(element, name);
    }
    return result;
  }

  private decorators(element: ts.ClassElement, name: string): void {
    const { syntax, result } = this;
    const input = syntax.decorator(element, 'Input');
    if (input) this.addInput(name, input[0]);
    const output = syntax.decorator(element, 'Output');
    if (output) result.outputs.push(constantString(syntax, output[0]) ?? name);
    for (const [target] of syntax.listDecorators(element, 'HostBinding'))
      result.host[`[${constantString(syntax, target) ?? name}]`] = name;
  }

  private addInput(member: string, options: ts.Expression | undefined): void {
    const { syntax } = this;
    const fields = syntax.readFields(options);
    const alias = constantString(syntax, fields ? fields.get('alias') : options);
    this.result.inputs[alias ?? member] = { member, transform: classifyTransform(fields?.get('transform')) };
  }

  private property(element: ts.PropertyDeclaration, name: string, member: Member): void {
    const { syntax } = this;
    const { ts } = syntax;
    const node = element.initializer && syntax.unwrap(element.initializer);
    if (ts.getCombinedModifierFlags(element) & ts.ModifierFlags.Readonly) member.readonly = true;
    if (!node) {
      if (!element.getSourceFile().isDeclarationFile) member.initial = literal(undefined);
      delete member.readonly;
      return;
    }
    if (ts.isArrowFunction(node)) return this.function(node, member, node.parameters);
    if (ts.isCallExpression(node) && this.signal(node, name, member)) return;
    member.initial = readInitialValue(syntax, node);
    const isAlias = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
    if (member.initial && !readsNames(member.initial) && (member.readonly || isAlias)) member.constant = true;
  }

  private signal(call: ts.CallExpression, name: string, member: Member): boolean {
    const { syntax } = this;
    const { ts } = syntax;
    const callee = call.expression;
    const suffix = ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
    if (ts.isPropertyAccessExpression(callee) && suffix === 'asReadonly') {
      const source = readFormula(syntax, callee.expression, []);
      if (source) member.formula = { parameters: [], body: { kind: 'call', callee: source, args: [] } };
      return true;
    }
    const isRequired = ts.isPropertyAccessExpression(callee) && suffix === 'required';
    const kind = syntax.angularName(isRequired ? callee.expression : callee);
    const [first, second] = call.arguments;
    if (kind === 'computed') {
      if (first && ts.isArrowFunction(first)) this.function(first, member, []);
      return true;
    }
    const findAlias = (options: ts.Expression | undefined): string =>
      constantString(syntax, syntax.readFields(options)?.get('alias')) ?? name;
    if (kind === 'output') this.result.outputs.push(findAlias(first));
    if (callee.getText() === 'outputFromObservable') this.result.outputs.push(findAlias(second));
    if (kind === 'model') this.result.outputs.push(`${findAlias(isRequired ? first : second)}Change`);
    if (kind !== 'signal' && kind !== 'input' && kind !== 'model') return false;
    member.signal = true;
    if (!isRequired) member.initial = first ? readInitialValue(syntax, first) : literal(undefined);
    if (kind !== 'signal') this.addInput(name, isRequired ? first : second);
    return true;
  }

  /** Reads a getter or, given its `declared` parameters, a method or `computed`. */
  private function(
    node: ts.FunctionLikeDeclaration,
    member: Member,
    declared: readonly ts.ParameterDeclaration[] | undefined,
  ): void {
    const { syntax } = this;
    if (declared?.length && onlyStopsEvent(syntax, node.body)) member.onlyStopsEvent = true;
    const returned = syntax.returned(node.body);
    const parameters = declared?.map((one) => (one.dotDotDotToken ? '' : (syntax.readName(one.name) ?? '')));
    const isAsync = syntax.ts.getCombinedModifierFlags(node) & syntax.ts.ModifierFlags.Async;
    const body =
      returned && !isAsync && !parameters?.includes('') ? readFormula(syntax, returned, parameters ?? []) : undefined;
    if (!body) return;
    if (readsNames(body)) member.formula = { parameters, body };
    // A getter that returns a constant is treated as an initial value: variants show it, and it decides no branch.
    else Object.assign(member, { initial: body, signal: Boolean(parameters), constant: true });
  }

  /** The member at the root of `this.a.b[0]`. */
  private findRootMember(start: ts.Expression): string | undefined {
    const { ts } = this.syntax;
    const node = this.syntax.unwrap(start);
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return undefined;
    if (node.expression.kind !== ts.SyntaxKind.ThisKeyword) return this.findRootMember(node.expression);
    return ts.isPropertyAccessExpression(node) ? node.name.text : undefined;
  }

  /** Records what the code in `element` writes to, and gives the members that it reads. */
  private noteWrites(element: ts.ClassElement, name: string): Set<string> {
    const { ts } = this.syntax;
    const { SyntaxKind } = ts;
    const reads = new Set<string>(ts.isSetAccessor(element) ? [name] : []);
    const targets: ts.Expression[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isPropertyAccessExpression(node)) {
        if (node.expression.kind === SyntaxKind.ThisKeyword) reads.add(node.name.text);
        else if (MUTATORS.has(node.name.text)) targets.push(node.expression);
        // `changes.size` in ngOnChanges reads the input `size`.
        else if (name === 'ngOnChanges') reads.add(node.name.text);
      } else if (ts.isBinaryExpression(node)) {
        const { kind } = node.operatorToken;
        if (kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment) targets.push(node.left);
      } else if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) {
        if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken)
          targets.push(node.operand);
      }
      ts.forEachChild(node, visit);
    };
    visit(element);
    for (const written of targets.flatMap((target) => this.findRootMember(target) ?? [])) {
      const sources = getOrCreate(this.result.writes, written, () => new Set<string>());
      for (const source of reads) if (source !== written) sources.add(source);
    }
    return reads;
  }

  private noteOverrides(element: ts.ClassElement): void {
    const { ts } = this.syntax;
    const body = ts.isConstructorDeclaration(element) || ts.isMethodDeclaration(element) ? element.body : undefined;
    for (const { expression } of body?.statements.filter(ts.isExpressionStatement) ?? []) {
      const isAssignment =
        ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const callee = ts.isCallExpression(expression) ? expression.expression : undefined;
      const isSet = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'set';
      const target = isAssignment ? expression.left : isSet ? callee.expression : undefined;
      const source = isAssignment
        ? expression.right
        : ts.isCallExpression(expression)
          ? expression.arguments[0]
          : undefined;
      if (
        !target ||
        !source ||
        !ts.isPropertyAccessExpression(target) ||
        target.expression.kind !== ts.SyntaxKind.ThisKeyword
      )
        continue;
      this.result.overrides.set(target.name.text, readInitialValue(this.syntax, source));
    }
  }
}

/** The members of a class, given what it and its bases declare, base first. */
export function mergeMembers(chain: ClassMembers[]): Record<string, Member> {
  const members = new Map<string, Member>();
  for (const one of chain) {
    for (const [name, member] of one.members) members.set(name, { ...member });
    for (const [name, initial] of one.overrides) getOrCreate(members, name, (): Member => ({})).initial = initial;
  }
  for (const [name, sources] of chain.flatMap(({ writes }) => [...writes])) {
    const member = getOrCreate(members, name, (): Member => ({}));
    member.assigned = true;
    member.fedBy = [...(member.fedBy ?? []), ...sources];
  }
  // Only inputs matter as sources, and they may be reached through other members.
  const inputs = new Set(chain.flatMap((one) => Object.values(one.inputs).map(({ member }) => member)));
  const fed = [...members.values()].map((member) => {
    const reached = new Set(inputs.size > 0 ? member.fedBy : []);
    for (const name of reached)
      if (!inputs.has(name)) for (const further of members.get(name)?.fedBy ?? []) reached.add(further);
    return { member, sources: [...reached].filter((name) => inputs.has(name)) };
  });
  for (const { member, sources } of fed) member.fedBy = sources.length > 0 ? sources : undefined;
  return Object.fromEntries(
    [...members].filter(([, member]) => Object.values(member).some((value) => value !== undefined)),
  );
}
