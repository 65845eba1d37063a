import { START_UP_HOOKS, type ClassModel, type Footprint, type Routine, type Statement } from '../model/class';
import { someOperand, type Expr } from '../model/expression';
import { collectReachable, getOrCreate, getOwn } from '../support/records';
import { MutationIndex } from './mutations';

/** A call in an expression is followed if it reaches no more statements than this. */
const MAX_STATEMENTS = 40;

/** Routines that Angular calls, or that only other routines can. A form control is taken to be enabled. */
const NOT_PUBLIC = /^(constructor$|ngOnDestroy$|setDisabledState$|super |set |transform )/;

const NOTHING: Footprint = { writes: [], calls: [] };

function countStatements(body: Statement[]): number {
  const countInside = (one: Statement): number =>
    one.kind === 'if' ? countStatements([...one.yes, ...one.no]) : 'body' in one ? countStatements(one.body) : 0;
  return body.reduce((sum, one) => sum + 1 + countInside(one), 0);
}

/** What the template around a use, and the other directives there, do to a directive. */
export interface OutsideUse {
  /** Members that an event handler writes. */
  writes: string[];
  /** Members that other code may write at any time, even before the first render. */
  overwrites: string[];
  calls: string[];
  /** No other directive of its library is around it, on its element or in its content. */
  isAlone?: boolean;
}

export const NO_OUTSIDE_USE: OutsideUse = { writes: [], overwrites: [], calls: [] };
export const ALONE: OutsideUse = { ...NO_OUTSIDE_USE, isAlone: true };

/** When a class writes to what, at one kind of use. */
export interface Flow {
  /** The setters that Angular calls. */
  setters: string[];
  /** What its constructor, setters and hooks write before the first render. */
  atStartUp: ReadonlySet<string>;
  /** What may be written at any time, or by code that is not followed. */
  later: ReadonlySet<string>;
  /**
   * The part of `later` that may be written with no event or call from the application, as by a subscription. A library's
   * other members still have their first values as it first renders.
   */
  unprompted: ReadonlySet<string>;
  /** The part of `later` that other classes may write before the first render too. */
  overwritten: ReadonlySet<string>;
  /** The members in `later` that are only ever given one literal, with its spelling. */
  resetTo: ReadonlyMap<string, string>;
  /** The routines that may run at any time. */
  late: Routine[];
  outside: OutsideUse;
  /** The start-up writes some attribute. */
  settlesAttributes: boolean;
}

/** What can be told of a class without a use: which routines reach which, and who writes each member. */
export class ClassFlow {
  readonly mutations: MutationIndex;
  readonly assignedOutside: ReadonlySet<string>;
  private readonly flows = new Map<string, Flow>();
  private readonly small = new Map<Routine, boolean>();
  private readonly writing = new Map<Routine, string[]>();
  private readonly routines: ReadonlyMap<string, Routine>;
  private readonly entryPoints: Routine[];
  private readonly written: ReadonlySet<string>;

  constructor(readonly model: ClassModel) {
    this.routines = new Map(Object.entries(model.routines));
    this.assignedOutside = new Set(model.assignedOutside);
    const all = [...this.routines.values(), model.handlers];
    const footprints = all.flatMap(({ followed = NOTHING, unfollowed = NOTHING }) => [followed, unfollowed]);
    const named = new Set(footprints.flatMap(({ calls }) => calls));
    const isCalledOutside = (name: string): boolean =>
      name.startsWith('set ')
        ? this.assignedOutside.has(name.slice(4))
        : !(named.has(name) || NOT_PUBLIC.test(name) || START_UP_HOOKS.includes(name));
    this.entryPoints = [model.handlers, ...this.findAll([...this.routines.keys()].filter(isCalledOutside))];
    const setters = [...this.routines.keys()].filter((name) => name.startsWith('set '));
    this.mutations = new MutationIndex(
      model,
      this.reachAll(this.findAll(['constructor', ...setters, ...START_UP_HOOKS])),
    );
    this.written = new Set([...footprints.flatMap(({ writes }) => writes), ...this.mutations.sharedSignals]);
  }

  /** `super.x()` in a class that does not override `x` calls the inherited one. */
  findRoutine(name: string): Routine | undefined {
    const { routines } = this;
    return (
      routines.get(name) ??
      (name.startsWith('super ') ? routines.get(name.replace(/^super \S+ (?!constructor$)/, '')) : undefined)
    );
  }

  private findAll(names: string[]): Routine[] {
    return names.flatMap((name) => this.findRoutine(name) ?? []);
  }

  private listCallees({ calls, writes }: Footprint = NOTHING): Routine[] {
    return this.findAll([...calls, ...calls.map((name) => `get ${name}`), ...writes.map((name) => `set ${name}`)]);
  }

  private reachFollowed(start: Routine[]): Routine[] {
    return [...collectReachable(start, ({ followed }) => this.listCallees(followed))];
  }

  private reachAll(start: Routine[]): Set<Routine> {
    return collectReachable(start, ({ followed, unfollowed }) => [
      ...this.listCallees(followed),
      ...this.listCallees(unfollowed),
    ]);
  }

  isSmall(routine: Routine): boolean {
    const count = (): number =>
      [...this.reachAll([routine])].reduce((sum, { body = [] }) => sum + countStatements(body), 0);
    return getOrCreate(this.small, routine, () => count() <= MAX_STATEMENTS);
  }

