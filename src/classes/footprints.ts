import type ts from 'typescript';
import {
  HOST_ATTRIBUTE,
  HOST_CONTENT,
  VIEW_ATTRIBUTE,
  nameParameter,
  nameSuperRoutine,
  type Path,
  type Routine,
} from '../model/class';
import type { Literal } from '../model/expression';
import { constantString } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';
import { findReflectedName, type DomWrite, type DomWriteFinder } from './dom-writes';
import { PathResolver, THIS } from './paths';
import { FootprintSets, isWritingMethod, keepsArguments, WriteLog } from './write-log';

/** Global functions that neither keep nor change their arguments. */
const ONLY_READS =
  /^(Object\.(keys|values|entries|freeze|is|hasOwn)|Array\.(isArray|from)|(JSON|console|Math|Number)\.\w+|Boolean|String|Number|parse(Int|Float)|structuredClone|untracked|toObservable|(boolean|number)Attribute)$/;

/** What the readers of one class share. */
export interface ClassContext {
  syntax: Syntax;
  className: string;
  finder: DomWriteFinder;
}

/** How the reader of a routine has dealt with the nodes in it. */
export interface Marks {
  /** The assignments, callees and writes to the DOM that are in the routine's body. */
  followed: Set<ts.Node>;
  /** Assignments that declare a field. */
  declarations: Set<ts.Node>;
  /** Functions that are routines of their own, or that never run. */
  apart: Set<ts.Node>;
}

/** The member in `this.member`; `*` in `this[key]`. */
export function findOwnMember({ ts }: Syntax, node: ts.Node): string | undefined {
  const isAccess = ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
  if (!isAccess || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return undefined;
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : '*';
}

/** The routine in `this.routine` or `super.routine`. */
export function findOwnRoutine({ syntax, className }: ClassContext, node: ts.Node): string | undefined {
  const isSuper =
    syntax.ts.isPropertyAccessExpression(node) && node.expression.kind === syntax.ts.SyntaxKind.SuperKeyword;
  return isSuper ? nameSuperRoutine(className, node.name.text) : findOwnMember(syntax, node);
}

/** The key of a write to the DOM in a footprint. */
export function nameDomWrite(syntax: Syntax, { target, kind, name }: DomWrite): string | undefined {
  const { ts } = syntax;
  const text =
    name &&
    (ts.isPropertyAccessExpression(name.parent)
      ? name.getText()
      : ts.isExpression(name)
        ? constantString(syntax, name)
        : undefined);
  const attribute =
    kind === 'content' ? undefined : kind === 'property' ? findReflectedName(text ?? '*') : (text ?? '*');
  if (attribute === undefined) return target === 'host' ? HOST_CONTENT : undefined;
  return target === 'other' ? undefined : (target === 'host' ? HOST_ATTRIBUTE : VIEW_ATTRIBUTE) + attribute;
}

/** The expressions that an assignment, an increment, a `delete` or a loop writes to, with patterns taken apart. */
function listTargets(syntax: Syntax, node: ts.Node): ts.Expression[] {
  const { ts } = syntax;
  const { SyntaxKind } = ts;
  const split = (start: ts.Expression): ts.Expression[] => {
    const target = syntax.unwrap(start);
    if (ts.isArrayLiteralExpression(target)) return target.elements.flatMap(split);
    if (ts.isSpreadElement(target)) return split(target.expression);
    if (ts.isBinaryExpression(target)) return split(target.left);
    if (!ts.isObjectLiteralExpression(target)) return [target];
    return target.properties.flatMap((one) => {
      if (ts.isShorthandPropertyAssignment(one)) return [one.name];
      return ts.isPropertyAssignment(one)
        ? split(one.initializer)
        : ts.isSpreadAssignment(one)
          ? split(one.expression)
          : [];
    });
  };
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment ? split(node.left) : [];
  }
  if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node))
    return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken
      ? split(node.operand)
      : [];
  if (ts.isForOfStatement(node) || ts.isForInStatement(node))
    return ts.isVariableDeclarationList(node.initializer) ? [] : split(node.initializer);
  return ts.isDeleteExpression(node) ? split(node.expression) : [];
}

