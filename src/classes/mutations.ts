import { CALL, COPY, findParameterOwner, ITEM, type ClassModel, type Mutation, type Routine } from '../model/class';
import { getOrCreate, getOwn } from '../support/records';

/** Aliases can form a cycle, as in `this.node = this.node.next`, so they are followed this far. */
const MAX_ALIASES = 4;

/** A change, an escape or a call, as it reaches a member's value through any aliases. */
export interface Reach {
  kind: 'change' | 'escape' | 'call';
  /** Names of properties, and `ITEM`. */
  steps: string[];
  key?: string;
  /** It is about the value of a signal at these steps, and not the signal itself. */
  isCalled: boolean;
  /** It may happen before the first render. */
  isEarly: boolean;
}

/** A change to a copy, or to one of its own properties, leaves the original as it is. */
function changesCopy({ kind, steps }: Pick<Mutation, 'kind' | 'steps'>): boolean {
  const last = steps.lastIndexOf(COPY);
  return (
    kind === 'change' &&
    last >= 0 &&
    (last === steps.length - 1 || (last === steps.length - 2 && steps.at(-1) !== ITEM))
  );
}

/** What a class and its template do to the objects that its members hold. */
export class MutationIndex {
  /** The writable signals that other code gets hold of. */
  readonly sharedSignals = new Set<string>();
  /** The names of the properties that it writes on any object, which may be another directive. */
  readonly changedProperties = new Set<string>();
  private readonly byMember = new Map<string, (Mutation & { isEarly: boolean })[]>();
  private readonly reaches = new Map<string, Reach[]>();

  /** `early` are the routines that the start-up may reach. */
  constructor({ routines, handlers, fields }: ClassModel, early: ReadonlySet<Routine>) {
    for (const routine of [...Object.values(routines), handlers]) {
      for (const mutation of routine.mutations ?? []) {
        const { member, steps, key } = mutation;
        // A member that is called and is no routine holds a function that we cannot read.
        const callee = mutation.kind === 'alias' ? findParameterOwner(key ?? '') : undefined;
        const kind = callee === undefined || getOwn(routines, callee) ? mutation.kind : 'escape';
        const isHandedOn = kind === 'escape' || kind === 'alias' || kind === 'input';
        if (isHandedOn && steps.length === 0 && getOwn(fields, member)?.signal === 'writable')
          this.sharedSignals.add(member);
        const property = kind === 'change' ? steps.at(-1) : undefined;
        if (property) this.changedProperties.add(property);
        if (kind !== 'store' && kind !== 'input')
          getOrCreate(this.byMember, member, () => []).push({ ...mutation, kind, isEarly: early.has(routine) });
      }
    }
  }

  list(member: string): Reach[] {
    return getOrCreate(this.reaches, member, () => {
      const found = new Map<string, Reach>();
      const visit = (holder: string, before: string[], holders: string[]): void => {
        for (const { kind, key, isEarly, steps: own } of this.byMember.get(holder) ?? []) {
          const path = [...before, ...own];
          const steps = path.filter((step) => step !== CALL);
          if (kind === 'alias') {
            if (key && holders.length <= MAX_ALIASES && !holders.includes(key)) visit(key, path, [...holders, key]);
          } else if (kind !== 'store' && kind !== 'input' && !changesCopy({ kind, steps })) {
            const reach = {
              kind,
              key,
              isEarly,
              isCalled: path.at(-1) === CALL,
              steps: steps.filter((step) => step !== COPY),
            };
            found.set(JSON.stringify(reach), reach);
          }
        }
      };
      visit(member, [], [member]);
      return [...found.values()];
    });
  }
}
