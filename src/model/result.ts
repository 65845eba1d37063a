import type { ComponentEntry, Finding, Problem } from './report';

export interface ComponentFinding extends Finding {
  /** Index into the component's evidence on the report page. */
  evidence: number;
  /** It is void if a component that can be on the same page has this id. */
  unlessId?: string;
  /** Findings with the same origin are one defect of a child, met at several uses. */
  origin?: string;
}

/** One component to check. */
export interface Job {
  id: string;
  /** Its variants' paths in the report folder, up to their number. */
  base: string;
}

/** All that checking one component gives. It is plain data, for workers and the cache. */
export interface ComponentResult extends Job {
  entry: ComponentEntry;
  findings: ComponentFinding[];
  problems: Problem[];
  /** The ids that its template writes, with wildcards for their unknown parts. */
  ids: string[];
  hasRouterOutlet: boolean;
  /** Its files in the report folder, and a hash of their contents. */
  paths: string[];
  digest: string;
}

/** A result with the contents of its `paths`, packed. */
export interface FreshResult {
  result: ComponentResult;
  contents: string;
}
