import type { Expr } from './expression';

/** The part of a class's code that can change what it renders. */
export type Statement =
  | { kind: 'local'; name: string; value: Expr; isDeclaration?: boolean }
  /** `this.member = value`, or `this.member.set(value)`. The member `*` stands for any. */
  | { kind: 'assign'; member: string; value: Expr; bySet?: boolean }
  | { kind: 'if'; test: Expr; yes: Statement[]; no: Statement[] }
  | { kind: 'return'; value: Expr }
  | { kind: 'call'; routine: string; args: Expr[] }
  | { kind: 'each'; list: Expr; item: string; body: Statement[] }
  /** The callback of an `effect`, which runs once the inputs are set. */
  | { kind: 'effect'; body: Statement[] }
  /** `setAttribute`, or with no value `removeAttribute`. */
  | { kind: 'attribute'; element: Expr; name: Expr; value?: Expr; isOnHost: boolean };

/** What some code touches. `writes` has members, and the keys below for the DOM. */
export interface Footprint {
  writes: string[];
  calls: string[];
}

/** In a footprint, the prefixes of an attribute on the host and on an element of the view, and the host's content. */
export const HOST_ATTRIBUTE = '@';
export const VIEW_ATTRIBUTE = '#@';
export const HOST_CONTENT = '<>';

/** A method, accessor, constructor or `computed`. */
export interface Routine {
  parameters: string[];
  /** Absent if it was not read. */
  body?: Statement[];
  /** Of `body`. */
  followed?: Footprint;
  /** Of its callbacks, and of what `body` leaves out. */
  unfollowed?: Footprint;
}

export interface Field {
  initial: Expr;
  signal?: boolean;
  /** Of a signal input. */
  transform?: 'boolean' | 'number' | 'other';
}

/** https://angular.dev/guide/components/queries */
export interface Query {
  of: 'content' | 'view';
  /** The name of a class or token that a directive provides. */
  token?: string;
  /** Or the names of reference variables. */
  references?: string[];
  first: boolean;
  descendants: boolean;
  read?: string;
  signal?: boolean;
}

export interface ClassCode {
  /** The class at the root of those merged here. What it overrides of a further base is kept under its name. */
  name: string;
  fields: Record<string, Field>;
  /** By name; an accessor's begins with `get ` or `set `, and an input's transform with `transform `. */
  routines: Record<string, Routine>;
  queries: Record<string, Query>;
  /** The names that its event handlers write to or call. */
  handled: string[];
  /** Members that other classes of its library may write to. */
  assignedOutside: string[];
  /** It extends a class that could not be read, so it may have any other member. */
  isPartial?: boolean;
}

/** The hooks that run before the first render is whole, in order. https://angular.dev/guide/components/lifecycle */
export const START_UP_HOOKS = [
  'ngOnChanges',
  'ngOnInit',
  'ngDoCheck',
  'ngAfterContentInit',
  'ngAfterContentChecked',
  'ngAfterViewInit',
  'ngAfterViewChecked',
];

export function nameSuperRoutine(className: string, routine: string): string {
  return `super ${className} ${routine}`;
}

/** `derived`, with what it inherits from `base`. */
export function inheritCode(base: ClassCode | undefined, derived: ClassCode): ClassCode {
  if (!base) return { ...derived, isPartial: true };
  const routines = { ...base.routines };
  for (const name of Object.keys(derived.fields))
    for (const key of [name, `get ${name}`, `set ${name}`]) delete routines[key];
  for (const [name, routine] of Object.entries(derived.routines)) {
    if (Object.hasOwn(routines, name)) routines[nameSuperRoutine(derived.name, name)] = routines[name] as Routine;
    routines[name] = routine;
  }
  return {
    name: base.name,
    fields: { ...base.fields, ...derived.fields },
    routines,
    queries: { ...base.queries, ...derived.queries },
    handled: [...base.handled, ...derived.handled],
    assignedOutside: [...base.assignedOutside, ...derived.assignedOutside],
    isPartial: base.isPartial || derived.isPartial,
  };
}
