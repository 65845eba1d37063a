import type { ChildDependencies } from './diagnostic';
import type { RawFinding, RawUndecided } from './finding';
import type { Page } from './page';
import type { Piece, PieceKind } from './page-documents';
import type { ComponentEntry, PageEntry, Place, Problem } from './report';
import type { HandlerCall } from './overlay';

/** One component or page to check, or one piece of the pages' documents to render. */
export interface Job {
  id: string;
  /** Its variants' paths in the report folder, up to their number. */
  base: string;
  /** Routes that show the same components share one job, and this is the first of them. */
  page?: Page;
  /** Set for a piece. Its components are the roots of `page`. */
  piece?: PieceKind;
}

/** What checking a component or a page gives. It is plain data, for workers and the cache. */
export interface StoredResult extends Pick<Job, 'id' | 'base'> {
  findings: RawFinding[];
  undecided?: RawUndecided[];
  problems: Problem[];
  /** Unset if no rule ran on it. */
  children?: ChildDependencies;
  /** Its files in the report folder, and a hash of their contents and of the result. */
  paths: string[];
  digest: string;
}

export interface ComponentResult extends StoredResult {
  entry: ComponentEntry;
  /** The ids that its template writes, with wildcards for their unknown parts. */
  ids: string[];
  hasRouterOutlet: boolean;
  handlerCalls?: HandlerCall[];
}

/** Routes that show the same components share one result, so it names no route. */
export interface PageResult extends StoredResult {
  entry: Pick<PageEntry, 'components' | 'gaps'>;
  /** The ids on the report page of the entry's components. */
  componentIds: string[];
  /** The template files of index.html and of those components. */
  sources: string[];
  /** The suppression comments that cover a finding of this page. */
  usedComments: Place[];
}

/** It has no files of its own. Its contents are the HTML of its states. */
export interface PieceResult extends StoredResult, Piece {}

/** A result with the contents of its `paths`, packed. */
export interface FreshResult<T extends StoredResult = ComponentResult> {
  result: T;
  contents: string;
}

/** A job that has just been checked, on any thread. */
export interface FinishedJob extends FreshResult<StoredResult> {
  /** Its share of its batch's time. */
  ms: number;
}
