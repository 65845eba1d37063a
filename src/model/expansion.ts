import type { Coverage, Place, Problem, Remark } from './report';

export interface SourceRange extends Place {
  endLine: number;
  endColumn: number;
  /** Offsets in the template's own text. */
  startOffset: number;
  endOffset: number;
}

/** Ties a start tag, an attribute or a text in a variant to the template. */
export interface Mapping {
  kind: 'element' | 'attribute' | 'text';
  /** Of the element or attribute. */
  name?: string;
  /** Offsets in the variant's HTML. */
  start: number;
  end: number;
  source: SourceRange;
  /** Why the value is a stand-in. */
  unknown?: string;
}

export interface Variant {
  html: string;
  when: string[];
  /** In the order of the HTML. */
  sourceMap: Mapping[];
}

/** A template that renders somewhere else, expanded on its own. */
export interface Fragment extends Place {
  variants: Variant[];
}

export interface Expansion {
  /** The HTML of each variant. */
  html: string[];
  variants: Variant[];
  fragments: Fragment[];
  coverage: Coverage;
  unreachable: Remark[];
  gaps: Remark[];
  /** Why the template could not be expanded. With any, there are no variants. */
  problems: Problem[];
}

export interface ComponentExpansion extends Expansion {
  name: string;
  file: string;
}

export interface ProjectExpansion {
  components: ComponentExpansion[];
  problems: Problem[];
}
