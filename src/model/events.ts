/** The methods of an event that end it without acting on it. */
export const STOPS_EVENT = /^(stopPropagation|stopImmediatePropagation|preventDefault)$/;

/** The event of a listener such as `keydown.enter`. One on the window, document or body is not the element's. */
export function listOwnEvents(listeners: Iterable<string>): string[] {
  return [...listeners].filter((name) => !name.includes(':')).map((name) => name.replace(/\..*/, ''));
}
