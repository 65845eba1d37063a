import type { ChildDependencies, TemplateDoubt, TemplateFinding, TemplatePlace } from './diagnostic';
import type { Piece } from './page-documents';
import type { Place } from './report';
import type { Overlay } from './overlay';

/** Whether the browser takes over markup from the server, rather than building it anew. */
export interface Hydration {
  isOn: boolean;
  /** `withI18nSupport()`. Without it Angular skips components that have i18n. */
  supportsI18n: boolean;
  /** Incremental hydration is known to be off, so the server renders the placeholder of every `@defer` block. */
  ignoresTriggers?: boolean;
  /** On a page: the server does not render it. */
  isClientOnly?: boolean;
}

/** By name, what a route has for the inputs of its component. `null` is a value that is not known. */
export type GivenValues = Record<string, string | number | boolean | null>;

/** A component on a page, with what the router puts in its outlets. */
export interface PageComponent {
  id: string;
  /** By outlet name. The unnamed outlet is `primary`. */
  outlets: Record<string, PageComponent>;
  /** Routes that could not be read may fill its main outlet. */
  hasUnknownRoutes?: boolean;
  /** For a dialog's content: the reference of the template that shows, in place of the whole component. */
  template?: string;
  /** Unset if the router leaves its inputs alone. */
  inputs?: GivenValues | 'any';
}

/** What a page's check needs to know of its route and of the application. */
export interface PageFacts {
  /** Its server route is `RenderMode.Client`. */
  isClientOnly?: boolean;
  /** Other routes have a title, and nothing gives this one any. */
  keepsTitle?: boolean;
  /** Where the URL holds the route. Unset at the base URL itself. */
  url?: 'path' | 'hash';
  /** Some code reads the fragment of the URL, which may therefore be no id. */
  readsFragment?: boolean;
}

/** What the user sees at one URL: index.html, the bootstrapped components, and the routed ones in their outlets. */
export interface Page {
  /** The path from the root, such as `/orders/:id`. */
  route: string;
  /** Its route in the router's configuration. An application without a router has none. */
  declared?: Place;
  /** The id of the component that stands for index.html in the linked program, if the build target has that file. */
  index?: string;
  /** The bootstrapped components. */
  roots: PageComponent[];
  facts?: PageFacts;
  /** A dialog that is open over the roots. Then `route` is the name of its content, and `declared` the call. */
  overlay?: Overlay;
}

/** A landmark or a heading of a page. The entries are in document order. */
export interface OutlineEntry {
  role: string;
  /** Of a heading. */
  level?: number;
  /** Its name or text, as far as that is known. */
  name?: string;
  /** How many landmarks are around it. */
  depth: number;
  /** It does not render in every state. */
  isConditional: boolean;
  place: TemplatePlace;
}

/** What rendering one piece of the pages' documents gives. */
export interface RenderedPiece extends Piece {
  /** The HTML of each state. */
  texts: string[];
  children?: ChildDependencies;
}

/** What checking one page gives. */
export interface CheckedPage {
  /** Only those that need the page. What one component shows by itself is reported by that component. */
  findings: TemplateFinding[];
  undecided: TemplateDoubt[];
  gaps: TemplatePlace[];
  outline: OutlineEntry[];
  /** The suppression comments that cover a finding of this page. They are in use, whatever their component says. */
  usedComments?: TemplatePlace[];
  children?: ChildDependencies;
}
