import type { Shape } from '../model/directive';
import type { Expr } from '../model/expression';
import type { Catalogue } from '../model/translations';
import { getOwn } from '../support/records';
import { applyBuiltInOperator, callMethodAtUse } from './built-ins';
import { ClassCache } from './class-cache';
import { combineLengthFunctions, Conditions } from './conditions';
import { readConstant, UNKNOWN } from './constants';
import { FALSE, TRUE } from './formula';
import { isLiteral, MIRRORED, findOperation } from './operators';
import type { Scope } from './scope';
import { spread } from './spreads';
import { describeStatusCall, describeStatusProperty } from './status-members';
import { describeValue, Symbols, type SymbolTraits } from './symbols';
import { Translator } from './translator';
import { getAcrossItemsKey, known, type SymbolicValue, type Value } from './value';

function isText(value: Value): boolean {
  return value.kind === 'concat' || (value.kind === 'known' && typeof value.value === 'string');
}

function orAbsent(shape: Shape | undefined): Shape | undefined {
  return shape && { ...shape, values: [...shape.values, null] };
}

function createRecord(keys: string[], items: Value[]): Value {
  return { kind: 'record', fields: new Map(items.map((item, at) => [keys[at] ?? '', item])) };
}

function describeOpaque(): SymbolTraits {
  return { label: '(…)', reason: 'it is computed' };
}

/** Works expressions out as far as they go without a state. */
export class Evaluator {
  readonly symbols: Symbols;
  readonly conditions: Conditions;
  readonly translator?: Translator;

  constructor(
    safeReadGivesNull: boolean,
    readonly classes = new ClassCache(),
    catalogue?: Catalogue,
  ) {
    this.symbols = new Symbols(safeReadGivesNull);
    this.conditions = new Conditions(this.symbols);
    this.translator = catalogue && new Translator(this, catalogue);
  }

  evaluate(expr: Expr, scope: Scope): Value {
    const { symbols, conditions } = this;
    switch (expr.kind) {
      case 'literal':
        return { kind: 'known', value: expr.value, label: expr.label };
      case 'name':
        return (
          (expr.onThis ? undefined : this.local(expr.name, scope)) ??
          scope.readMember?.(expr.name) ??
          scope.instance.member(expr.name)
        );
      case 'read':
        return this.read(
          ...symbols.operands(this.evaluate(expr.target, scope), this.evaluate(expr.key, scope)),
          expr.safe,
          Boolean(scope.instance.usage),
        );
      case 'call':
        return (
          callMethodAtUse(this, expr, scope) ??
          this.call(this.evaluate(expr.callee, scope), this.evaluateAll(expr.args, scope))
        );
      case 'pipe':
        return this.pipe(expr.name, this.evaluate(expr.input, scope), this.evaluateAll(expr.args, scope));
      case 'unary':
        return this.unary(expr.operator, this.evaluate(expr.operand, scope));
      case 'binary': {
        const left = this.evaluate(expr.left, scope);
        const isDecided = left.kind === 'known' && expr.operator === (left.value ? '||' : '&&');
        return isDecided ? left : this.binary(expr.operator, left, this.evaluate(expr.right, scope));
      }
      case 'conditional': {
        const test = conditions.truthy(this.evaluate(expr.test, scope));
        if (test === TRUE || test === FALSE) return this.evaluate(test === TRUE ? expr.yes : expr.no, scope);
        return symbols.choice(test, this.evaluate(expr.yes, scope), this.evaluate(expr.no, scope));
      }
      case 'list':
        return { kind: 'list', items: this.evaluateAll(expr.items, scope) };
      case 'record':
        return createRecord(expr.keys, this.evaluateAll(expr.items, scope));
      case 'concat':
        return symbols.concat(this.evaluateAll(expr.items, scope), Boolean(expr.interpolation));
      case 'opaque':
        return symbols.derive(expr.text, this.evaluateAll(expr.items, scope), describeOpaque);
      case 'unknown':
        return scope.instance.unknown(`${scope.path} ${expr.id}`, expr.isObject);
      case 'callback':
        return scope.instance.unknown('callback', true);
      case 'inject':
        return scope.instance.surroundings.inject(expr);
    }
  }

