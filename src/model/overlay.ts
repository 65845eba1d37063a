import type { Place, Remark } from './report';

/** What a dialog shows: a component, or with `template` the `ng-template` that has this reference in it. */
export interface OverlayContent {
  component: string;
  template?: string;
}

/** The element that a library puts around a dialog's content, as one call configures it. */
export interface Container {
  /** The class and method that make it, such as `Dialog.open`. With `library`, it leads to the profile's entry. */
  method: string;
  library: string;
  role: string;
  /** Its name. A stand-in, if the config gives one that is not constant. */
  label?: string;
  labelledBy?: string;
  /** The config cannot be read in full, so it may give a name. */
  isOpen?: boolean;
}

/** A call in the project's code or templates, from its start to the end of its first line. */
export interface Call extends Place {
  text: string;
}

/** A dialog as one call opens it. */
export interface Overlay {
  content: OverlayContent;
  container: Container;
  /** Unset for its documents, which all calls share. */
  call?: Call;
  /** The component whose code has the call. */
  opener?: string;
}

/** A function of the project that opens what one of its arguments is. */
export interface Wrapper extends Pick<Overlay, 'container' | 'opener'> {
  name: string;
  /** Unset if the content is only a part of an argument. */
  parameter?: number;
  call: Call;
}

/** What the calls in one TypeScript file open. */
export interface FileOverlays {
  overlays: Overlay[];
  wrappers: Wrapper[];
  /** The calls whose content is not known. */
  gaps: Remark[];
}

/** A call in an event handler that is given a template of the same component. */
export interface HandlerCall {
  name: string;
  /** It is a method of the component itself. */
  isOwn: boolean;
  /** The reference of each argument that is a template. */
  templates: (string | null)[];
  call: Call;
  /** Set if it calls a library's service directly. */
  container?: Container;
}

/** The components that an outlet can show. */
export interface OutletClasses {
  components: string[];
  /** It may show none. */
  isOptional?: boolean;
}

/** Before a member that an outlet shows, among the names that a template asks about. */
export const OUTLET_PREFIX = 'outlet ';
/** Before the reference of an element at which code creates components. */
export const ANCHOR_PREFIX = 'anchor ';
