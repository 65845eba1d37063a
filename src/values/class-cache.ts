import { ClassFlow, type Flow } from '../classes/flow';
import { sliceStartUp, type Slice } from '../classes/slice';
import { MemberSources } from '../classes/sources';
import type { ClassModel, Query } from '../model/class';
import { getOrCreate } from '../support/records';
import type { Question } from './surroundings';
import type { PortableOutcome } from './portable';

/**
 * The start-ups of one slice so far, as a decision tree. Each node has the next question that the code asks of its use,
 * or else the outcome.
 */
export interface StartUpTree {
  question?: Question;
  byAnswer?: Map<string, StartUpTree>;
  outcome?: PortableOutcome;
}

/** All that is worked out about one class, for every check of the process. */
export class ClassFacts {
  readonly flow: ClassFlow;
  /** The members that hold something injected, each with its token. */
  readonly injected: [member: string, token: string][];
  readonly queries: [member: string, query: Query][];
  private ownSources?: MemberSources;
  private readonly slices = new Map<Flow, Map<string, Slice>>();
  private readonly trees = new Map<Slice, Map<string, StartUpTree>>();

  constructor(readonly model: ClassModel) {
    this.flow = new ClassFlow(model);
    this.queries = Object.entries(model.queries);
    this.injected = Object.entries(model.fields).flatMap(([name, { initial }]) =>
      initial.kind === 'inject' ? [[name, initial.token] as [string, string]] : [],
    );
  }

  get sources(): MemberSources {
    return (this.ownSources ??= new MemberSources(this.model));
  }

  getSlice(flow: Flow, target: string): Slice {
    const slices = getOrCreate(this.slices, flow, () => new Map<string, Slice>());
    return getOrCreate(slices, target, () => sliceStartUp(this.flow, flow, target));
  }

  getTree(slice: Slice, kindOfUse: string): StartUpTree {
    return getOrCreate(
      getOrCreate(this.trees, slice, () => new Map<string, StartUpTree>()),
      kindOfUse,
      () => ({}),
    );
  }
}

/** Holds no value of any check, so it can outlast them all. */
export class ClassCache {
  private readonly facts = new WeakMap<ClassModel, ClassFacts>();

  of(model: ClassModel): ClassFacts {
    return getOrCreate(this.facts, model, () => new ClassFacts(model));
  }
}
