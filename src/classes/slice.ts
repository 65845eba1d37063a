import { START_UP_HOOKS, type Routine, type Statement } from '../model/class';
import { literal, listOperands, type Expr } from '../model/expression';
import { getOrCreate, getOwn } from '../support/records';
import type { ClassFlow, Flow } from './flow';

/** As the target of a slice: all that the start-up does to attributes. */
export const ATTRIBUTES = '@';

/** The part of a start-up that one member, or the attributes, depend on. */
export interface Slice {
  /** The members whose values it works out. */
  members: ReadonlySet<string>;
  /** The names of the properties that it reads. */
  properties: ReadonlySet<string>;
  /** The routines that have a statement left. */
  routines: ReadonlyMap<string, Routine>;
}

const LEAVE: Statement = { kind: 'return', value: literal(undefined) };

class Slicer {
  readonly members = new Set<string>();
  readonly properties = new Set<string>();
  readonly routines = new Map<string, Routine>();
  /** For each routine, the variables that a kept statement reads. */
  private readonly live = new Map<string, Set<string>>();
  private hasGrown = false;

  constructor(
    private readonly classFlow: ClassFlow,
    private readonly flow: Flow,
    private readonly target: string,
  ) {
    this.want(target);
    do {
      this.hasGrown = false;
      for (const name of ['constructor', ...flow.setters, ...START_UP_HOOKS]) this.isCalled(name);
      for (const [name, live] of this.live) this.cutRoutine(name, live);
    } while (this.hasGrown);
  }

  /** Adds a member, with all that reading it reads. */
  private want(name: string): void {
    if (this.members.has(name)) return;
    this.members.add(name);
    this.hasGrown = true;
    const { classFlow } = this;
    const field = getOwn(classFlow.model.fields, name);
    if (field && this.isWanted(name)) this.need(field.initial);
    for (const key of [name, `get ${name}`, `transform ${name}`]) {
      const routine = classFlow.findRoutine(key);
      if (routine && classFlow.isSmall(routine)) this.needAll(routine.body ?? []);
    }
  }

  private needAll(body: Statement[]): void {
    for (const one of body) {
      if (one.kind === 'if') this.needAll([...one.yes, ...one.no]);
      if (one.kind === 'each') this.needAll(one.body);
      const expr = one.kind === 'if' ? one.test : one.kind === 'each' ? one.list : undefined;
      if (expr) this.need(expr);
      if (one.kind === 'local' || one.kind === 'return') this.need(one.value);
    }
  }

  private need(expr: Expr, live?: Set<string>): void {
    if (expr.kind === 'name' && expr.onThis) this.want(expr.name);
    else if (expr.kind === 'name' && live && !live.has(expr.name)) this.hasGrown = Boolean(live.add(expr.name));
    else if (expr.kind === 'read' && expr.key.kind === 'literal') this.properties.add(String(expr.key.value));
    for (const operand of listOperands(expr)) this.need(operand, live);
  }

  private isWanted(written: string): boolean {
    if (written.includes('@')) return this.target === ATTRIBUTES;
    return (
      written === '*' || written === this.target || (this.members.has(written) && !this.flow.unprompted.has(written))
    );
  }

  /** Whether a call of the routine writes anything that is wanted. If so, its body is cut too. */
  private isCalled(name: string): boolean {
    const routine = this.classFlow.findRoutine(name);
    if (!routine?.body || !this.classFlow.listWrites(routine).some((written) => this.isWanted(written))) return false;
    getOrCreate(this.live, name, () => new Set());
    return true;
  }

  private cutRoutine(name: string, live: Set<string>): void {
    const { parameters = [], body = [] } = this.classFlow.findRoutine(name) ?? {};
    this.routines.set(name, { parameters, body: this.cut(body, live, false) });
  }

  /** `hasMore` says that a kept statement comes after these, so that a `return` among them matters. */
  private cut(body: Statement[], live: Set<string>, hasMore: boolean): Statement[] {
    const kept: Statement[] = [];
    for (const statement of body.toReversed()) {
      const cut = this.cutStatement(statement, live, hasMore || kept.length > 0);
      if (cut) kept.unshift(cut);
    }
    return kept;
  }

  private cutStatement(one: Statement, live: Set<string>, hasMore: boolean): Statement | undefined {
    const keep = (statement: Statement, ...reads: (Expr | undefined)[]): Statement => {
      for (const expr of reads) if (expr) this.need(expr, live);
      return statement;
    };
    switch (one.kind) {
      case 'return':
        return hasMore ? LEAVE : undefined;
      case 'local':
        return live.has(one.name) ? keep(one, one.value) : undefined;
      case 'assign': {
        const hasSetter = !one.bySet && this.classFlow.findRoutine(`set ${one.member}`);
        const isKept = hasSetter ? this.isCalled(`set ${one.member}`) : this.isWanted(one.member);
        return isKept ? keep(one, one.value) : undefined;
      }
      case 'call':
        return this.isCalled(one.routine) ? keep(one, ...one.args) : undefined;
      case 'attribute':
        return this.target === ATTRIBUTES ? keep(one, one.element, one.name, one.value) : undefined;
      case 'if': {
        const [yes = [], no = []] = [one.yes, one.no].map((branch) => this.cut(branch, live, hasMore));
        return yes.length + no.length > 0 ? keep({ ...one, yes, no }, one.test) : undefined;
      }
      case 'each':
      case 'effect': {
        // A `return` in the body leaves only the callback.
        const body = this.cut(one.body, live, false);
        return body.length > 0 ? keep({ ...one, body }, one.kind === 'each' ? one.list : undefined) : undefined;
      }
    }
  }
}

export function sliceStartUp(classFlow: ClassFlow, flow: Flow, target: string): Slice {
  const { members, properties, routines } = new Slicer(classFlow, flow, target);
  return { members, properties, routines };
}
