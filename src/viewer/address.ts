import { useLayoutEffect, useState } from 'preact/hooks';

export type Params = Partial<Record<string, string>>;

/** All that decides what the page shows. It lives in the URL's fragment, so that every view has a link. */
export interface Address {
  view: string;
  params: Params;
}

function parseAddress(hash: string): Address {
  const [view = '', ...query] = hash.replace(/^#\/?/, '').split('?');
  const entries = [...new URLSearchParams(query.join('?'))].filter(([, value]) => value !== '');
  return { view, params: Object.fromEntries(entries) };
}

export type ParamChanges = Record<string, string | number | undefined>;

export function linkTo(view: string, params: ParamChanges = {}): string {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(params)) {
    if (value !== undefined && value !== '') query.set(name, String(value));
  }
  return query.size === 0 ? `#/${view}` : `#/${view}?${query}`;
}

/** The same view with some parameters changed; `undefined` removes one. */
export function linkWith(address: Address, changes: ParamChanges): string {
  return linkTo(address.view, { ...address.params, ...changes });
}

/** Changes the view without a history entry, so that Back does not replay each keystroke. */
export function adjust(address: Address, changes: ParamChanges): void {
  location.replace(linkWith(address, changes));
  // The browser's own event comes a task later, and a field could be reset to its old text in between.
  dispatchEvent(new Event('hashchange'));
}

export function useAddress(): Address {
  const [hash, setHash] = useState(location.hash);
  useLayoutEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return parseAddress(hash);
}

/** A parameter as a whole number, or undefined when it is absent or something else. */
export function numberParam(address: Address, name: string): number | undefined {
  const value = address.params[name];
  return value !== undefined && /^\d+$/.test(value) ? Number(value) : undefined;
}
