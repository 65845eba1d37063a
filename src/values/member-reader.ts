import type { Flow } from '../classes/flow';
import type { Routine } from '../model/class';
import { getOwn } from '../support/records';
import { applyChanges } from './changes';
import type { ClassFacts } from './class-cache';
import type { Evaluator } from './evaluator';
import { Execution } from './execution';
import type { Instance } from './instance';
import { Scope } from './scope';
import { known, type Value } from './value';

/** Reads the members of a directive at one use, as its own code sees them. A member that code may write is unknown. */
export abstract class MemberReader {
  /** Tells the signals and methods that the start-up reads from those that are read after it. */
  protected abstract readonly stage: string;
  /** The routines and initialisers that are being worked out. */
  protected readonly running = new Set<Routine | string>();

  constructor(
    protected readonly evaluator: Evaluator,
    protected readonly instance: Instance,
    protected readonly facts: ClassFacts,
    readonly flow: Flow,
  ) {}

  /** The value of a field that nothing writes after the start-up. */
  protected abstract readSettled(name: string): Value;

  /** `this.name`. A signal or a method is something to call. */
  read = (name: string): Value => {
    const { facts, instance } = this;
    if (name === 'this') return instance.toValue();
    const getter = facts.flow.findRoutine(`get ${name}`);
    if (getter) return this.compute(`get ${name}`, getter, []);
    const isSignal = (getOwn(facts.model.queries, name) ?? getOwn(facts.model.fields, name))?.signal;
    if (isSignal) return instance.callable(`${this.stage} signal ${name}`, () => this.readStored(name));
    const routine = this.flow.later.has(name) ? undefined : facts.flow.findRoutine(name);
    return routine
      ? instance.callable(`${this.stage} method ${name}`, (args) => this.compute(name, routine, args))
      : this.readStored(name);
  };

  /** The value of a field, or of the signal in it. */
  readStored(name: string): Value {
    const { instance, facts } = this;
    const query = getOwn(facts.model.queries, name);
    if (query) return instance.surroundings.query(name, query);
    const hasKnownWriters = this.hasOnlyKnownWriters(name);
    const isFirstKnown = hasKnownWriters || (this.flow.outside.isAlone && !this.flow.later.has('*'));
    if (this.flow.unprompted.has(name) || !isFirstKnown) return instance.unknown(name);
    const settled = this.readSettled(name);
    if (this.isInjected(name)) return settled;
    const value = applyChanges(this.evaluator, instance, name, settled, facts.flow.mutations.list(name));
    return this.flow.later.has(name) || !hasKnownWriters
      ? this.evaluator.symbols.atFirst(value, instance.unknown(name))
      : value;
  }

  protected isInjected(name: string): boolean {
    return getOwn(this.facts.model.fields, name)?.initial.kind === 'inject';
  }

  /** A library's input is judged as the use gives it, whatever its package may write under a computed name. */
  protected hasOnlyKnownWriters(name: string): boolean {
    const { directive, boundInputs } = this.instance;
    if (this.isInjected(name)) return true;
    if (boundInputs.has(name)) return directive.origin === 'library' || !this.flow.later.has('*');
    return !this.flow.later.has('*') && !this.facts.flow.assignedOutside.has(name);
  }

  /** What the use binds, after the input's transform. */
  protected readInput(name: string): Value | undefined {
    const { instance, facts } = this;
    const bound = instance.boundInputs.get(name);
    if (!bound) return undefined;
    const value = instance.surroundings.readInput(name);
    const transform = bound.transform ?? getOwn(facts.model.fields, name)?.transform;
    if (!transform) return value;
    if (transform !== 'other') return this.evaluator.unary(transform, value);
    const routine = facts.flow.findRoutine(`transform ${name}`);
    return routine ? this.compute(`transform ${name}`, routine, [value]) : instance.unknown(name);
  }

  protected readInitial(name: string): Value {
    const { instance, running } = this;
    const { fields, isPartial } = this.facts.model;
    const field = getOwn(fields, name);
    if (!field) return isPartial ? instance.unknown(name) : known(undefined);
    if (running.has(name) || (field.isBuildFlag && !instance.isInput(name))) return instance.unknown(name);
    running.add(name);
    const value = this.evaluator.evaluate(field.initial, this.createScope(''));
    running.delete(name);
    return value;
  }

  protected createScope(key: string): Scope {
    const scope = new Scope(this.instance, key);
    scope.readMember = this.read;
    return scope;
  }

  protected nameCall(name: string, args: Value[]): string {
    return `${name}(${args.map((one) => this.evaluator.symbols.keyOf(one)).join()})`;
  }

  /** The result of a call in an expression. What the routine writes is in `flow.later`. */
  compute(name: string, routine: Routine, args: Value[]): Value {
    const key = this.nameCall(name, args);
    if (!routine.body || this.running.has(routine) || !this.facts.flow.isSmall(routine))
      return this.instance.unknown(key);
    return this.remember(key, () => {
      this.running.add(routine);
      const value = new Execution(this.evaluator, this.createScope(key)).run(routine, args);
      this.running.delete(routine);
      return value;
    });
  }

  protected remember(_key: string, compute: () => Value): Value {
    return compute();
  }
}
