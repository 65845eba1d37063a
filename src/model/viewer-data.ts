import type { OutlineEntry } from './page';
import type { ComponentEntry, Finding, FindingInstance, PageEntry, Remark, Report, Undecided } from './report';

/** Start and end offset in a text. */
export type Range = [start: number, end: number];

export interface OverviewComponent extends Omit<ComponentEntry, 'variants' | 'fragments'> {
  /** Stable across runs. The component's detail is the script `data/<id>.js`. */
  id: string;
  /** Variants, those of fragments included. */
  variantCount: number;
}

export interface OverviewInstance extends FindingInstance {
  componentId: string;
  /** The data file that holds its evidence, and the index there. It is the component's, unless the finding needs a page. */
  detailId: string;
  evidence: number;
  /** The `detailId` of each page that shows it. Its routes do not tell, as several pages can have one path. */
  pages?: string[];
}

export interface OverviewFinding extends OverviewInstance, Pick<Finding, 'cause'> {
  baselined: boolean;
  instances: OverviewInstance[];
}

export interface OverviewUndecided extends Undecided {
  componentId: string;
}

/** A page with all the routes that show its components. */
export interface OverviewPage extends Omit<PageEntry, 'route' | 'declared'> {
  /** Stable across runs. The page's detail is the script `data/<detailId>.js`. */
  detailId: string;
  routes: Pick<PageEntry, 'route' | 'declared'>[];
  /** For a dialog: the library's method that opens it. */
  openedBy?: string;
  /** The ids of its `components`. */
  componentIds: string[];
}

/** What index.html holds itself. */
export interface Overview extends Pick<Report, 'project' | 'validators' | 'problems' | 'skipped' | 'notices'> {
  components: OverviewComponent[];
  pages: OverviewPage[];
  routeGaps: Remark[];
  unreachableRoutes: Remark[];
  findings: OverviewFinding[];
  undecided: OverviewUndecided[];
}

export interface VariantDetail {
  file: string;
  when: string[];
  /** The template's line, when this is a variant of a fragment. */
  fragmentLine?: number;
  /** Serialised as a browser would (`&<>` escaped in text, `&"` in double-quoted values), with no comments. */
  html: string;
  /** Three numbers for each element: start and end of its start tag in `html`, and an index into `elements`. */
  map: number[];
  /** Indexes into `branches` of those this variant does not show. */
  off: number[];
  /** Three numbers for each unknown value: start and end in `html`, and an index into `reasons`. */
  unknowns: number[];
}

/** Indented outlines of the same markup, one node a line. */
export interface RepairTrees {
  angular: string;
  browser: string;
}

export interface Evidence {
  /** The finding's place in the template's text. */
  source: Range;
  /** HTML that shows it, children included where it takes them, and the offending start tag or text in it. */
  result?: { html: string; mark: Range };
  /** Index into `variants`, unless the HTML is composed. */
  variant?: number;
  /** The components that lead from this one to the element at fault; empty within one template. */
  chain: string[];
  /** One line of source for each of the finding's first related places. */
  excerpts: string[];
  trees?: RepairTrees;
  /** The edits of its fix, in the template's text. */
  edits?: { range: Range; text: string }[];
}

/** What the page loads on demand. */
export interface ComponentDetail {
  template: { file: string; text: string; firstLine: number };
  /** Start tags in the template's text. */
  elements: Range[];
  /** Whole branches and templates in the template's text. */
  branches: Range[];
  /** Why a value is unknown. */
  reasons: string[];
  variants: VariantDetail[];
  evidence: Evidence[];
}

export interface OutlineRow extends Omit<OutlineEntry, 'place'>, Pick<Remark, 'file' | 'line'> {
  componentId: string;
}

/** What the report page loads on demand about one route. */
export interface PageDetail {
  outline: OutlineRow[];
}
