import { START_UP_HOOKS, type ClassCode, type Routine } from '../model/class';
import type { ElementNode } from '../model/view';
import { getOrCreate, getOwn } from '../support/records';
import type { ClassFlow, Flow } from '../classes/flow';
import type { Evaluator } from './evaluator';
import { Execution, type Changes } from './execution';
import { TRUE, type Formula } from './formula';
import type { Instance } from './instance';
import { Scope } from './scope';
import { known, type Value } from './value';

/** Calls that one object may make as it starts. Past that, all that its start-up writes is unknown. */
const MAX_CALLS = 400;

export type Phase = 'constructor' | 'beforeView' | 'afterView';

/** A call of `setAttribute` or `removeAttribute` before the first render. */
export interface AttributeWrite {
  /** An element of the directive's view. Without it, the host. */
  node?: ElementNode;
  name: Value;
  /** `null` removes it. */
  value: Value;
  condition: Formula;
  /** Angular applies bindings between these phases, and the last write wins. */
  phase: Phase;
}

/**
 * The members of a directive at one use, as its code leaves them for the first render: the constructor, the inputs
 * that this use binds and the lifecycle hooks are followed in Angular's order. What may change later is unknown.
 */
export class ClassObject implements Changes {
  readonly flow: Flow;
  private phase: Phase | 'waiting' | 'started' = 'waiting';
  private readonly store = new Map<string, Value>();
  private readonly results = new Map<string, Value>();
  private readonly attributeWrites: AttributeWrite[] = [];
  private readonly scheduled: (() => void)[] = [];
  private running = new Set<Routine | string>();
  private calls = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly instance: Instance,
    private readonly code: ClassCode,
    private readonly classFlow: ClassFlow,
  ) {
    this.flow = classFlow.trace([...instance.boundInputs.keys()]);
  }

  /** `this.name`. A signal or a method is something to call. */
  read = (name: string): Value => {
    const { code, instance } = this;
    const getter = this.classFlow.findRoutine(`get ${name}`);
    if (getter) return this.compute(`get ${name}`, getter, []);
    const isSignal = (getOwn(code.queries, name) ?? getOwn(code.fields, name))?.signal;
    if (isSignal) return instance.callable(`signal ${name}`, () => this.readStored(name));
    const routine =
      this.flow.later.has(name) && !code.handled.includes(name) ? undefined : this.classFlow.findRoutine(name);
    return routine
      ? instance.callable(`method ${name}`, (args) => this.compute(name, routine, args))
      : this.readStored(name);
  };

  /** The value of a field, or of the signal in it. */
  readStored(name: string): Value {
    const { instance, flow, store } = this;
    const query = getOwn(this.code.queries, name);
    if (query) return this.phase === 'constructor' ? known(undefined) : instance.surroundings.query(name, query);
    if (!this.isSettled(name)) return instance.unknown(name);
    if (flow.atStartUp.has(name) || flow.atStartUp.has('*')) this.start();
    const isInjected = getOwn(this.code.fields, name)?.initial.kind === 'inject';
    const mayBeOverwritten = this.calls > MAX_CALLS ? flow.atStartUp.has(name) : store.has('*') && !isInjected;
    if (mayBeOverwritten) return instance.unknown(name);
    return (
      store.get(name) ?? (this.phase === 'constructor' ? undefined : this.readInput(name)) ?? this.readInitial(name)
    );
  }

  listAttributeWrites(): AttributeWrite[] {
    if (!this.flow.settlesAttributes) return [];
    this.start();
    return this.attributeWrites;
  }

  private isSettled(name: string): boolean {
    const { later } = this.flow;
    if (later.has(name) || this.instance.surroundings.isOverwritten(name)) return false;
    if (this.instance.boundInputs.has(name) || getOwn(this.code.fields, name)?.initial.kind === 'inject') return true;
    return !later.has('*') && !this.classFlow.assignedOutside.has(name);
  }

  private readInput(name: string): Value | undefined {
    const bound = this.instance.boundInputs.get(name);
    const transform = bound?.transform ?? getOwn(this.code.fields, name)?.transform;
    if (!bound || !transform) return bound?.value;
    if (transform !== 'other') return this.evaluator.unary(transform, bound.value);
    const routine = this.classFlow.findRoutine(`transform ${name}`);
    return routine ? this.compute(`transform ${name}`, routine, [bound.value]) : this.instance.unknown(name);
  }

  private readInitial(name: string): Value {
    const { instance, running } = this;
    const field = getOwn(this.code.fields, name);
    if (!field) return this.code.isPartial ? instance.unknown(name) : known(undefined);
    if (running.has(name)) return instance.unknown(name);
    running.add(name);
    const value = this.evaluator.evaluate(field.initial, this.createScope(''));
    running.delete(name);
    return value;
  }

  private createScope(key: string): Scope {
    const scope = new Scope(this.instance, key);
    scope.readMember = this.read;
    return scope;
  }

  private nameCall(name: string, args: Value[]): string {
    return `${name}(${args.map((one) => this.evaluator.symbols.keyOf(one)).join()})`;
  }

  /** The result of a call in an expression. What the routine writes is in `flow.later`. */
  private compute(name: string, routine: Routine, args: Value[]): Value {
    const key = this.nameCall(name, args);
    if (!routine.body || this.running.has(routine) || !this.classFlow.isSmall(routine))
      return this.instance.unknown(key);
    const run = (): Value => {
      this.running.add(routine);
      const value = new Execution(this.evaluator, this.createScope(key)).run(routine, args);
      this.running.delete(routine);
      return value;
    };
    return this.phase === 'waiting' || this.phase === 'started' ? getOrCreate(this.results, key, run) : run();
  }

  private start(): void {
    if (this.phase !== 'waiting') return;
    const { instance, code } = this;
    // The read that starts the object may be inside a getter that the start-up needs too.
    const interrupted = this.running;
    this.running = new Set();
    this.phase = 'constructor';
    this.call('constructor', () => [], TRUE);
    this.phase = 'beforeView';
    const changes = new Map<string, Value>();
    for (const name of instance.boundInputs.keys()) {
      const value = this.readInput(name) ?? known(undefined);
      this.store.delete(name);
      this.call(`set ${name}`, () => [value], TRUE);
      changes.set(name, {
        kind: 'record',
        fields: new Map([
          ['currentValue', value],
          ['firstChange', known(true)],
          ['isFirstChange', instance.callable('isFirstChange', () => known(true))],
        ]),
      });
    }
    for (const hook of START_UP_HOOKS) {
      if (hook === 'ngOnChanges' && changes.size === 0) continue;
      if (hook === 'ngAfterViewInit') this.phase = 'afterView';
      if (hook === 'ngAfterContentInit')
        for (const [name, query] of Object.entries(code.queries))
          this.call(`set ${name}`, () => [instance.surroundings.query(name, query)], TRUE);
      this.call(hook, () => [{ kind: 'record', fields: changes }], TRUE);
    }
    for (const run of this.scheduled) run();
    this.phase = 'started';
    this.running = interrupted;
  }

  call(name: string, getArguments: () => Value[], condition: Formula): void {
    const { classFlow, running } = this;
    const routine = classFlow.findRoutine(name);
    if (!routine?.body || running.has(routine)) return;
    const matters = classFlow
      .listWrites(routine)
      .some((written) => written.includes('@') || !this.flow.later.has(written));
    if (!matters || ++this.calls > MAX_CALLS) return;
    const args = getArguments();
    running.add(routine);
    new Execution(this.evaluator, this.createScope(this.nameCall(name, args)), this).run(routine, args, condition);
    running.delete(routine);
  }

  assign({ member, bySet }: { member: string; bySet?: boolean }, getValue: () => Value, condition: Formula): void {
    if (!bySet && this.classFlow.findRoutine(`set ${member}`))
      return this.call(`set ${member}`, () => [getValue()], condition);
    if (this.flow.later.has(member)) return;
    const isFollowed = member !== '*' && Boolean(bySet) === Boolean(getOwn(this.code.fields, member)?.signal);
    const value = isFollowed ? getValue() : this.instance.unknown(member);
    this.store.set(
      member,
      condition === TRUE ? value : this.evaluator.symbols.choice(condition, value, this.readStored(member)),
    );
  }

  setAttribute(elements: Value, name: Value, value: Value, isOnHost: boolean, outer: Formula): void {
    const { symbols, conditions } = this.evaluator;
    const phase = this.phase === 'waiting' || this.phase === 'started' ? 'afterView' : this.phase;
    for (const { condition, value: element } of symbols.listArms(elements, outer)) {
      const node = element.kind === 'symbol' ? element.element?.node : undefined;
      const write = { name, value, condition, phase } as const;
      if (node)
        this.attributeWrites.push({ ...write, node: node === this.instance.usage?.site.node ? undefined : node });
      else if (isOnHost && element.kind === 'symbol')
        this.attributeWrites.push({
          ...write,
          condition: symbols.logic.and(condition, conditions.truthy(this.instance.unknown('its element'))),
        });
    }
  }

  schedule(run: () => void): void {
    this.scheduled.push(run);
  }
}