  /** What a call of the routine writes in code that is followed. */
  listWrites(routine: Routine): string[] {
    return getOrCreate(this.writing, routine, () => [
      ...new Set(this.reachFollowed([routine]).flatMap(({ followed = NOTHING }) => followed.writes)),
    ]);
  }

  /** Whether any code of the class or its template gives the member another value. */
  isReplaced(name: string): boolean {
    return this.written.has(name);
  }

  /** Whether any such code replaces the member, or changes its value in place. */
  isWritten(name: string): boolean {
    return this.written.has(name) || this.mutations.list(name).some(({ kind }) => kind === 'change');
  }

  /** What the constructor or `ngOnInit` always gives a member, or else its initialiser. */
  findInitial(name: string): Expr | undefined {
    const search = (routine: string): Expr | null | undefined => {
      for (const one of this.findRoutine(routine)?.body?.toReversed() ?? []) {
        const isLocal = (expr: Expr): boolean => expr.kind === 'name' && !expr.onThis;
        if (one.kind === 'assign' && one.member === name) return someOperand(one.value, isLocal) ? null : one.value;
        const inherited = one.kind === 'call' && one.routine.startsWith('super ') && one.routine !== routine;
        const found = inherited && this.routines.has(one.routine) ? search(one.routine) : undefined;
        if (found !== undefined) return found;
      }
      return undefined;
    };
    const [assigned] = this.written.has(name)
      ? ['ngOnInit', 'constructor'].map(search).filter((one) => one !== undefined)
      : [];
    return assigned === undefined ? getOwn(this.model.fields, name)?.initial : (assigned ?? undefined);
  }

  /** `given` are the members that Angular sets at this use. */
  trace(given: Iterable<string>, outside: OutsideUse): Flow {
    const setters = [...given, ...Object.keys(this.model.queries)]
      .map((name) => `set ${name}`)
      .filter((name) => this.routines.has(name));
    const isPlain = outside === NO_OUTSIDE_USE || outside === ALONE;
    const key = isPlain ? `${outside.isAlone} ${setters}` : JSON.stringify([setters, outside]);
    return getOrCreate(this.flows, key, () => this.createFlow(setters, outside));
  }

  private listUnprompted(later: Set<string>, early: Routine[], late: Routine[], outside: OutsideUse): Set<string> {
    const { calledOutside } = this.model;
    if (!calledOutside) return later;
    const isRead = (name: string): boolean =>
      name.startsWith('get ') ||
      (name.startsWith('set ') && !outside.isAlone && this.assignedOutside.has(name.slice(4)));
    const starts = [
      ...this.findAll([...(outside.isAlone ? [] : calledOutside), ...[...this.routines.keys()].filter(isRead)]).filter(
        (one) => late.includes(one),
      ),
      ...this.listCallees({ calls: [], writes: outside.overwrites }),
      ...early.flatMap(({ unfollowed }) => this.listCallees(unfollowed)),
    ];
    const reached = [...this.reachAll(starts)].flatMap(({ followed, unfollowed }) => [followed, unfollowed]);
    const footprints = [...reached, ...early.map(({ unfollowed }) => unfollowed)];
    const names = [
      ...footprints.flatMap((one) => one?.writes ?? []),
      ...outside.overwrites,
      ...this.mutations.sharedSignals,
    ];
    return new Set(names.filter((name) => later.has(name)));
  }

  private createFlow(setters: string[], outside: OutsideUse): Flow {
    const { fields, queries } = this.model;
    const early = this.reachFollowed(this.findAll(['constructor', ...setters, ...START_UP_HOOKS]));
    const fromOutside = [...outside.writes, ...outside.overwrites];
    const late = [
      ...this.reachAll([
        ...this.entryPoints,
        ...this.listCallees({ calls: outside.calls, writes: fromOutside }),
        ...early.flatMap(({ unfollowed }) => this.listCallees(unfollowed)),
      ]),
    ];
    const atAnyTime = [...fromOutside, ...this.mutations.sharedSignals];
    const writers = [
      ...late.map((routine) => ({ routine, writes: routine.followed?.writes ?? [] })),
      ...[...early, ...late].map((routine) => ({ routine, writes: routine.unfollowed?.writes ?? [] })),
    ];
    const stored = new Map<string, Set<string | undefined>>(atAnyTime.map((name) => [name, new Set([undefined])]));
    for (const { routine, writes } of writers) {
      for (const name of writes) {
        const stores = routine.mutations?.filter(({ kind, member }) => kind === 'store' && member === name) ?? [];
        const values = getOrCreate(stored, name, () => new Set());
        for (const { key } of stores.length > 0 ? stores : [{ key: undefined }]) values.add(key);
      }
    }
    // `set` on an injected object or on a query's result leaves the member as it is.
    for (const name of stored.keys())
      if (getOwn(fields, name)?.initial.kind === 'inject' || getOwn(queries, name)) stored.delete(name);

    const later = new Set(stored.keys());
    const resetTo = new Map(
      [...stored].flatMap(([name, [only, ...others]]) =>
        only === undefined || others.length > 0 ? [] : [[name, only] as const],
      ),
    );
    const atStartUp = new Set(early.flatMap(({ followed = NOTHING }) => followed.writes));
    const unprompted = this.listUnprompted(later, early, late, outside);
    // What the start-up gives an attribute is the best guess, whatever later code does.
    const settlesAttributes = [...atStartUp].some((name) => name.includes('@'));
    const overwritten = new Set(outside.overwrites);
    return { setters, atStartUp, later, unprompted, overwritten, resetTo, late, outside, settlesAttributes };
  }
}
