import type { StoredResult } from '../model/result';
import { collectReachable, reverseEdges } from '../support/records';

/** The results of components and pages, and which of them an edit makes stale. */
export class Results {
  private readonly current: Map<string, StoredResult>;
  /** Results that still hold if the summaries of these children are unchanged. They are not stored. */
  private readonly doubtful = new Map<string, { result: StoredResult; children: Set<string> }>();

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

  get isEmpty(): boolean {
    return this.current.size + this.doubtful.size === 0;
  }

  get(id: string): StoredResult | undefined {
    return this.current.get(id);
  }

  set(result: StoredResult): void {
    this.current.set(result.id, result);
  }

  delete(id: string): void {
    this.current.delete(id);
    this.doubtful.delete(id);
  }

  /** Drops the results of components and pages that are gone. */
  retain(ids: ReadonlySet<string>): void {
    for (const id of this.current.keys()) if (!ids.has(id)) this.current.delete(id);
  }

  clear(): void {
    this.current.clear();
    this.doubtful.clear();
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

  /** Hands over the doubtful results. The caller puts back those that still hold. */
  takeDoubtful(): Map<string, { result: StoredResult; children: Set<string> }> {
    const taken = new Map(this.doubtful);
    this.doubtful.clear();
    return taken;
  }
}
