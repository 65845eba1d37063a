import type { HostAttribute } from './diagnostic';
import type { DomChange } from './fix';
import type { FindingInstance, Impact, Remark, Undecided } from './report';

/** A defect at one place, as checking a component or a page gives it: before the baseline and the grouping by cause. */
export interface RawFinding extends FindingInstance {
  impact: Impact;
  /** The id on the report page of the component that it stands in. */
  componentId: string;
  /** The data file of the report page that holds its evidence, and the index there. */
  detailId: string;
  evidence: number;
  /** The data files of the pages that show it, once the pages' findings are merged. */
  pages?: string[];
  /** The fingerprints that it has under the other rules that report it. Which rule wins depends on their levels. */
  aliases: string[];
  /** For a safe fix: what a style sheet could notice of it. */
  domChanges?: DomChange[];
  /** Equal for all the places that one edit mends. */
  causeKey?: string;
  /** Where to make that edit, if it is in a child component. */
  cause?: Remark;
  /** The same, before the report has looked up its place. */
  host?: HostAttribute;
  /** Findings with the same origin are one entry in a baseline that has no `perUse` field. */
  origin?: string;
  /** It is void if a component that can be on the same page has this id. */
  unlessId?: string;
  /** The declarations of the routes that show it are its related places. */
  isAboutRoute?: boolean;
}

export type RawUndecided = Undecided & Pick<RawFinding, 'componentId' | 'unlessId'>;
