import type { Directive } from '../model/directive';
import type { TemplateOwner } from '../model/fix';
import type { ProjectModel } from '../model/project';
import type { FinishedJob, StoredResult } from '../model/result';
import type { CatalogueRemarks } from '../model/translations';
import type { Manifest } from '../report/folder';
import { Inputs, type InputRecord, type UnsavedTexts } from '../support/inputs';
import { unpack } from '../support/packing';
import { splitIntoChunks, assertDefined } from '../support/records';
import { hashDirectives, restoreDigests, type DirectiveDigest, type KnownDigests } from './keys';
import { Results } from './results';
import type { Store } from './store';
import { StoredModel } from './stored-model';

export type ComponentPlace = TemplateOwner;

export function locateComponent({ id, name, file, component }: Directive): ComponentPlace {
  const { template, styles } = component ?? {};
  if (!template?.inline) return { id, name, file, styles, templateFile: template?.file };
  const starts = template.segments.filter(({ quote }) => quote !== undefined);
  return { id, name, file, styles, literals: starts.map(({ file, line, column }) => ({ file, line, column })) };
}

/** The part of the model that a run needs when nothing has changed. */
export interface ProjectIndex extends Pick<
  ProjectModel,
  'problems' | 'unreached' | 'unused' | 'hasExtraRoots' | 'application' | 'overlays'
> {
  components: ComponentPlace[];
  digests: Record<string, DirectiveDigest>;
}

/** All the results of a large project would make one string of many megabytes. */
const RESULTS_PER_VALUE = 500;
const INPUT_KINDS = ['code', 'libraries', 'templates', 'configs'] as const;
type InputKind = (typeof INPUT_KINDS)[number];

/** What the report says of the catalogues, so that a run with nothing to check need not parse them. */
export interface KnownCatalogues extends CatalogueRemarks {
  /** The set-up that they were read under, as JSON. */
  setup: string;
}

interface Saved {
  keys: { model: string; results: string };
  inputs: Record<InputKind, InputRecord>;
  index?: ProjectIndex;
  catalogues?: KnownCatalogues;
  /** The names that the model and the results are stored under. */
  model: string[];
  results: string[];
  dependencies: Record<string, string[]>;
  manifests: Record<string, Manifest>;
}

/** What one run leaves for the next: the model, each component's result, and the inputs that they came from. */
export class BuildCache {
  readonly inputs: Record<InputKind, Inputs>;
  readonly results: Results;
  /** By report folder. */
  private readonly manifests: Record<string, Manifest>;
  index?: ProjectIndex;
  private knownCatalogues?: KnownCatalogues;
  private loaded?: ProjectModel;
  private readonly storedModel: StoredModel;
  private isModelChanged = false;
  private areResultsSingleUse = false;
  private isChanged = false;
  private readonly digests: KnownDigests = new WeakMap();
  private readonly fresh = new Map<string, string>();

  /** With `ignoresStored`, what the store holds is ignored. */
  constructor(
    private readonly store: Store,
    private readonly keys: Saved['keys'],
    private readonly outputPath: string,
    private readonly unsaved: UnsavedTexts,
    ignoresStored = false,
  ) {
    const found = ignoresStored ? undefined : store.read<Saved>('state');
    const saved = found?.keys.model === keys.model ? found : undefined;
    const inputs = INPUT_KINDS.map((kind) => [kind, new Inputs(outputPath, unsaved, saved?.inputs[kind])]);
    this.inputs = Object.fromEntries(inputs) as Record<InputKind, Inputs>;
    this.index = saved?.index;
    this.storedModel = new StoredModel(store, saved?.model ?? []);
    const results = (saved?.keys.results === keys.results ? saved.results : []).flatMap(
      (name) => store.read<StoredResult[]>(name) ?? [],
    );
    this.results = new Results(results, saved?.dependencies ?? {});
    this.manifests = saved?.manifests ?? {};
    this.knownCatalogues = saved?.keys.results === keys.results ? saved.catalogues : undefined;
  }

  get catalogues(): KnownCatalogues | undefined {
    return this.knownCatalogues;
  }

  set catalogues(known: KnownCatalogues | undefined) {
    this.knownCatalogues = known;
    this.isChanged = true;
  }

