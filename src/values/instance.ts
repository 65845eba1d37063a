import type { Input, LinkedDirective, Member } from '../model/directive';
import { getOwn, getOrCreate } from '../support/records';
import { ClassObject } from './start-up';
import type { Evaluator } from './evaluator';
import { listWords } from './quotes';
import { Scope } from './scope';
import type { Site } from './site';
import { Surroundings } from './surroundings';
import { describeValue, type SymbolTraits } from './symbols';
import { known, restsOn, type SymbolicValue, type Value } from './value';

/** Past this, a getter or method is state of its own. */
const MAX_NESTED_CALLS = 8;

/** How a directive or a child component is used. */
export interface Usage {
  /** By the name under which the directive declares each input. */
  inputs: Map<string, Value>;
  owner: Instance;
  site: Site;
}

/** One component or directive object: the values of its members. */
export class Instance {
  /** What the use binds, by member. */
  readonly boundInputs = new Map<string, { value: Value; transform: Input['transform'] }>();
  /** The variables at the top of its template, once that is being planned. */
  view?: Scope;
  private readonly members = new Map<string, Value>();
  private readonly following = new Set<string>();
  private classObject?: ClassObject;
  private ownSurroundings?: Surroundings;

  /** With no `usage`, it is the component under test, whose inputs can be anything. */
  constructor(
    private readonly evaluator: Evaluator,
    readonly directive: LinkedDirective,
    readonly path: string,
    readonly usage?: Usage,
  ) {
    for (const [name, value] of usage?.inputs ?? []) {
      const input = getOwn(directive.inputs, name);
      if (input) this.boundInputs.set(input.member, { value, transform: input.transform });
    }
  }

  /** Its code, followed for this use. */
  get object(): ClassObject | undefined {
    const { code } = this.directive;
    if (code && this.usage)
      this.classObject ??= new ClassObject(this.evaluator, this, code, this.evaluator.flows.of(code));
    return this.classObject;
  }

  get surroundings(): Surroundings {
    return (this.ownSurroundings ??= new Surroundings(this.evaluator, this));
  }

  member(name: string): Value {
    const { directive } = this;
    if (directive.isDescription) return this.surroundings.readWritten(name);
    if (directive.origin === 'library' && this.object) return this.object.read(name);
    return getOrCreate(this.members, name, () => this.createMember(name));
  }

  private createMember(name: string): Value {
    const { directive } = this;
    const member = getOwn(directive.members, name) ?? {};
    const { formula } = member;
    const given = this.given(name, member);
    const isSignal = member.signal || getOwn(directive.code?.queries, name)?.signal;
    if (given && !isSignal) return given;
    const followed = formula && !formula.parameters ? this.follow(name, formula, []) : undefined;
    if (followed) return followed;
    if (!given && !member.signal && !formula?.parameters) return this.state(name, member, '');
    const symbol = this.evaluator.symbols.symbol(`${this.path}.${name}`, () => this.traits(name, member));
    symbol.call = (args) =>
      given ??
      (formula && this.follow(name, formula, args)) ??
      (member.signal ? this.state(name, member, '()') : undefined);
    return symbol;
  }

  /** Something in the class's code that cannot be worked out. No finding may rest on it. */
  unknown(key: string, isObject?: boolean): SymbolicValue {
    const { name } = this.directive;
    return this.evaluator.symbols.symbol(`${this.path}?${key}`, () => ({
      label: `${name}.${/^[\w$]+$/.test(key) ? key : '…'}`,
      reason: `the code of ${name} decides it`,
      foreign: true,
      uncertain: true,
      isObject,
    }));
  }

  /** The hooks are set each time, as a symbol outlasts the plan that it was made for. */
  callable(key: string, call: (args: Value[]) => Value): SymbolicValue {
    return Object.assign(this.unknown(key, true), { call });
  }

  /** The object itself, as another directive gets it by injection or by a query. */
  toValue(): SymbolicValue {
    const symbol = this.evaluator.symbols.symbol(`${this.path} object`, () => ({
      label: this.directive.name,
      reason: 'it is a directive',
      isObject: true,
    }));
    return Object.assign(symbol, { read: (name: string) => this.member(name) });
  }

  private findInputName(member: string): string | undefined {
    const { inputs } = this.directive;
    for (const name in inputs) if (inputs[name]?.member === member) return name;
    return undefined;
  }

