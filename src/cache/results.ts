import type { StoredResult } from '../model/result';
import { collectReachable, reverseEdges } from '../support/records';

/** The results of components and pages, and which of them an edit makes stale. */
export class Results {
  private readonly current: Map<string, StoredResult>;
  /** Results that still hold if the summaries of these children are unchanged. They are not stored. */
  private readonly doubtful = new Map<string, { result: StoredResult; children: Set<string> }>();

  /** The last result of each job that is due again. */
  private readonly outdated = new Map<string, StoredResult>();

  /** `dependencies` holds the directives that each component or page uses directly. */
  constructor(
    results: StoredResult[],
    readonly dependencies: Record<string, string[]>,
  ) {
    this.current = new Map(results.map((result) => [result.id, result]));
  }

  get all(): StoredResult[] {
    return [...this.current.values()];
  }

  /** The digests of the results whose files may still be asked for. */
  get liveDigests(): Set<string> {
    return new Set(
      [...this.all, ...[...this.doubtful.values()].map(({ result }) => result)].map(({ digest }) => digest),
    );
  }

  get isEmpty(): boolean {
    return this.current.size + this.doubtful.size === 0;
  }

  get(id: string): StoredResult | undefined {
    return this.current.get(id);
  }

  /** The current result, or else the last that there was. */
  getLatest(id: string): StoredResult | undefined {
    return this.current.get(id) ?? this.outdated.get(id);
  }

  set(result: StoredResult): void {
    this.doubtful.delete(result.id);
    this.outdated.delete(result.id);
    this.current.set(result.id, result);
  }

  delete(id: string): void {
    const result = this.current.get(id);
    if (result) this.outdated.set(id, result);
    this.current.delete(id);
    this.doubtful.delete(id);
  }

  /** Drops the results of components and pages that are gone. */
  retain(ids: ReadonlySet<string>): void {
    for (const results of [this.current, this.doubtful, this.outdated])
      for (const id of results.keys()) if (!ids.has(id)) results.delete(id);
  }

  clear(): void {
    this.retain(new Set());
  }

  /**
   * `edited` components have new content. `redeclared` directives look different from outside, so the templates that use
   * them count as edited too. Returns these, and all that use them at any depth.
   */
  invalidate(edited: string[], redeclared: string[] = []): Set<string> {
    if (edited.length + redeclared.length === 0) return new Set();
    const users = reverseEdges(Object.entries(this.dependencies));
    const changed = new Set([...edited, ...redeclared, ...redeclared.flatMap((id) => users.get(id) ?? [])]);
    const reached = collectReachable(changed, (id) => users.get(id));
    for (const id of reached) {
      const earlier = this.doubtful.get(id);
      const result = this.current.get(id) ?? earlier?.result;
      this.delete(id);
      if (!result?.children || changed.has(id) || result.children.inlined.some((child) => changed.has(child))) continue;
      const children = Object.keys(result.children.summaries).filter((child) => reached.has(child));
      this.doubtful.set(id, { result, children: new Set([...children, ...(earlier?.children ?? [])]) });
    }
    return reached;
  }

  /** A result that still holds if the summaries of `children` are unchanged. The caller then puts it back with `set`. */
  getDoubtful(id: string): { result: StoredResult; children: Set<string> } | undefined {
    return this.doubtful.get(id);
  }

  /** `ids`, and the components and pages that use them at any depth. */
  findUsers(ids: string[]): Set<string> {
    const users = reverseEdges(Object.entries(this.dependencies));
    return collectReachable(ids, (id) => users.get(id));
  }
}