  get model(): ProjectModel {
    if (this.loaded) return this.loaded;
    this.loaded = this.storedModel.read();
    restoreDigests(this.loaded, this.index?.digests ?? {}, this.digests);
    return this.loaded;
  }

  /** The model has gained a library's directive, so it must be stored again. */
  noteModelChanged(): void {
    this.isModelChanged = true;
  }

  /** After a failed read, so that the next run does not take the old model for current. */
  dropModel(): void {
    this.index = this.loaded = undefined;
    this.results.clear();
  }

  /** The results depend on code that we cannot watch, such as a validator's plugin, so they are not stored. */
  markResultsSingleUse(): void {
    this.areResultsSingleUse = true;
  }

  dropSingleUseResults(): void {
    if (this.areResultsSingleUse) this.results.clear();
    this.areResultsSingleUse = false;
  }

  get manifest(): Manifest {
    return this.manifests[this.outputPath] ?? {};
  }

  noteWritten(manifest: Manifest): void {
    this.isChanged ||= Object.entries(manifest).some(([digest, stamp]) => this.manifest[digest] !== stamp);
    this.manifests[this.outputPath] = manifest;
  }

  /** Starts a kind of inputs afresh, before they are read again. */
  reset(kind: InputKind): void {
    this.inputs[kind] = new Inputs(this.outputPath, this.unsaved);
    this.isChanged = true;
  }

  /** Takes a new or updated model, and forgets the results that it changes. */
  adopt(model: ProjectModel): ProjectIndex {
    const { results, index: old } = this;
    const { problems, unreached, unused, hasExtraRoots, application, overlays } = model;
    const digests = hashDirectives(model, this.digests);
    const listChanged = (part: keyof DirectiveDigest): string[] =>
      Object.keys({ ...old?.digests, ...digests }).filter((id) => old?.digests[id]?.[part] !== digests[id]?.[part]);
    const hydration = ['providesHydration', 'hydratesI18n', 'hydratesIncrementally'] as const;
    if (hydration.some((fact) => old?.application?.[fact] !== application?.[fact])) results.clear();
    if (JSON.stringify(old?.application?.translations) !== JSON.stringify(application?.translations)) results.clear();
    results.invalidate([...listChanged('inner'), ...listChanged('scope')], listChanged('outer'));
    for (const id of listChanged('place')) results.delete(id);

    const components = model.components.map((id) => locateComponent(assertDefined(model.directives[id])));
    this.loaded = model;
    this.isChanged = this.isModelChanged = true;
    return (this.index = { components, problems, digests, unreached, unused, hasExtraRoots, application, overlays });
  }

  keep({ result, contents }: FinishedJob): void {
    this.results.set(result);
    this.fresh.set(result.digest, contents);
    this.isChanged = true;
  }

  readContents({ digest }: StoredResult): string[] {
    return unpack(this.fresh.get(digest) ?? this.store.require<string>(`files-${digest}`));
  }

  /** Frees the files of replaced results, which would pile up in a long-lived process. */
  dropUnusedContents(): void {
    const used = this.results.liveDigests;
    for (const digest of this.fresh.keys()) if (!used.has(digest)) this.fresh.delete(digest);
  }

  save(): void {
    const { store, loaded } = this;
    if (!this.isChanged || !store.isOnDisk) return;
    this.dropUnusedContents();
    if (loaded && this.isModelChanged) this.storedModel.write(loaded);
    this.isModelChanged = false;
    const all = this.areResultsSingleUse ? [] : this.results.all;
    if (!this.areResultsSingleUse) {
      for (const [digest, contents] of this.fresh) store.write(`files-${digest}`, contents);
      this.fresh.clear();
    }
    const results = splitIntoChunks(all, RESULTS_PER_VALUE).map((some) => store.add('results-', some));
    const inputs = Object.fromEntries(INPUT_KINDS.map((kind) => [kind, this.inputs[kind].record])) as Saved['inputs'];
    const { keys, index, manifests, catalogues } = this;
    const model = this.storedModel.names;
    const { dependencies } = this.results;
    store.write('state', { keys, inputs, index, catalogues, model, results, dependencies, manifests } satisfies Saved);
    this.storedModel.prune();
    store.prune('results-', new Set(results));
    store.prune('files-', new Set(all.map(({ digest }) => `files-${digest}`)));
  }
}