  private evaluateAll(exprs: Expr[], scope: Scope): Value[] {
    return exprs.map((expr) => this.evaluate(expr, scope));
  }

  private local(name: string, from: Scope): Value | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const local = scope.locals.get(name);
      if (!local) continue;
      if (local.template) return (local.value ??= { kind: 'template', node: local.template, scope });
      if (!local.value && local.expr) {
        // Angular rejects a `@let` that reads itself; this keeps one from looping.
        local.value = known(undefined);
        local.value = this.evaluate(local.expr, scope);
      }
      return local.value;
    }
    return undefined;
  }

  read(whole: Value, keys: Value, safe = false, isInChild = false): Value {
    if (whole.kind !== 'choice' && keys.kind !== 'choice') return this.readArm(whole, keys, safe, isInChild);
    const { symbols } = this;
    return symbols.mapArms(whole, (target) =>
      symbols.mapArms(keys, (key) => this.readArm(target, key, safe, isInChild)),
    );
  }

  private readArm(target: Value, key: Value, safe: boolean, isInChild: boolean): Value {
    const { symbols } = this;
    if (key.kind === 'known' && target.kind !== 'symbol') {
      const name = String(key.value);
      if (target.kind === 'record') return target.fields.get(name) ?? known(undefined);
      if (target.kind === 'list' && name === 'length') return known(target.items.length);
      if (target.kind === 'list' && (name === 'first' || name === 'last'))
        return target.items.at(name === 'first' ? 0 : -1) ?? known(undefined);
      if (target.kind === 'list' && typeof key.value === 'number') return target.items[key.value] ?? known(undefined);
      if (target.kind === 'known' && typeof target.value === 'string' && name === 'length') {
        return known(target.value.length);
      }
    }
    if (target.kind === 'known' && (target.value === null || target.value === undefined)) {
      return known(safe && symbols.safeReadGivesNull ? null : undefined);
    }
    const own = target.kind === 'symbol' && key.kind === 'known' ? target.read?.(String(key.value)) : undefined;
    if (own) return own;
    const parent = symbols.opaque(target);
    parent.readSafely ||= safe;
    parent.isRead ||= !parent.uncertain && (!isInChild || Boolean(parent.foreign));
    const name = key.kind === 'known' ? key.value : undefined;
    const isLength = name === 'length' || (name === 'size' && (!parent.shape || parent.shape.isCollection));
    return isLength ? this.lengthOf(parent) : this.property(parent, key);
  }

  private property(parent: SymbolicValue, key: Value): SymbolicValue {
    return this.symbols.derive('read', [parent, key], () => {
      const name = key.kind === 'known' && typeof key.value === 'string' ? key.value : undefined;
      const isIndex = key.kind === 'known' && typeof key.value === 'number';
      const path = name === undefined ? `[${describeValue(key)}]` : `.${name}`;
      return {
        label: parent.label + path,
        reason: parent.reason,
        parent,
        shape: name === undefined ? parent.shape?.item : getOwn(parent.shape?.fields, name),
        derived: { inputs: [parent, key], compute: readConstant },
        constant: parent.constant && key.kind === 'known',
        acrossItems: isIndex ? `#${parent.id}` : parent.acrossItems && parent.acrossItems + path,
        mutable: isIndex,
        ...describeStatusProperty(parent, name),
      };
    });
  }

  /** One symbol for a list's `length`, its `size` and every loop over it. */
  lengthOf(list: SymbolicValue): SymbolicValue {
    return this.symbols.derive('length', [list], () => ({
      label: `${list.label}.length`,
      reason: list.reason,
      category: 'length',
      parent: list,
      derived: { inputs: [list], compute: (target) => readConstant(target, target instanceof Map ? 'size' : 'length') },
    }));
  }

  call(callees: Value, args: Value[]): Value {
    return this.symbols.mapArms(callees, (callee) => {
      if (callee.kind === 'known') return known(undefined);
      const target = this.symbols.opaque(callee);
      return (
        target.call?.(args) ??
        this.symbols.derive('call', [target, ...args], () => ({
          label: `${target.label}(${args.map(describeValue).join(', ')})`,
          reason: `it is the result of calling ${target.label}`,
          parent: target,
          shape: target.shape?.returns,
          acrossItems: this.acrossItems('call', [target, ...args]),
          ...describeStatusCall(target, args),
        }))
      );
    });
  }

  /** A key that is the same for an operation on each item of one list. */
  private acrossItems(operation: string, inputs: Value[]): string | undefined {
    const shared = inputs.map(getAcrossItemsKey);
    if (!shared.some(Boolean)) return undefined;
    return this.symbols.shorten(`${operation} ${inputs.map((input, at) => shared[at] ?? this.symbols.keyOf(input))}`);
  }

  private pipe(name: string, input: Value, args: Value[]): Value {
    const { symbols } = this;
    if (name === 'async' && input.kind === 'known' && !input.value) return known(null);
    const piped = symbols.derive(`|${name}`, [input, ...args], () => ({
      label: `(${[`${describeValue(input)} | ${name}`, ...args.map(describeValue)].join(':')})`,
      reason: `it comes from the ${name} pipe`,
      isPiped: name !== 'async',
      translations: this.translator?.translatePiped(name, input, args),
      shape: name === 'async' && input.kind === 'symbol' ? orAbsent(input.shape?.awaited) : undefined,
      acrossItems: this.acrossItems(`|${name}`, [input, ...args]),
    }));
    // `keyvalue` gives one entry for each of a Map's, so the two have one length.
    if (name === 'keyvalue' && input.kind === 'symbol') {
      symbols.alias(`length(${symbols.keyOf(piped)})`, this.lengthOf(input));
    }
    return piped;
  }

  unary(operator: string, operand: Value): Value {
    const { symbols, conditions } = this;
    if (operator === '!') return symbols.flag(symbols.logic.not(conditions.truthy(operand)));
    if (operator === '-') return this.binary('-', known(0), operand);
    if (operator === '+') return this.binary('*', operand, known(1));
    return symbols.mapArms(
      operand,
      (arm) =>
        applyBuiltInOperator(this, operator, arm) ??
        symbols.derive(operator, [arm], () => ({
          label: `${operator} ${describeValue(arm)}`,
          reason: 'it is computed',
          typeOf: operator === 'typeof' && arm.kind === 'symbol' ? arm : undefined,
        })),
    );
  }

  binary(operator: string, left: Value, right: Value): Value {
    const { symbols, conditions } = this;
    if (operator === '&&') return symbols.choice(conditions.truthy(left), right, left);
    if (operator === '||') return symbols.choice(conditions.truthy(left), left, right);
    if (operator === '??') return symbols.choice(conditions.nullish(left, 'fallback'), right, left);
    const [first, second] = symbols.operands(left, right);
    if (getOwn(MIRRORED, operator)) return symbols.flag(conditions.compare(operator, first, second));
    if (operator === '+' && (isText(left) || isText(right))) return symbols.concat([left, right], false);
    return symbols.mapArms(first, (a) => symbols.mapArms(second, (b) => this.arithmetic(operator, a, b)));
  }

  private arithmetic(operator: string, left: Value, right: Value): Value {
    const { symbols } = this;
    if (operator === '...') return spread(this, left, right);
    if (operator === 'instanceof' && left.kind !== 'symbol' && !/^(list|record|template)$/.test(left.kind))
      return known(false);
    const operation = findOperation(operator);
    if (operator === '+' && (isText(left) || isText(right))) return symbols.concat([left, right], false);
    if (operation && left.kind === 'known' && right.kind === 'known') {
      return { ...known(operation(left.value, right.value)), fromIndex: left.fromIndex || right.fromIndex };
    }
    const compute = (a: unknown, b: unknown): unknown =>
      operation && isLiteral(a) && isLiteral(b) ? operation(a, b) : UNKNOWN;
    return (
      combineLengthFunctions(symbols, operator, left, right) ??
      symbols.derive(operator, [left, right], () => ({
        label: `(${describeValue(left)} ${operator} ${describeValue(right)})`,
        reason: 'it is computed from an unknown value',
        derived: { inputs: [left, right], compute },
        // A falsy value is an instance of nothing, just as it has no properties.
        parent: operator === 'instanceof' && left.kind === 'symbol' ? left : undefined,
      }))
    );
  }
}
