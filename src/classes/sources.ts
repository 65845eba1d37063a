import type { ClassModel, Routine } from '../model/class';
import { collectReachable, getOrCreate } from '../support/records';

/** The members that a routine writes, or whose value it changes in place. */
export function listWritten({ followed, unfollowed, mutations = [] }: Routine): string[] {
  const changed = mutations.flatMap(({ kind, member }) => (kind === 'change' ? [member] : []));
  return [...(followed?.writes ?? []), ...(unfollowed?.writes ?? []), ...changed];
}

/** Which members each member is computed from: those that its own code, and the code that writes it, name. */
export class MemberSources {
  private readonly direct = new Map<string, string[]>();

  constructor({ fields, routines }: ClassModel) {
    const add = (name: string, sources: string[] = []): unknown =>
      getOrCreate(this.direct, name, () => []).push(...sources.filter((source) => source !== name));
    for (const [name, { reads }] of Object.entries(fields)) add(name, reads);
    for (const [key, routine] of Object.entries(routines)) {
      const [, kind, name = key] = /^(?:super \S+ )?(get|set) (.*)/.exec(key) ?? [];
      if (kind !== 'set') add(name, routine.reads);
      if (name.startsWith('linked ')) add(name.slice('linked '.length), routine.reads);
      const sources = [...(routine.reads ?? []), ...(kind === 'set' ? [name] : [])];
      for (const written of listWritten(routine)) add(written, sources);
    }
  }

  /** The inputs that some members are, or are computed from. The search does not go on through `skipped`. */
  findInputs(members: Iterable<string>, isInput: (name: string) => boolean, skipped?: string): string[] {
    const reached = collectReachable(members, (name) =>
      isInput(name) || name === skipped ? [] : this.direct.get(name),
    );
    return [...reached].filter((name) => isInput(name) && name !== skipped);
  }

  /** The inputs, other than itself, that a member is computed from. */
  findInputsOf(member: string, isInput: (name: string) => boolean): string[] {
    return this.findInputs(this.direct.get(member) ?? [], isInput, member);
  }
}
