import type { Query } from '../model/code';
import type { Input, LinkedDirective, Member } from '../model/directive';
import type { Injection } from '../model/expression';
import { getOwn, getOrCreate } from '../support/records';
import { ClassObject } from './class-object';
import type { Evaluator } from './evaluator';
import { findReferencedElement, queryContent } from './queries';
import { Scope } from './scope';
import type { Site } from './site';
import type { SymbolTraits } from './symbols';
import { known, restsOn, type SymbolicValue, type Value } from './value';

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
  /** What it has asked about its use, with the answers. */
  private readonly questions = new Map<
    string,
    { ask(instance: Instance, site: Site): Value | undefined; answer?: Value }
  >();
  private classObject?: ClassObject;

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

  member(name: string): Value {
    const { directive } = this;
    if (directive.isDescription)
      return this.ask(`written ${name}`, (_, site) => site.readWritten(name)) ?? this.unknown(name);
    if (directive.origin === 'library' && this.object) return this.object.read(name);
    return getOrCreate(this.members, name, () => {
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
    });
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

  private ask(key: string, ask: (instance: Instance, site: Site) => Value | undefined): Value | undefined {
    const site = this.usage?.site;
    return site && getOrCreate(this.questions, key, () => ({ ask, answer: ask(this, site) })).answer;
  }

  /** Whether `other` would get the same answers about its use, so that it can share this one's plan. */
  isAnsweredLike(other: Instance): boolean {
    const { symbols } = this.evaluator;
    const spell = (answer: Value | undefined): string => (answer ? symbols.keyOf(answer) : '');
    return [...this.questions].every(([key, { ask, answer }]) => spell(other.ask(key, ask)) === spell(answer));
  }

  isOverwritten(member: string): boolean {
    return (
      this.ask(`overwritten ${member}`, (instance, site) =>
        site.mayOverwrite(instance, member) ? known(true) : undefined,
      ) !== undefined
    );
  }

  inject(injection: Injection): Value {
    const { token, isAttribute, optional } = injection;
    if (token === 'ElementRef' && !isAttribute) return this.toElement();
    const answer = this.ask(JSON.stringify(injection), (_, site) =>
      isAttribute ? site.readStatic(token) : site.inject(injection),
    );
    return answer ?? this.unknown(token, !optional);
  }

  /** One symbol stands for both the `ElementRef` and its `nativeElement`. */
  private toElement(): SymbolicValue {
    const symbol = this.unknown('ElementRef', true);
    const node = this.usage?.site.node;
    if (node?.kind !== 'element') return symbol;
    const readAttribute = ([name]: Value[]): Value | undefined =>
      name?.kind === 'known'
        ? this.ask(`attribute ${name.value}`, (_, site) => site.findFixedAttribute(String(name.value)))
        : undefined;
    symbol.element = { node };
    symbol.read = (name) => {
      if (name === 'nativeElement') return symbol;
      if (name === 'tagName' || name === 'nodeName')
        return this.ask('tag', (_, site) =>
          site.node.kind === 'element' ? known(site.node.tag.toUpperCase()) : undefined,
        );
      if (name !== 'getAttribute' && name !== 'hasAttribute') return undefined;
      return this.callable(name, (args) => {
        const value =
          readAttribute(args) ?? this.unknown(`attribute ${args.map((one) => this.evaluator.symbols.keyOf(one))}`);
        return name === 'getAttribute' ? value : this.evaluator.binary('!==', value, known(null));
      });
    };
    return symbol;
  }

  query(name: string, query: Query): Value {
    if (query.of === 'content')
      return (
        this.ask(`query ${name}`, (instance, site) => queryContent(site, query, instance.unknown(name))) ??
        this.unknown(name)
      );
    const template = this.findOwnTemplate(query);
    if (template) return template;
    const nodes = this.directive.template?.view.nodes ?? [];
    const found = query.first && query.references ? findReferencedElement(nodes, query.references) : undefined;
    const symbol = this.unknown(name, found?.isStatic || !query.first);
    if (found)
      Object.assign(symbol, {
        element: { node: found.node },
        read: (key: string) => (key === 'nativeElement' ? symbol : undefined),
      });
    return symbol;
  }

  /** What a view query finds if it names a template that is always declared. */
  private findOwnTemplate({ of, first, references = [], read = 'TemplateRef' }: Query): Value | undefined {
    const { view } = this;
    const [node] = references.flatMap((name) => view?.locals.get(name)?.template ?? []);
    return view && node && of === 'view' && first && read === 'TemplateRef'
      ? { kind: 'template', node, scope: view }
      : undefined;
  }

  private findInputName(member: string): string | undefined {
    const { inputs } = this.directive;
    for (const name in inputs) if (inputs[name]?.member === member) return name;
    return undefined;
  }

  private isInput(name: string): boolean {
    return this.findInputName(name) !== undefined;
  }

  /** What the use settles a member of the project's own class to. Its other members are free state. */
  private given(name: string, member: Member): Value | undefined {
    const { object, directive } = this;
    const query = getOwn(directive.code?.queries, name);
    if (!object) return query && !member.assigned ? this.findOwnTemplate(query) : undefined;
    if (query && !member.formula && !member.assigned) return this.query(name, query);
    if (this.isOverwritten(name)) return this.unknown(name);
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

  private follow(
    name: string,
    { parameters = [], body }: NonNullable<Member['formula']>,
    args: Value[],
  ): Value | undefined {
    if (this.following.has(name) || this.following.size > 8 || args.length < parameters.length) return undefined;
    const scope = new Scope(this, this.path);
    parameters.forEach((parameter, index) => scope.locals.set(parameter, { value: args[index] }));
    this.following.add(name);
    const value = this.evaluator.evaluate(body, scope);
    this.following.delete(name);
    return value;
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
    // State that follows from an input which this use fixes can only take the values that go with it.
    const fixedHere = (source: string): boolean =>
      this.isInput(source) && (this.boundInputs.get(source)?.value.kind ?? 'known') === 'known';
    const isChanged = member.intercepted || this.boundInputs.get(name)?.transform;
    const sources = [...(member.fedBy ?? []), ...(isChanged ? [name] : [])];
    const uncertain = this.directive.origin === 'library' || sources.some(fixedHere);
    return { label: `${this.directive.name}.${name}`, reason, shape: member.shape, foreign: true, uncertain };
  }
}
