/** An element that HTML does not allow where it is. `culprit` is the index of the ancestor that it clashes with. */
export type Violation = { rule: string; culprit: number } & (
  | { relation: 'child' | 'descendant' }
  /** `requirement` says what the element asks of its parent, such as "requires a <ul>". */
  | { relation: 'parent'; requirement: string }
);

/** What an element's rules on order and number say of one child. */
export interface ChildRules {
  /** The places in the order that the child may take, ascending. It is free to stand anywhere if it has none. */
  ranks: number[];
  /** The kinds of child that it is of, and of which there may be only one, such as `legend`. */
  singleKinds: string[];
}

/**
 * Which elements may hold which: https://html.spec.whatwg.org/multipage/dom.html#content-models
 * A `chain` holds signatures from the outermost known ancestor to the element.
 */
export interface ContentModel {
  /** Whether it has rules for an element. */
  describes(tag: string): boolean;
  /** Whether the element's parent decides what the element may hold. */
  isTransparent(signature: string): boolean;
  restrictsDescendants(signature: string): boolean;
  findViolation(chain: string[]): Violation | undefined;
  findDescendantViolation(chain: string[]): Violation | undefined;
  /** Whether an element has rules on the order or the number of its children. */
  arrangesChildren(tag: string): boolean;
  findChildRules(parent: string, child: string): ChildRules;
}
