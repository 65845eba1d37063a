import { ATTRIBUTES, type Slice } from '../classes/slice';
import { getOrCreate } from '../support/records';
import type { StartUpTree } from './class-cache';
import { MemberReader } from './member-reader';
import { fromPortable, toPortable } from './portable';
import { StartUp, type AttributeWrite, type Outcome } from './start-up';
import { spellAnswer } from './surroundings';
import type { Value } from './value';

/**
 * The members of a directive at one use, as its code leaves them for the first render. The start-up is followed only for
 * a member that is read, only as far as that member depends on it, and once for all the uses that give it equal answers.
 */
export class ClassObject extends MemberReader {
  protected readonly stage = 'started';
  private readonly results = new Map<string, Value>();
  private readonly outcomes = new Map<string, Outcome>();

  override readStored(name: string): Value {
    const reset = this.flow.resetTo.get(name);
    if (reset === undefined || !this.hasOnlyKnownWriters(name)) return super.readStored(name);
    // Code that only stores the value that is there already changes nothing.
    const first = this.readSettled(name);
    return first.kind === 'known' && this.evaluator.symbols.keyOf(first) === reset ? first : super.readStored(name);
  }

  /** What the start-up leaves in a field, whatever later code does. */
  readSettled(name: string): Value {
    const { atStartUp } = this.flow;
    const isWritten = atStartUp.has(name) || atStartUp.has('*');
    return (isWritten ? this.start(name).value : undefined) ?? this.readInput(name) ?? this.readInitial(name);
  }

  listAttributeWrites(): AttributeWrite[] {
    return this.flow.settlesAttributes ? this.start(ATTRIBUTES).writes : [];
  }

  protected override remember(key: string, compute: () => Value): Value {
    return getOrCreate(this.results, key, compute);
  }

  private start(target: string): Outcome {
    const known = this.outcomes.get(target);
    if (known) return known;
    // Two directives that read each other as they start would otherwise recurse for ever.
    this.outcomes.set(target, { value: this.instance.unknown(target), writes: [] });
    const slice = this.facts.getSlice(this.flow, target);
    const tree = this.facts.getTree(slice, this.describeUse(slice));
    const outcome = this.recall(tree) ?? this.follow(target, slice, tree);
    this.outcomes.set(target, outcome);
    return outcome;
  }

  /** What tells uses apart before any question: which inputs they bind, and whether they have an element. */
  private describeUse({ members, routines }: Slice): string {
    const names = [...this.instance.boundInputs.keys()];
    const canTell = (name: string): boolean => members.has(name) || routines.has(`set ${name}`);
    return `${this.instance.usage?.site.node.kind} ${routines.has('ngOnChanges') ? names : names.filter(canTell)}`;
  }

  /** The outcome at an earlier use that answered the same questions alike. */
  private recall(root: StartUpTree): Outcome | undefined {
    const { instance } = this;
    let tree: StartUpTree | undefined = root;
    while (tree?.question) tree = tree.byAnswer?.get(spellAnswer(instance.surroundings.ask(tree.question)) ?? '');
    return tree?.outcome && fromPortable(tree.outcome, instance, this.evaluator);
  }

  private follow(target: string, slice: Slice, root: StartUpTree): Outcome {
    const { evaluator, instance, facts, flow } = this;
    const { result, asked } = instance.surroundings.record(() =>
      new StartUp(evaluator, instance, facts, flow, slice).run(target),
    );
    const outcome = asked && toPortable(result, instance, evaluator);
    if (!outcome) return result;
    let tree = root;
    for (const { question, answer } of asked) {
      tree.question = question;
      tree = getOrCreate((tree.byAnswer ??= new Map<string, StartUpTree>()), answer, () => ({}));
    }
    tree.outcome = outcome;
    return result;
  }
}
