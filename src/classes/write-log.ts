import { CALL, COPY, ITEM, type Footprint, type Mutation, type Path } from '../model/class';
import { spellLiteral, type Literal } from '../model/expression';

/** Methods that give a writable signal a new value. */
const SETS = /^(set|update)$/;
/** Methods that change an array, a Set, a Map or a subject in place. */
const MUTATES = /^(push|unshift|splice|pop|shift|sort|reverse|fill|copyWithin|add|delete|clear|next|reset)$/;
/** Methods whose result is one of the receiver's items, a new collection of them, or the receiver. */
const GIVES_ITEM = /^(at|find|findLast|get|pop|shift)$/;
const GIVES_COPY = /^(slice|splice|filter|map|concat|flat|toSorted|toReversed|toSpliced|with|toArray|values)$/;
const GIVES_SELF = /^(sort|reverse|fill)$/;
/** Methods that neither keep nor change their arguments. */
const ONLY_READS = /^(includes|indexOf|lastIndexOf|has|startsWith|endsWith|join|test|asReadonly)$/;

export function extend(paths: Path[], step: string): Path[] {
  return paths.map(({ member, steps }) => ({ member, steps: [...steps, step] }));
}

/** The paths of what a method returns, where that is reachable from its receiver. */
export function followMethod(receivers: Path[], method: string, hasArguments: boolean): Path[] {
  if (GIVES_SELF.test(method)) return receivers;
  if (method === 'asReadonly') return extend(receivers, CALL);
  if (GIVES_ITEM.test(method)) return extend(receivers, ITEM);
  if (GIVES_COPY.test(method)) return extend(receivers, COPY);
  // It may be a signal in a property.
  return hasArguments ? [] : extend(extend(receivers, method), CALL);
}

export function keepsArguments(method: string): boolean {
  return !ONLY_READS.test(method);
}

export function isWritingMethod(method: string): boolean {
  return SETS.test(method) || MUTATES.test(method);
}

/** A footprint as it is gathered. */
export class FootprintSets {
  readonly writes = new Set<string>();
  readonly calls = new Set<string>();

  toFootprint(): Footprint | undefined {
    return this.writes.size + this.calls.size > 0 ? { writes: [...this.writes], calls: [...this.calls] } : undefined;
  }
}

/** Decides what an assignment or a call writes. A class's code and its template both report theirs here. */
export class WriteLog {
  private readonly mutations = new Map<string, Mutation>();

  list(): Mutation[] | undefined {
    return this.mutations.size > 0 ? [...this.mutations.values()] : undefined;
  }

  private add(kind: Mutation['kind'], { member, steps }: Path, key?: string): void {
    this.mutations.set(`${kind} ${member} ${steps.join(' ')} ${key}`, { kind, member, steps, key });
  }

  /** `stored` is the new value, if it is a literal. */
  assign(targets: Path[], into: FootprintSets, stored?: { value?: Literal }): void {
    for (const path of targets) {
      const { member, steps } = path;
      if (steps.length > 0) {
        const changesHolder = steps.at(-1) === ITEM || steps.at(-1) === 'length';
        this.add('change', changesHolder ? { member, steps: steps.slice(0, -1) } : path);
        continue;
      }
      into.writes.add(member);
      this.add('store', path, stored && spellLiteral(stored.value));
    }
  }

  callMethod(receivers: Path[], method: string, into: FootprintSets, stored?: { value?: Literal }): void {
    for (const path of receivers) {
      if (SETS.test(method) && path.steps.length === 0)
        this.assign([path], into, method === 'set' ? stored : undefined);
      else if (isWritingMethod(method)) this.add('change', path);
      if (path.steps.every((step) => step === CALL || step === ITEM || step === COPY)) this.add('call', path, method);
    }
  }

  escape(values: Path[]): void {
    for (const path of values) this.add('escape', path);
  }

  /** Only a member itself counts here, as it may be a signal. A directive is taken to leave the objects in its inputs alone. */
  handOn(values: Path[]): void {
    for (const path of values) if (path.steps.length === 0) this.add('input', path);
  }

  alias(values: Path[], holder: string): void {
    for (const path of values) this.add('alias', path, holder);
  }
}