  private isInput(name: string): boolean {
    return this.findInputName(name) !== undefined;
  }

  /** The value that the use gives a member of one of the project's classes. Without one, the member is free state. */
  private given(name: string, member: Member): Value | undefined {
    const { object, directive } = this;
    const query = getOwn(directive.code?.queries, name);
    if (!object) return query && !member.assigned ? this.surroundings.findOwnTemplate(query) : undefined;
    if (query && !member.formula && !member.assigned) return this.surroundings.query(name, query);
    if (this.surroundings.isOverwritten(name)) return this.unknown(name);
    const bound = this.boundInputs.get(name);
    if (this.isInput(name) && !member.intercepted && !member.assigned && bound?.transform !== 'other') {
      if (!bound) return this.evaluateInitial(member);
      return bound.transform ? this.evaluator.unary(bound.transform, bound.value) : bound.value;
    }
    const isInjected = getOwn(directive.code?.fields, name)?.initial.kind === 'inject';
    const followsFromUse = isInjected || bound || member.fedBy || object.flow.atStartUp.has(name);
    if (!followsFromUse || member.formula) return undefined;
    const value = member.signal ? object.readStored(name) : object.read(name);
    return restsOn(value, 'uncertain') ? undefined : value;
  }

  private evaluateInitial({ initial }: Member): Value | undefined {
    return initial && this.evaluator.evaluate(initial, new Scope(this, this.path));
  }

  private follow(name: string, formula: NonNullable<Member['formula']>, args: Value[]): Value | undefined {
    const { parameters = [], body } = formula;
    if (this.following.has(name) || this.following.size > MAX_NESTED_CALLS || args.length < parameters.length)
      return undefined;
    const scope = new Scope(this, this.path);
    parameters.forEach((parameter, index) => scope.locals.set(parameter, { value: args[index] }));
    this.following.add(name);
    const value = this.evaluator.evaluate(body, scope);
    this.following.delete(name);
    if (this.following.size === 0)
      this.quote(value, formula.parameters ? `${name}(${args.map(describeValue).join(', ')})` : name);
    return value;
  }

  private quote(value: Value, spelling: string): void {
    const { name, template } = this.directive;
    if (value.kind !== 'symbol' && value.kind !== 'choice') return;
    const { quotes } = this.evaluator.conditions;
    const words = quotes.listTemplateWords(template?.text ?? '');
    // What a child's getter makes of its inputs is told in the words of the template under test.
    const isNamed = ({ label, foreign }: SymbolicValue): boolean =>
      Boolean(this.usage && !foreign) || listWords(label).every((word) => word === name || words.has(word));
    quotes.add(value, this.usage ? `${name}.${spelling}` : spelling, isNamed);
  }

  /** The member as something that varies. `suffix` is `()` for a signal's value. */
  private state(name: string, member: Member, suffix: string): SymbolicValue {
    return this.evaluator.symbols.symbol(`${this.path}.${name}${suffix}`, () => {
      const mutable = Boolean(this.isInput(name) || member.assigned);
      const bound = this.boundInputs.has(name);
      const start = (): Value => this.evaluateInitial(member) ?? known(undefined);
      const { label, reason, foreign, uncertain } = this.traits(name, member);
      return {
        label: label + suffix,
        reason,
        foreign,
        uncertain,
        shape: suffix ? member.shape?.returns : member.shape,
        initial: member.initial && !bound ? start : undefined,
        input: this.usage ? undefined : this.findInputName(name),
        mutable,
        readonly: member.readonly && !mutable && !member.signal,
        constant: member.constant && !mutable,
      };
    });
  }

  private traits(name: string, member: Member): SymbolTraits {
    const reason = `${name} has no constant initial value`;
    if (!this.usage) return { label: name, reason, shape: member.shape };
    // State that is computed from an input which this use fixes is not free, and its real values are not known.
    const fixedHere = (source: string): boolean =>
      this.isInput(source) && (this.boundInputs.get(source)?.value.kind ?? 'known') === 'known';
    const isChanged = member.intercepted || this.boundInputs.get(name)?.transform;
    const sources = [...(member.fedBy ?? []), ...(isChanged ? [name] : [])];
    const uncertain = this.directive.origin === 'library' || sources.some(fixedHere);
    return { label: `${this.directive.name}.${name}`, reason, shape: member.shape, foreign: true, uncertain };
  }
}
