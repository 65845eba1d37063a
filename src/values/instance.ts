import type { Input, LinkedDirective } from '../model/directive';
import { getOwn, getOrCreate } from '../support/records';
import type { ClassFacts } from './class-cache';
import { ClassObject } from './class-object';
import type { Evaluator } from './evaluator';
import type { Scope } from './scope';
import type { Site } from './site';
import { StateMembers } from './state-members';
import { Surroundings } from './surroundings';
import type { SymbolicValue, Value } from './value';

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
  private unknowns?: Map<string, SymbolicValue>;
  private classObject?: ClassObject;
  private stateMembers?: StateMembers;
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

  get facts(): ClassFacts | undefined {
    const { model } = this.directive;
    return model && this.evaluator.classes.of(model);
  }

  /** The members that its code and this use fix. */
  get object(): ClassObject | undefined {
    const facts = this.classObject || !this.usage ? undefined : this.facts;
    if (!facts) return this.classObject;
    const flow = facts.flow.trace(this.boundInputs.keys(), this.surroundings.outsideUse);
    return (this.classObject = new ClassObject(this.evaluator, this, facts, flow));
  }

  get surroundings(): Surroundings {
    return (this.ownSurroundings ??= new Surroundings(this.evaluator, this));
  }

  /** A member as a template reads it. What is not fixed is unknown in a library, and state to be tried in the project. */
  member(name: string): Value {
    const { directive } = this;
    if (directive.isDescription) return this.surroundings.readWritten(name);
    if (directive.origin === 'library' && this.object) return this.object.read(name);
    return (this.stateMembers ??= new StateMembers(this.evaluator, this)).read(name);
  }

  /** Something in the class's code that cannot be worked out. No finding may rest on it. */
  unknown(key: string, isObject?: boolean): SymbolicValue {
    const { name } = this.directive;
    const marked = (isObject ? '!' : '?') + key;
    return getOrCreate((this.unknowns ??= new Map<string, SymbolicValue>()), marked, () =>
      this.evaluator.symbols.symbol(this.path + marked, () => ({
        label: `${name}.${/^[\w$]+$/.test(key) ? key : '…'}`,
        reason: `the code of ${name} decides it`,
        foreign: true,
        uncertain: true,
        isObject,
      })),
    );
  }

  /** The key that `unknown` has made a symbol for. */
  findUnknownKey(symbol: SymbolicValue): string | undefined {
    for (const [marked, one] of this.unknowns ?? []) if (one === symbol) return marked.slice(1);
    return undefined;
  }

  /** A part of a member that a handler changes. It can have any value. */
  free(label: string): SymbolicValue {
    const { name } = this.directive;
    return this.evaluator.symbols.symbol(`${this.path} changed ${label}`, () => ({
      label: `${name}.${label}`,
      reason: `the code of ${name} changes it`,
      foreign: true,
      mutable: true,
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
    return Object.assign(symbol, {
      read: (name: string) => this.member(name),
      template: this.usage?.site.toTemplate(),
    });
  }

  /** The name under which a template binds a member. */
  findInputName(member: string): string | undefined {
    const { inputs } = this.directive;
    for (const name in inputs) if (inputs[name]?.member === member) return name;
    return undefined;
  }

  isInput = (member: string): boolean => this.findInputName(member) !== undefined;
}
