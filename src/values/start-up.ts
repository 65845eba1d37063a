import type { Flow } from '../classes/flow';
import { ATTRIBUTES, type Slice } from '../classes/slice';
import { START_UP_HOOKS } from '../model/class';
import type { ElementNode } from '../model/view';
import { getOwn } from '../support/records';
import type { ClassFacts } from './class-cache';
import type { Evaluator } from './evaluator';
import { Execution, type Changes } from './execution';
import { TRUE, type Formula } from './formula';
import type { Instance } from './instance';
import { MemberReader } from './member-reader';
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

/** What a start-up leaves in one member, or what it does to attributes. */
export interface Outcome {
  value?: Value;
  writes: AttributeWrite[];
}

/** Follows one slice of the constructor, the bound inputs' setters and the lifecycle hooks, in Angular's order. */
export class StartUp extends MemberReader implements Changes {
  protected readonly stage = 'starting';
  private phase: Phase = 'constructor';
  private readonly store = new Map<string, Value>();
  private readonly writes: AttributeWrite[] = [];
  private readonly scheduled: (() => void)[] = [];
  private calls = 0;

  constructor(
    evaluator: Evaluator,
    instance: Instance,
    facts: ClassFacts,
    flow: Flow,
    private readonly slice: Slice,
  ) {
    super(evaluator, instance, facts, flow);
  }

  run(target: string): Outcome {
    const { instance, slice } = this;
    this.call('constructor', () => [], TRUE);
    this.phase = 'beforeView';
    for (const name of instance.boundInputs.keys()) {
      this.store.delete(name);
      this.call(`set ${name}`, () => [this.readInput(name) ?? known(undefined)], TRUE);
    }
    for (const hook of START_UP_HOOKS) {
      if (hook === 'ngOnChanges' && instance.boundInputs.size === 0) continue;
      if (hook === 'ngAfterViewInit') this.phase = 'afterView';
      if (hook === 'ngAfterContentInit')
        for (const name of Object.keys(this.facts.model.queries))
          if (slice.routines.has(`set ${name}`)) this.call(`set ${name}`, () => [this.readStored(name)], TRUE);
      this.call(hook, () => (hook === 'ngOnChanges' ? [this.listChanges()] : []), TRUE);
    }
    for (const run of this.scheduled) run();
    return target === ATTRIBUTES ? { writes: this.writes } : { value: this.readSettled(target), writes: [] };
  }

  /** The argument of `ngOnChanges`. */
  private listChanges(): Value {
    const { instance, slice } = this;
    const describe = (name: string): [string, Value] => {
      const fields = new Map<string, Value>([
        ['firstChange', known(true)],
        ['isFirstChange', instance.callable('isFirstChange', () => known(true))],
      ]);
      if (slice.properties.has('currentValue')) fields.set('currentValue', this.readInput(name) ?? known(undefined));
      return [name, { kind: 'record', fields }];
    };
    return { kind: 'record', fields: new Map([...instance.boundInputs.keys()].map(describe)) };
  }

  override readStored(name: string): Value {
    const isQuery = getOwn(this.facts.model.queries, name);
    return isQuery && this.phase === 'constructor' ? known(undefined) : super.readStored(name);
  }

  protected readSettled(name: string): Value {
    const { store } = this;
    const mayBeOverwritten =
      this.calls > MAX_CALLS ? this.flow.atStartUp.has(name) : store.has('*') && !this.isInjected(name);
    if (mayBeOverwritten) return this.instance.unknown(name);
    return (
      store.get(name) ?? (this.phase === 'constructor' ? undefined : this.readInput(name)) ?? this.readInitial(name)
    );
  }

  call(name: string, getArguments: () => Value[], condition: Formula): void {
    const { running } = this;
    const routine = this.slice.routines.get(name);
    if (!routine || running.has(routine) || ++this.calls > MAX_CALLS) return;
    const args = getArguments();
    running.add(routine);
    new Execution(this.evaluator, this.createScope(this.nameCall(name, args)), this).run(routine, args, condition);
    running.delete(routine);
  }

  assign({ member, bySet }: { member: string; bySet?: boolean }, getValue: () => Value, condition: Formula): void {
    const { flow, model } = this.facts;
    if (!bySet && flow.findRoutine(`set ${member}`)) return this.call(`set ${member}`, () => [getValue()], condition);
    const isFollowed = member !== '*' && Boolean(bySet) === Boolean(getOwn(model.fields, member)?.signal);
    const value = isFollowed ? getValue() : this.instance.unknown(member);
    this.store.set(
      member,
      condition === TRUE ? value : this.evaluator.symbols.choice(condition, value, this.readSettled(member)),
    );
  }

  setAttribute(elements: Value, name: Value, value: Value, isOnHost: boolean, outer: Formula): void {
    const { symbols, conditions } = this.evaluator;
    const { instance, phase, writes } = this;
    for (const { condition, value: element } of symbols.listArms(elements, outer)) {
      const node = element.kind === 'symbol' ? element.element?.node : undefined;
      const write = { name, value, condition, phase };
      if (node) writes.push({ ...write, node: node === instance.usage?.site.node ? undefined : node });
      else if (isOnHost && element.kind === 'symbol') {
        const isItsElement = conditions.truthy(instance.unknown('its element'));
        writes.push({ ...write, condition: symbols.logic.and(condition, isItsElement) });
      }
    }
  }

  schedule(run: () => void): void {
    this.scheduled.push(run);
  }
}
