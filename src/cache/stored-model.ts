import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import { areSameItems, splitIntoChunks } from '../support/records';
import type { Store } from './store';

const PREFIX = 'model-';
const DIRECTIVES_PER_VALUE = 50;

/** The model in a store. The project's own directives are in several values, so that an edit rewrites only one of them. */
export class StoredModel {
  private chunks: { name: string; directives: Directive[] }[] = [];

  /** `names` are those of the rest of the model, and then of its own directives. */
  constructor(
    private readonly store: Store,
    public names: string[],
  ) {}

  read(): ProjectModel {
    const [first = PREFIX, ...others] = this.names;
    const model = this.store.require<ProjectModel>(first);
    this.chunks = others.map((name) => ({ name, directives: this.store.require<Directive[]>(name) }));
    for (const { directives } of this.chunks) for (const one of directives) model.directives[one.id] = one;
    return model;
  }

  /** A directive that has been read again is a new object. */
  write(model: ProjectModel): void {
    const own = Object.values(model.directives).filter(({ origin }) => origin === 'source');
    this.chunks = splitIntoChunks(own, DIRECTIVES_PER_VALUE).map((directives, at) => {
      const earlier = this.chunks[at];
      const isKept = earlier && areSameItems(earlier.directives, directives) && this.store.has(earlier.name);
      return isKept ? earlier : { name: this.store.add(PREFIX, directives), directives };
    });
    const directives = Object.fromEntries(
      Object.entries(model.directives).filter(([, { origin }]) => origin !== 'source'),
    );
    this.names = [this.store.add(PREFIX, { ...model, directives }), ...this.chunks.map(({ name }) => name)];
  }

  /** Removes the values of earlier models. */
  prune(): void {
    this.store.prune(PREFIX, new Set(this.names));
  }
}
