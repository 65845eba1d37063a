import { getOwn } from '../support/records';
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

/** What some code touches. `writes` has the members that it gives a new value, and the keys below for the DOM. */
export interface Footprint {
  writes: string[];
  calls: string[];
}

/** The way from a member to a part of its value. A step is the name of a property, or one of the three below. */
export interface Path {
  /** A member, a reference variable, a parameter of a routine, or `OTHER_OBJECT`. */
  member: string;
  steps: string[];
}

/** Steps to the value of a signal, to any item or property, and to a new collection of the same items. */
export const CALL = '()';
export const ITEM = '*';
export const COPY = '...';

/** An object that no member is known to hold. */
export const OTHER_OBJECT = '';

export function nameParameter(routine: string, position: number): string {
  return `${routine}(${position})`;
}

/** The routine in a name that `nameParameter` has made. */
export function findParameterOwner(name: string): string | undefined {
  return /^(.*)\(\d+\)$/.exec(name)?.[1];
}

/**
 * What code does with the value at a path:
 * - `store`: it gives the member the literal that `key` spells, or with no key any other value;
 * - `change`: it replaces the value, or changes it in place;
 * - `call`: it calls the value's method `key`;
 * - `escape`: it hands the value to code that is not read;
 * - `input`: it binds the value to an input of a directive;
 * - `alias`: it makes the value reachable as the member or parameter `key`.
 */
export interface Mutation extends Path {
  kind: 'store' | 'change' | 'call' | 'escape' | 'input' | 'alias';
  key?: string;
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
  /** The body binds the parameters and returns one expression, with no unknown part. */
  isPlain?: boolean;
  isComputed?: boolean;
  /** It only stops its event or prevents the default. */
  onlyStopsEvent?: boolean;
  /** Of `body`. */
  followed?: Footprint;
  /** Of all the other code in it, such as callbacks. */
  unfollowed?: Footprint;
  mutations?: Mutation[];
  /** The members that it names. */
  reads?: string[];
}

export type Transform = 'boolean' | 'number' | 'other';

export interface Field {
  initial: Expr;
  /** Its value is read by calling it. */
  signal?: 'writable' | 'input';
  /** Of a signal input. */
  transform?: Transform;
  readonly?: boolean;
  /** It names a constant or an enum, so comparing with it is comparing with a literal. */
  constant?: boolean;
  /** It names a constant flag, which another build may replace. */
  isBuildFlag?: boolean;
  /** The members that its initialiser names. */
  reads?: string[];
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

/** Whether a member is truthy on the server, and in the browser as it hydrates. Unset where that is not known. */
export interface PlatformValues {
  server?: boolean;
  browser?: boolean;
}

/** One of the user's classes or a library's, with all that it inherits. */
export interface ClassModel {
  /** The class at the root of those merged here. What it overrides of a further base is kept under its name. */
  name: string;
  fields: Record<string, Field>;
  /** By name; an accessor's begins with `get ` or `set `, and an input's transform with `transform `. */
  routines: Record<string, Routine>;
  queries: Record<string, Query>;
  /** Its template and its host listeners, as one routine that may run at any time. */
  handlers: Routine;
  /** Members that other classes of its library may write to. */
  assignedOutside: string[];
  /** For a library's class: the methods that other classes of the library may call. */
  calledOutside?: string[];
  /** For the project's own: the members that depend on the platform. */
  platformValues?: Record<string, PlatformValues>;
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

function mergeFootprints(all: (Footprint | undefined)[]): Footprint | undefined {
  const [writes = [], calls = []] = (['writes', 'calls'] as const).map((key) => [
    ...new Set(all.flatMap((one) => one?.[key] ?? [])),
  ]);
  return writes.length + calls.length > 0 ? { writes, calls } : undefined;
}

/** A routine with no body that touches all that `routines` do. */
export function mergeRoutines(routines: Partial<Routine>[]): Routine {
  return {
    parameters: [],
    followed: mergeFootprints(routines.map(({ followed }) => followed)),
    unfollowed: mergeFootprints(routines.map(({ unfollowed }) => unfollowed)),
    mutations: routines.flatMap(({ mutations = [] }) => mutations),
    reads: [...new Set(routines.flatMap(({ reads = [] }) => reads))],
  };
}

/** The getter, method or `computed` of this name. */
export function findAccessor(model: ClassModel | undefined, name: string): Routine | undefined {
  return getOwn(model?.routines, `get ${name}`) ?? getOwn(model?.routines, name);
}

/** The one expression of a plain routine, with the names that it has for its parameters. */
export function findFormula(routine: Routine | undefined): { parameters: string[]; body: Expr } | undefined {
  const last = routine?.isPlain ? routine.body?.at(-1) : undefined;
  if (last?.kind !== 'return') return undefined;
  return {
    parameters: routine?.body?.flatMap((one) => (one.kind === 'local' ? [one.name] : [])) ?? [],
    body: last.value,
  };
}

/** `derived`, with what it inherits from `base`. */
export function inheritModel(base: ClassModel | undefined, derived: ClassModel): ClassModel {
  if (!base) return { ...derived, isPartial: true };
  const routines = { ...base.routines };
  const fields = { ...base.fields };
  for (const name of Object.keys(derived.routines)) if (name.startsWith('get ')) delete fields[name.slice(4)];
  for (const name of Object.keys(derived.fields))
    for (const key of [name, `get ${name}`, `set ${name}`]) delete routines[key];
  for (const [name, routine] of Object.entries(derived.routines)) {
    if (Object.hasOwn(routines, name)) routines[nameSuperRoutine(derived.name, name)] = routines[name] as Routine;
    routines[name] = routine;
  }
  return {
    name: base.name,
    fields: { ...fields, ...derived.fields },
    routines,
    queries: { ...base.queries, ...derived.queries },
    handlers: mergeRoutines([base.handlers, derived.handlers]),
    assignedOutside: [...base.assignedOutside, ...derived.assignedOutside],
    calledOutside: derived.calledOutside && [...(base.calledOutside ?? []), ...derived.calledOutside],
    platformValues: (base.platformValues ?? derived.platformValues) && {
      ...base.platformValues,
      ...derived.platformValues,
    },
    isPartial: base.isPartial || derived.isPartial,
  };
}
