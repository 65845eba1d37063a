import type ts from 'typescript';
import type { Routine, Statement } from '../model/class';
import { collectNames, literal, type Expr } from '../model/expression';
import { CodeConversion } from './code-conversion';
import {
  findOwnMember,
  findOwnRoutine,
  listChangedLocals,
  nameDomWrite,
  type ClassContext,
  type Marks,
} from './footprints';

/** Functions that call their callback at once. */
const RUNS_AT_ONCE = /^(untracked|runOutsideAngular|run)$/;
/** A stream made only of the `changes` of queries, which have their values from the start. */
const QUERY_CHANGES = /^(merge\()?(this\.\w+[?!]?\.changes,?)+\)?(\.pipe\(.*)?$/;

/** Converts the body of one routine, and marks the writes and calls that are in the result. */
export class RoutineReader {
  readonly conversion: CodeConversion;
  private temporaries = 0;

  constructor(
    private readonly context: ClassContext,
    name: string,
    private readonly marks: Marks,
  ) {
    this.conversion = new CodeConversion(context.syntax, `${context.className}.${name}`);
  }

  readFunction({ parameters, body }: ts.FunctionLikeDeclaration): Pick<Routine, 'parameters' | 'body' | 'isPlain'> {
    const { syntax } = this.context;
    const names = parameters.map((_, at) => `argument ${at}`);
    const bindings = parameters.flatMap((one, at) =>
      this.declareParameter(one, { kind: 'name', name: names[at] ?? '' }),
    );
    const statements = this.readBody(body);
    const hasPlainParameters = parameters.every((one) => syntax.ts.isIdentifier(one.name) && !one.dotDotDotToken);
    const isPlain = hasPlainParameters && syntax.returned(body) && statements.length === 1 && this.conversion.isExact;
    return { parameters: names, body: [...bindings, ...statements], isPlain: isPlain || undefined };
  }

  /** A routine that gives the value of a signal. */
  readSignal(signal: ts.Expression): Routine {
    const value: Expr = { kind: 'call', callee: this.conversion.read(signal), args: [] };
    const names = new Set<string>();
    collectNames(value, names);
    return { parameters: [], body: [{ kind: 'return', value }], isPlain: this.conversion.isExact, reads: [...names] };
  }

  /** Only the statements that always run and that give a member a value. */
  readAssignments(body: ts.ConciseBody | undefined): Statement[] {
    const { syntax } = this.context;
    const { ts } = syntax;
    const assignments: Statement[] = [];
    for (const statement of body && ts.isBlock(body) ? body.statements : []) {
      if (this.contains(statement, ts.isReturnStatement)) break;
      const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
      const callee = node && ts.isCallExpression(node) ? node.expression : undefined;
      const isSet = callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'set';
      const target = isSet ? callee.expression : node && ts.isBinaryExpression(node) ? node.left : undefined;
      if (node && target && findOwnMember(syntax, target)) assignments.push(...this.readExpression(node));
    }
    return assignments;
  }

  declareParameter({ name, initializer, dotDotDotToken }: ts.ParameterDeclaration, given: Expr): Statement[] {
    if (dotDotDotToken) return this.declare(name, this.conversion.unknown(true));
    return this.declare(
      name,
      initializer ? { kind: 'binary', operator: '??', left: given, right: this.conversion.read(initializer) } : given,
    );
  }

  /** Code that is not followed. The local variables that it may change become unknown. */
  private skip(node: ts.Node): Statement[] {
    const { locals } = this.conversion;
    const changed =
      locals.length > 0 ? listChangedLocals(this.context.syntax, node).filter((name) => locals.includes(name)) : [];
    return changed.map((name) => ({ kind: 'local', name, value: this.conversion.unknown() }));
  }

  private readBody(body: ts.ConciseBody | undefined): Statement[] {
    if (!body) return [];
    if (this.context.syntax.ts.isBlock(body)) return this.read(body);
    return [...this.skip(body), { kind: 'return', value: this.conversion.read(body) }];
  }

  private declare(pattern: ts.BindingName, value: Expr): Statement[] {
    const { conversion } = this;
    const { syntax } = this.context;
    if (syntax.ts.isIdentifier(pattern)) {
      conversion.locals.push(pattern.text);
      return [{ kind: 'local', name: pattern.text, value, isDeclaration: true }];
    }
    return pattern.elements.flatMap((element, at) => {
      if (!syntax.ts.isBindingElement(element)) return [];
      const key = syntax.ts.isArrayBindingPattern(pattern) ? at : syntax.readName(element.propertyName ?? element.name);
      const isPlain = key !== undefined && !element.dotDotDotToken && !element.initializer;
      return this.declare(
        element.name,
        isPlain ? { kind: 'read', target: value, key: literal(key) } : conversion.unknown(),
      );
    });
  }

  read(node: ts.Statement | undefined): Statement[] {
    const { conversion } = this;
    const { ts } = this.context.syntax;
    if (!node || ts.isThrowStatement(node)) return [];
    if (ts.isBlock(node)) return node.statements.flatMap((inner) => this.read(inner));
    if (ts.isExpressionStatement(node)) return this.readExpression(node.expression);
    if (ts.isReturnStatement(node))
      return [...this.skip(node), { kind: 'return', value: conversion.read(node.expression) }];
    if (ts.isVariableStatement(node))
      return node.declarationList.declarations.flatMap((one) => [
        ...this.skip(one),
        ...this.declare(one.name, conversion.read(one.initializer)),
      ]);
    if (ts.isIfStatement(node))
      return this.branch(node.expression, this.read(node.thenStatement), this.read(node.elseStatement));
    const converted = ts.isSwitchStatement(node)
      ? this.readSwitch(node)
      : ts.isForOfStatement(node)
        ? this.readForOf(node)
        : undefined;
    if (converted) return converted;
    const leaves: Statement = {
      kind: 'if',
      test: conversion.unknown(),
      yes: [{ kind: 'return', value: conversion.unknown() }],
      no: [],
    };
    return [...this.skip(node), ...(this.contains(node, ts.isReturnStatement) ? [leaves] : [])];
  }

  private contains(node: ts.Node, test: (node: ts.Node) => boolean): boolean {
    const { ts } = this.context.syntax;
    return (
      test(node) || (!ts.isFunctionLike(node) && Boolean(ts.forEachChild(node, (child) => this.contains(child, test))))
    );
  }

  private branch(test: ts.Expression, yes: Statement[], no: Statement[]): Statement[] {
    const before = this.skip(test);
    return yes.length + no.length > 0 ? [...before, { kind: 'if', test: this.conversion.read(test), yes, no }] : before;
  }

  private readSwitch({ expression, caseBlock }: ts.SwitchStatement): Statement[] | undefined {
    const { ts } = this.context.syntax;
    const switched = this.conversion.read(expression);
    const groups: { tests: (ts.Expression | undefined)[]; body: ts.Statement[] }[] = [];
    let tests: (ts.Expression | undefined)[] = [];
    for (const clause of caseBlock.clauses) {
      tests.push(ts.isCaseClause(clause) ? clause.expression : undefined);
      const body = clause.statements.flatMap((one) => (ts.isBlock(one) ? [...one.statements] : [one]));
      const last = body.at(-1);
      if (!last) continue;
      if (ts.isBreakStatement(last)) body.pop();
      else if (!ts.isReturnStatement(last) && !ts.isThrowStatement(last) && clause !== caseBlock.clauses.at(-1))
        return undefined;
      if (body.some((one) => this.contains(one, ts.isBreakStatement))) return undefined;
      groups.push({ tests, body });
      tests = [];
    }
    const readGroup = (body: ts.Statement[] = []): Statement[] => body.flatMap((one) => this.read(one));
    const fallback = groups.find((group) => group.tests.includes(undefined));
    const chain = groups
      .filter((group) => group !== fallback)
      .reduceRight((no, group): Statement[] => {
        const test = group.tests
          .map((one): Expr => ({ kind: 'binary', operator: '===', left: switched, right: this.conversion.read(one) }))
          .reduce((left, right) => ({ kind: 'binary', operator: '||', left, right }));
        return [{ kind: 'if', test, yes: readGroup(group.body), no }];
      }, readGroup(fallback?.body));
    return [...this.skip(expression), ...chain];
  }

  private readForOf({ initializer, expression, statement }: ts.ForOfStatement): Statement[] | undefined {
    const { ts } = this.context.syntax;
    const [item] = ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    const leaves = this.contains(
      statement,
      (node) => ts.isBreakOrContinueStatement(node) || ts.isReturnStatement(node),
    );
    return item && !leaves ? this.each(expression, item.name, () => this.read(statement)) : undefined;
  }

  private each(list: ts.Expression, pattern: ts.BindingName, readBody: () => Statement[]): Statement[] {
    const item = `item ${this.temporaries++}`;
    const binding = this.declare(pattern, { kind: 'name', name: item });
    const body = readBody();
    const before = this.skip(list);
    return body.length > 0
      ? [...before, { kind: 'each', list: this.conversion.read(list), item, body: [...binding, ...body] }]
      : before;
  }

  readExpression(start: ts.Expression): Statement[] {
    const { syntax } = this.context;
    const { ts } = syntax;
    const node = syntax.unwrap(start);
    if (ts.isConditionalExpression(node))
      return this.branch(node.condition, this.readExpression(node.whenTrue), this.readExpression(node.whenFalse));
    if (ts.isCallExpression(node)) return this.readCall(node) ?? this.skip(node);
    if (!ts.isBinaryExpression(node)) return this.skip(node);
    const operator = node.operatorToken.getText();
    if (operator === '&&') return this.branch(node.left, this.readExpression(node.right), []);
    if (operator === '||') return this.branch(node.left, [], this.readExpression(node.right));
    return (
      (/^(\+|\?\?|\|\||&&)?=$/.test(operator) ? this.readAssignment(node, operator.slice(0, -1)) : undefined) ??
      this.skip(node)
    );
  }

  private readAssignment(node: ts.BinaryExpression, operator: string): Statement[] | undefined {
    const { left, right } = node;
    const { syntax } = this.context;
    const { conversion } = this;
    const member = findOwnMember(syntax, left);
    if (!member && !(syntax.ts.isIdentifier(left) && conversion.locals.includes(left.text))) return undefined;
    // In `a = b = c`, reading `b` again gives the same value even if `c` is unknown.
    const inner = syntax.ts.isBinaryExpression(right) && right.operatorToken.getText() === '=' ? right : undefined;
    const before = inner ? this.readExpression(inner) : this.skip(right);
    const given = conversion.read(inner?.left ?? right);
    const value: Expr = operator ? { kind: 'binary', operator, left: conversion.read(left), right: given } : given;
    return [...before, member ? this.assign(node, member, value) : { kind: 'local', name: left.getText(), value }];
  }

  private assign(node: ts.Node, member: string, value: Expr, bySet?: boolean): Statement {
    this.marks.followed.add(node);
    return { kind: 'assign', member, value, bySet };
  }

  private readCall(call: ts.CallExpression): Statement[] | undefined {
    const { syntax, finder } = this.context;
    const { conversion } = this;
    const { expression: callee, arguments: args } = call;
    const skipArguments = (): Statement[] => args.flatMap((one) => this.skip(one));
    const routine = findOwnRoutine(this.context, callee);
    if (routine) {
      this.marks.followed.add(callee);
      return [...skipArguments(), { kind: 'call', routine, args: args.map((one) => conversion.read(one)) }];
    }

    const write = finder.find(call);
    const key = write && nameDomWrite(syntax, write);
    if (
      key &&
      write.name &&
      syntax.ts.isExpression(write.name) &&
      (write.kind === 'attribute' || write.kind === 'removal')
    ) {
      this.marks.followed.add(call);
      const [element, name] = [conversion.read(write.element), conversion.read(write.name)];
      const value = write.kind === 'attribute' ? conversion.read(write.value) : undefined;
      return [...skipArguments(), { kind: 'attribute', element, name, value, isOnHost: write.target === 'host' }];
    }
    const isMethod = syntax.ts.isPropertyAccessExpression(callee);
    const method = syntax.readName(isMethod ? callee.name : callee) ?? '';
    const signal =
      isMethod && method === 'set' && args.length === 1 ? findOwnMember(syntax, callee.expression) : undefined;
    if (signal) return [...skipArguments(), this.assign(call, signal, conversion.read(args[0]), true)];
    const [callback] = args;
    return callback && syntax.ts.isArrowFunction(callback)
      ? this.readCallback(method, isMethod ? callee.expression : undefined, callback)
      : undefined;
  }

  private readCallback(
    method: string,
    receiver: ts.Expression | undefined,
    callback: ts.ArrowFunction,
  ): Statement[] | undefined {
    const { parameters, body } = callback;
    const { ts } = this.context.syntax;
    const readBody = (from = 0): Statement[] => [
      ...parameters.slice(from).flatMap(({ name }) => this.declare(name, this.conversion.unknown())),
      ...(ts.isBlock(body) ? this.read(body) : this.readExpression(body)),
    ];
    if (method === 'forEach' && receiver && parameters[0])
      return this.each(receiver, parameters[0].name, () => readBody(1));
    if (method === 'effect' && !receiver) return [{ kind: 'effect', body: readBody() }];
    // As a loop over one item, so that a `return` leaves the callback only.
    if (RUNS_AT_ONCE.test(method))
      return [{ kind: 'each', list: { kind: 'list', items: [literal(0)] }, item: '', body: readBody() }];
    const stream = method === 'subscribe' ? receiver?.getText().replace(/\s/g, '') : undefined;
    if (!stream || !QUERY_CHANGES.test(stream) || /switchMap|mergeMap/.test(stream)) return undefined;
    if (stream.includes('startWith')) return [{ kind: 'effect', body: readBody() }];
    this.marks.apart.add(callback);
    return [];
  }
}
