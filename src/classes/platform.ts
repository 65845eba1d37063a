import type ts from 'typescript';
import { findNamedPlatform } from '../libraries/lookup';
import type { PlatformValues } from '../model/class';
import { getOrCreate } from '../support/records';
import type { Syntax } from '../syntax/syntax';
import { findAngularCall } from './bindings';
import { findOwnMember } from './footprints';

type Platform = keyof PlatformValues;

const MENTIONS_PLATFORM = /is(Platform)?(Browser|Server)|after(Next|Every)?Render/;
/** Their callbacks never run on the server, and in the browser only once it has hydrated. */
const AFTER_RENDER = /^after(Next|Every)?Render(Effect)?$/;
const HOLDS_VALUE = /^(signal|computed|linkedSignal)$/;

/** A value that code gives to a member. Without `value` it is not known. */
interface Write {
  node: ts.Node;
  value?: ts.Expression;
}

/** Works out whether the members of one class are truthy on a platform, up to the first render there. */
class PlatformReader {
  private readonly members = new Map<string, ts.ClassElement>();
  private readonly writes = new Map<string, Write[]>();
  private readonly references = new Map<string, ts.Node[]>();
  private readonly open = new Set<string>();
  /** Whether the last answer rests on a test of the platform, or on a callback after rendering. */
  private hasEvidence = false;

  constructor(
    private readonly syntax: Syntax,
    owner: ts.ClassLikeDeclaration,
  ) {
    for (const member of owner.members) {
      const name = syntax.readName(member.name);
      if (name !== undefined && !syntax.ts.isSetAccessor(member)) this.members.set(name, member);
    }
    owner.members.forEach(this.index);
  }

  private index = (node: ts.Node): void => {
    const { ts } = this.syntax;
    ts.forEachChild(node, this.index);
    const name = findOwnMember(this.syntax, node);
    if (name === undefined) return;
    getOrCreate(this.references, name, () => []).push(node);
    const { parent } = node;
    const add = (write: Write): unknown => getOrCreate(this.writes, name, () => []).push(write);
    if (ts.isBinaryExpression(parent) && parent.left === node) {
      const { kind } = parent.operatorToken;
      if (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment)
        add({ node: parent, value: kind === ts.SyntaxKind.EqualsToken ? parent.right : undefined });
    } else if (ts.isPropertyAccessExpression(parent) && /^(set|update)$/.test(parent.name.text)) {
      const call = parent.parent;
      add({
        node: call,
        value: ts.isCallExpression(call) && parent.name.text === 'set' ? call.arguments[0] : undefined,
      });
    } else if (/^(\+\+|--)this|(\+\+|--)$/.test(ts.isExpressionStatement(parent.parent) ? parent.getText() : ''))
      add({ node: parent });
  };

  read(): Record<string, PlatformValues> {
    const entries = [...this.members.keys()].flatMap((name) => {
      this.hasEvidence = false;
      const values = { server: this.readMember(name, 'server'), browser: this.readMember(name, 'browser') };
      return this.hasEvidence && (values.server ?? values.browser) !== undefined ? [[name, values] as const] : [];
    });
    return Object.fromEntries(entries);
  }

  /** Code that leads back to itself gives no answer. */
  private once(key: string, work: () => boolean | undefined): boolean | undefined {
    if (this.open.has(key) || this.open.size > 8) return undefined;
    this.open.add(key);
    const answer = work();
    this.open.delete(key);
    return answer;
  }

