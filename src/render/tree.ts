import type { PlanAttribute, PlanElement, PlanText } from '../plan/plan';

/** Text as it is written, with the reason if some of it stands in for an unknown value. */
export interface Written {
  text: string;
  unknown?: string;
  /** No finding may rest on it: it is unknown, or is empty only because this state needs it to be. */
  isUnreliable?: boolean;
}

export interface RenderedAttribute extends Written {
  plan: PlanAttribute;
  /** It is left out of the variant, but may be present at run time. */
  omitted?: boolean;
}

export interface RenderedElement {
  kind: 'element';
  plan: PlanElement;
  attributes: RenderedAttribute[];
  children: RenderedNode[];
}

export interface RenderedText extends Written {
  kind: 'text';
  plan: PlanText;
}

/** The DOM of one state. `filler` is HTML of our own that stands for what is unseen, in a whole document. */
export type RenderedNode = RenderedElement | RenderedText | { kind: 'unseen'; filler?: string };
