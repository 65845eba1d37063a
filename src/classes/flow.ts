import { START_UP_HOOKS, type ClassCode, type Footprint, type Routine, type Statement } from '../model/class';
import { getOrCreate, getOwn } from '../support/records';

/** A call in an expression is followed if it reaches no more statements than this. */
const MAX_STATEMENTS = 40;

/** Routines that Angular calls, or that only other routines can. A form control is taken to be enabled. */
const NOT_PUBLIC = /^(constructor$|ngOnDestroy$|setDisabledState$|super |set |transform )/;

const NOTHING: Footprint = { writes: [], calls: [] };

function countStatements(body: Statement[]): number {
  return body.reduce(
    (sum, one) =>
      sum +
      1 +
      (one.kind === 'if'
        ? countStatements(one.yes) + countStatements(one.no)
        : 'body' in one
          ? countStatements(one.body)
          : 0),
    0,
  );
}

/** When a class writes to what, given the setters that Angular calls at one use. */
export interface Flow {
  /** What its constructor, setters and hooks write before the first render. */
  atStartUp: ReadonlySet<string>;
  /** What may be written at any time, or by code that is not followed. */
  later: ReadonlySet<string>;
  /** The start-up writes some attribute that nothing changes later. */
  settlesAttributes: boolean;
}

/** What can be told of a class's code without a use. */
export class ClassFlow {
  private readonly flows = new Map<string, Flow>();
  private readonly small = new Map<Routine, boolean>();
  private readonly writing = new Map<Routine, string[]>();
  private readonly entryPoints: Routine[];
  readonly assignedOutside: ReadonlySet<string>;

  constructor(private readonly code: ClassCode) {
    this.assignedOutside = new Set(code.assignedOutside);
    const routines = Object.entries(code.routines);
    const named = new Set(
      routines.flatMap(([, { followed = NOTHING, unfollowed = NOTHING }]) => [...followed.calls, ...unfollowed.calls]),
    );
    const isCalledOutside = (name: string): boolean =>
      name.startsWith('set ')
        ? this.assignedOutside.has(name.slice(4))
        : code.handled.includes(name) || !(named.has(name) || NOT_PUBLIC.test(name) || START_UP_HOOKS.includes(name));
    this.entryPoints = routines.flatMap(([name, routine]) => (isCalledOutside(name) ? [routine] : []));
  }

  /** `super.x()` in a class that does not override `x` calls the inherited one. */
  findRoutine(name: string): Routine | undefined {
    const { routines } = this.code;
    return (
      getOwn(routines, name) ??
      (name.startsWith('super ') ? getOwn(routines, name.replace(/^super \S+ (?!constructor$)/, '')) : undefined)
    );
  }

  private listCallees({ calls, writes }: Footprint): Routine[] {
    const names = [...calls, ...calls.map((name) => `get ${name}`), ...writes.map((name) => `set ${name}`)];
    return names.flatMap((name) => this.findRoutine(name) ?? []);
  }

  private reach(start: Routine[], next: (routine: Routine) => Routine[]): Routine[] {
    const reached = new Set(start);
    for (const routine of reached) for (const callee of next(routine)) reached.add(callee);
    return [...reached];
  }

  private reachAll(start: Routine[]): Routine[] {
    return this.reach(start, ({ followed = NOTHING, unfollowed = NOTHING }) => [
      ...this.listCallees(followed),
      ...this.listCallees(unfollowed),
    ]);
  }

  isSmall(routine: Routine): boolean {
    return getOrCreate(
      this.small,
      routine,
      () => this.reachAll([routine]).reduce((sum, { body = [] }) => sum + countStatements(body), 0) <= MAX_STATEMENTS,
    );
  }

  /** What a call of the routine writes in code that is followed. */
  listWrites(routine: Routine): string[] {
    return getOrCreate(this.writing, routine, () => [
      ...new Set(
        this.reach([routine], ({ followed = NOTHING }) => this.listCallees(followed)).flatMap(
          ({ followed = NOTHING }) => followed.writes,
        ),
      ),
    ]);
  }

  /** `given` are the members that Angular sets at this use. */
  trace(given: string[]): Flow {
    const setters = [...given, ...Object.keys(this.code.queries)]
      .map((name) => `set ${name}`)
      .filter((name) => this.findRoutine(name));
    return getOrCreate(this.flows, setters.join(), () => {
      const { fields, queries, handled } = this.code;
      const roots = ['constructor', ...setters, ...START_UP_HOOKS].flatMap((name) => this.findRoutine(name) ?? []);
      const early = this.reach(roots, ({ followed = NOTHING }) => this.listCallees(followed));
      const late = this.reachAll([
        ...this.entryPoints,
        ...early.flatMap(({ unfollowed = NOTHING }) => this.listCallees(unfollowed)),
      ]);
      // A handler that calls a method of an injected object or a query's result leaves the member as it is.
      const isState = (name: string): boolean =>
        getOwn(fields, name)?.initial.kind !== 'inject' && !getOwn(queries, name);
      const later = [
        ...late.flatMap(({ followed = NOTHING }) => followed.writes),
        ...[...early, ...late].flatMap(({ unfollowed = NOTHING }) => unfollowed.writes),
        ...handled,
      ];
      const atStartUp = new Set(early.flatMap(({ followed = NOTHING }) => followed.writes));
      const settlesAttributes = [...atStartUp].some(
        (name) => name.includes('@') && !later.includes(name) && !later.includes(name.replace(/@.*/, '@*')),
      );
      return { atStartUp, later: new Set(later.filter(isState)), settlesAttributes };
    });
  }
}

/** Analyses each class once, for all the components that use it. */
export class ClassFlows {
  private readonly flows = new WeakMap<ClassCode, ClassFlow>();

  of(code: ClassCode): ClassFlow {
    return getOrCreate(this.flows, code, () => new ClassFlow(code));
  }
}