  private readMember(name: string, platform: Platform): boolean | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const member = this.members.get(name);
    return this.once(name, () => {
      if (member && (ts.isGetAccessor(member) || ts.isMethodDeclaration(member)))
        return this.evaluate(syntax.returned(member.body), platform);
      if (!member || !ts.isPropertyDeclaration(member) || syntax.decorator(member, 'Input')) return undefined;
      const writes = (this.writes.get(name) ?? []).map(({ node, value }) => ({
        runs: this.runs(node, platform),
        value,
      }));
      const possible = writes.filter(({ runs }) => runs !== false).map(({ value }) => this.evaluate(value, platform));
      if (!writes.some(({ runs }) => runs))
        possible.push(member.initializer ? this.evaluate(member.initializer, platform) : false);
      return possible.every((one) => one === possible[0]) ? possible[0] : undefined;
    });
  }

  private evaluate(start: ts.Expression | undefined, platform: Platform): boolean | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const node = start && syntax.unwrap(start);
    if (!node) return undefined;
    if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
    if (node.kind === ts.SyntaxKind.FalseKeyword || node.kind === ts.SyntaxKind.NullKeyword) return false;
    if (ts.isStringLiteralLike(node)) return node.text !== '';
    if (ts.isNumericLiteral(node)) return Number(node.text) !== 0;
    if (ts.isArrowFunction(node)) return this.evaluate(syntax.returned(node.body), platform);
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken) {
      const operand = this.evaluate(node.operand, platform);
      return operand === undefined ? undefined : !operand;
    }
    if (ts.isBinaryExpression(node)) {
      const operator = node.operatorToken.getText();
      if (operator !== '&&' && operator !== '||') return undefined;
      const sides = [node.left, node.right].map((side) => this.evaluate(side, platform));
      const decisive = operator === '||';
      return sides.includes(decisive) ? decisive : sides.includes(undefined) ? undefined : !decisive;
    }
    const call = findAngularCall(syntax, node);
    if (call && HOLDS_VALUE.test(call.name)) return this.evaluate(call.args[0], platform);
    return this.evaluateName(ts.isCallExpression(node) ? node.expression : node, platform);
  }

  private evaluateName(node: ts.Expression, platform: Platform): boolean | undefined {
    const { syntax } = this;
    const own = findOwnMember(syntax, node);
    if (own !== undefined && this.members.has(own)) return this.readMember(own, platform);
    const isRead = syntax.ts.isPropertyAccessExpression(node);
    const name = syntax.readName(isRead ? node.name : node) ?? '';
    if (isRead && name === 'asReadonly') return this.evaluate(node.expression, platform);
    const named = findNamedPlatform(name);
    this.hasEvidence ||= named !== undefined;
    return named ? named === platform : name === 'undefined' ? false : undefined;
  }

  /** True if a node always runs before the first render, and false if it never does. */
  private runs(node: ts.Node, platform: Platform): boolean | undefined {
    const { syntax } = this;
    const { ts } = syntax;
    const guards: (boolean | undefined)[] = [];
    const addGuard = (test: ts.Expression, wanted: boolean): void => {
      const value = this.evaluate(test, platform);
      guards.push(value === undefined ? undefined : value === wanted);
    };
    let at = node;
    for (; !ts.isClassElement(at) || !ts.isClassLike(at.parent); at = at.parent) {
      const { parent } = at;
      if (ts.isCallExpression(parent) && AFTER_RENDER.test(syntax.angularName(parent.expression) ?? '')) {
        this.hasEvidence = true;
        return false;
      }
      if (ts.isIfStatement(parent) && at !== parent.expression)
        addGuard(parent.expression, at === parent.thenStatement);
      else if (ts.isBlock(parent)) for (const test of this.listEarlyExits(parent, at)) addGuard(test, false);
      else if (!ts.isExpressionStatement(parent) && !ts.isClassElement(parent)) guards.push(undefined);
    }
    guards.push(this.isCalled(at, platform));
    return guards.includes(false) ? false : guards.includes(undefined) ? undefined : true;
  }

  /** The tests of each `if (…) return` before a statement. */
  private listEarlyExits({ statements }: ts.Block, before: ts.Node): ts.Expression[] {
    const { ts } = this.syntax;
    return statements.flatMap((one) => {
      if (one.pos >= before.pos || !ts.isIfStatement(one)) return [];
      const last = ts.isBlock(one.thenStatement) ? one.thenStatement.statements.at(-1) : one.thenStatement;
      return last && ts.isReturnStatement(last) ? one.expression : [];
    });
  }

  private isCalled(member: ts.ClassElement, platform: Platform): boolean | undefined {
    const name = this.syntax.readName(member.name);
    if (this.syntax.ts.isConstructorDeclaration(member) || name === 'ngOnInit') return true;
    const references = this.references.get(name ?? '') ?? [];
    return this.once(`call ${name}`, () =>
      references.length > 0 && references.every((one) => this.runs(one, platform) === false) ? false : undefined,
    );
  }
}

/** The members of a class that tell the server from the browser, or that only a callback after rendering sets. */
export function readPlatformValues(
  syntax: Syntax,
  owner: ts.ClassLikeDeclaration,
): Record<string, PlatformValues> | undefined {
  return MENTIONS_PLATFORM.test(owner.getText()) ? new PlatformReader(syntax, owner).read() : undefined;
}
