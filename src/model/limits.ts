/** Sizes past which a component gets a problem or a gap instead of more time. docs/limits.md explains each. */
export const LIMITS = {
  templateCharacters: 1_000_000,
  nestingDepth: 256,
  /** Nodes of one template once its loops and outlets are unrolled. */
  unrolledNodes: 100_000,
  /** Nodes of all the plans of one component together: of its fragments, and with longer lists. */
  plannedNodes: 500_000,
  /** The texts that one expression can have. */
  valueArms: 256,
  variantCharacters: 2_000_000,
  /** All the variants of one component together. */
  componentCharacters: 50_000_000,
  compositionDepth: 32,
  /** Child instances placed for one component. */
  compositionInstances: 5_000,
  /** Steps of the search for one component's pairs of outcomes, and as many again for its branches. */
  searchSteps: 30_000_000,
  /** Branch outcomes whose pairs are covered. */
  pairedOutcomes: 6_000,
  /** Branch outcomes in a loop's item or an outlet's template, past which only the first copy's are paired. */
  pairedInCopies: 12,
  /** Steps, for each variant that `exhaustiveLimit` allows, in which all states must be listed. */
  enumerationSteps: 10_000,
  /** Members of a union or enum that each get a variant. */
  unionMembers: 12,
  /** The keys that one translation is looked up under. */
  translationKeys: 64,
  /** Components that are checked in one wave, so that memory does not grow with the project. */
  templatesHeld: 1_500,
  loopItems: 4,
  outletRecursion: 2,
} as const;