function isObjectAssign({ ts }: Syntax, { expression }: ts.CallExpression): boolean {
  return (
    ts.isPropertyAccessExpression(expression) &&
    /^(Object\.(assign|defineProperty)|Reflect\.set)$/.test(spellCallee(ts, expression))
  );
}

/** `name` or `Name.name`, and nothing for a longer callee. */
function spellCallee(ts: Syntax['ts'], callee: ts.Expression): string {
  if (ts.isIdentifier(callee)) return callee.text;
  const isShort = ts.isPropertyAccessExpression(callee) && ts.isIdentifier(callee.expression);
  return isShort ? `${spellCallee(ts, callee.expression)}.${callee.name.text}` : '';
}

/** The local variables whose value, or some part of it, a piece of code may change. */
export function listChangedLocals(syntax: Syntax, start: ts.Node): string[] {
  const { ts } = syntax;
  const names: string[] = [];
  const add = (target: ts.Expression): void => {
    const node = syntax.unwrap(target);
    if (ts.isIdentifier(node)) names.push(node.text);
    else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) add(node.expression);
  };
  const visit = (node: ts.Node): void => {
    listTargets(syntax, node).forEach(add);
    if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression)) {
      if (isObjectAssign(syntax, node)) node.arguments.slice(0, 1).forEach(add);
      else if (isWritingMethod(node.expression.name.text)) add(node.expression.expression);
    }
    ts.forEachChild(node, visit);
  };
  visit(start);
  return names;
}

/** Visits all of a routine's code, so that a write is either in its body or counted as not followed, and never lost. */
class FootprintReader {
  readonly followed = new FootprintSets();
  readonly unfollowed = new FootprintSets();
  readonly log = new WriteLog();
  readonly reads = new Set<string>();
  private readonly paths: PathResolver;

  constructor(
    private readonly context: ClassContext,
    private readonly name: string,
    private readonly marks: Marks,
    root: ts.Node,
  ) {
    this.paths = new PathResolver(context.syntax, name, root);
  }

  visit = (node: ts.Node): void => {
    const { context, marks } = this;
    const { syntax } = context;
    const { ts } = syntax;
    if (ts.isIdentifier(node) || marks.apart.has(node) || ts.isTypeNode(node)) return;
    const into = marks.followed.has(node) ? this.followed : this.unfollowed;
    const routine = findOwnRoutine(context, node);
    if (routine) {
      // A method that is only named may be called later, as a listener is.
      into.calls.add(routine);
      this.reads.add(routine);
    } else if (this.name === 'ngOnChanges' && ts.isPropertyAccessExpression(node)) this.reads.add(node.name.text);
    else if (this.name === 'ngOnChanges' && ts.isStringLiteral(node)) this.reads.add(node.text);

    this.paths.declare(node);
    const domWrite = context.finder.find(node);
    const key = domWrite && nameDomWrite(syntax, domWrite);
    if (key) into.writes.add(key);
    if (ts.isCallExpression(node)) this.noteCall(node, into);
    else if (!marks.declarations.has(node)) this.noteAssignment(node, into);
    this.noteHandedOn(node);
    ts.forEachChild(node, this.visit);
  };

  private resolve(node: ts.Expression | undefined): Path[] {
    return this.paths.resolve(node).filter(({ member }) => member !== THIS);
  }

  private readLiteral(node: ts.Expression | undefined): { value: Literal } | undefined {
    const { ts } = this.context.syntax;
    if (!node) return undefined;
    if (ts.isStringLiteralLike(node)) return { value: node.text };
    if (ts.isNumericLiteral(node)) return { value: Number(node.text) };
    if (ts.isIdentifier(node)) return node.text === 'undefined' ? { value: undefined } : undefined;
    if (node.kind === ts.SyntaxKind.NullKeyword) return { value: null };
    const isTrue = node.kind === ts.SyntaxKind.TrueKeyword;
    return isTrue || node.kind === ts.SyntaxKind.FalseKeyword ? { value: isTrue } : undefined;
  }

