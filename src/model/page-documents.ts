/**
 * The pieces that a page's documents are joined from, so that each is rendered once for all the routes that show it:
 * index.html with the bootstrapped components, and each routed component.
 */
export type PieceKind = 'shell' | 'routed';

/** A place in a piece's HTML for a routed component. */
export interface OutletPlace {
  offset: number;
  /** The id of the bootstrapped or routed component that has the outlet. */
  owner: string;
  /** Unset for the end of that component's element, which takes the components whose outlet was not found. */
  name?: string;
  /** At that end: the component surely has no main outlet, so what is routed to that does not show. */
  lacksOutlet?: boolean;
}

/** The first phrases of a `when`, and how many it has in all. */
export interface WhenStart {
  phrases: string[];
  count: number;
}

/** One state of a piece. */
export interface PieceState {
  /** Of its HTML. */
  length: number;
  when: WhenStart;
  places: OutletPlace[];
  /** The outlets whose `isActivated` the template reads, with its value in this state. */
  assumed: (Pick<OutletPlace, 'owner' | 'name'> & { isActivated: boolean })[];
}

export interface Piece {
  states: PieceState[];
  /** The outlets that it has in any state. */
  outlets: Omit<OutletPlace, 'offset'>[];
  /** It has no other states. */
  isExhaustive: boolean;
}

/** A page has too many states to write them all. Its findings hold for every state all the same. */
export const MAX_DOCUMENTS = 4;
/** No further document is begun once a page's have this many characters. */
export const MAX_DOCUMENTS_SIZE = 100_000;