  private noteAssignment(node: ts.Node, into: FootprintSets): void {
    const { syntax } = this.context;
    const { ts } = syntax;
    for (const target of listTargets(syntax, node)) {
      const given = ts.isBinaryExpression(node) ? node.right : undefined;
      if (ts.isIdentifier(target)) {
        this.paths.addLocal(target.text, this.paths.resolve(given));
        continue;
      }
      const isPlain = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
      const paths = this.paths.resolveTarget(target);
      this.log.assign(paths, into, isPlain && node.left === target ? this.readLiteral(given) : undefined);
      for (const { member, steps } of paths) {
        if (steps.length > 0) this.log.escape(this.resolve(given));
        else this.log.alias(this.resolve(given), member);
      }
    }
  }

  private noteCall(call: ts.CallExpression, into: FootprintSets): void {
    const { syntax } = this.context;
    const { ts } = syntax;
    const { log } = this;
    const callee = syntax.unwrap(call.expression);
    const [first, ...rest] = call.arguments;
    if (first && isObjectAssign(syntax, call)) {
      const keys = rest.flatMap((one) => [...(syntax.readFields(one)?.keys() ?? ['*'])]);
      for (const key of keys) log.assign(this.paths.readKey(this.paths.resolveTarget(first), key), into);
      return;
    }
    const [own] = ts.isIdentifier(callee) ? [] : this.resolve(callee).filter(({ steps }) => steps.length === 0);
    const routine = findOwnRoutine(this.context, callee)?.replace(/^super \S+ /, '') ?? own?.member;
    if (routine) {
      // Called through another name for `this`.
      if (own && !findOwnRoutine(this.context, callee)) into.calls.add(routine);
      call.arguments.forEach((one, at) => log.alias(this.resolve(one), nameParameter(routine, at)));
      return;
    }
    const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : '';
    if (ts.isPropertyAccessExpression(callee)) {
      const receivers = isWritingMethod(method)
        ? this.paths.resolveTarget(callee.expression)
        : this.resolve(callee.expression);
      const stored = rest.length === 0 ? this.readLiteral(first) : undefined;
      log.callMethod(
        receivers.filter(({ member }) => member !== THIS),
        method,
        into,
        stored,
      );
      const signals = method === 'set' ? receivers.filter(({ steps }) => steps.length === 0) : [];
      for (const { member } of signals) log.alias(this.resolve(rest[0] ?? first), member);
      if (signals.length > 0) return;
    }
    if (keepsArguments(method) && !ONLY_READS.test(spellCallee(ts, callee)))
      for (const one of call.arguments) log.escape(this.resolve(one));
  }

  /** A value that is returned, put into a literal or given to a constructor can be reached under another name. */
  private noteHandedOn(node: ts.Node): void {
    const { ts } = this.context.syntax;
    const { log } = this;
    if (ts.isReturnStatement(node)) this.noteResult(node.expression);
    else if (ts.isPropertyAssignment(node)) log.escape(this.resolve(node.initializer));
    else if (ts.isShorthandPropertyAssignment(node)) log.escape(this.resolve(node.name));
    else if (ts.isNewExpression(node)) for (const one of node.arguments ?? []) log.escape(this.resolve(one));
    else if (ts.isArrayLiteralExpression(node))
      for (const one of node.elements) if (!ts.isSpreadElement(one)) log.escape(this.resolve(one));
  }

  noteResult(node: ts.Expression | undefined): void {
    this.log.alias(this.resolve(node), this.name.replace(/^get /, ''));
  }
}

/** All that a function, or the initialiser of the field `name`, may write and call. */
export function readFootprints(
  context: ClassContext,
  name: string,
  root: ts.FunctionLikeDeclaration | ts.Expression,
  marks: Marks,
): Pick<Routine, 'followed' | 'unfollowed' | 'mutations' | 'reads'> {
  const { ts } = context.syntax;
  const reader = new FootprintReader(context, name, marks, root);
  const parts: (ts.Node | undefined)[] = ts.isFunctionLike(root) ? [...root.parameters, root.body] : [root];
  for (const part of parts) if (part) reader.visit(part);
  const last = parts.at(-1);
  if (last && ts.isExpression(last)) reader.noteResult(last);
  return {
    followed: reader.followed.toFootprint(),
    unfollowed: reader.unfollowed.toFootprint(),
    mutations: reader.log.list(),
    reads: reader.reads.size > 0 ? [...reader.reads] : undefined,
  };
}
