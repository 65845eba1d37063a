import { useLayoutEffect, useState } from 'preact/hooks';
import type { ComponentDetail } from '../../model/page-data';
import { DETAIL_CALLBACK } from '../hand-over';

export type Loading =
  { status: 'loading' } | { status: 'missing'; file: string } | { status: 'loaded'; detail: ComponentDetail };

export interface DetailStore {
  loaded: Map<string, ComponentDetail>;
  /** Settles when the script has run or has failed to load. */
  load(id: string): Promise<unknown>;
}

function fileOf(id: string): string {
  return `data/${encodeURIComponent(id)}.js`;
}

export function createDetailStore(): DetailStore {
  const loaded = new Map<string, ComponentDetail>();
  Object.assign(window, { [DETAIL_CALLBACK]: (id: string, detail: ComponentDetail) => loaded.set(id, detail) });
  return {
    loaded,
    load(id) {
      const script = document.createElement('script');
      script.src = fileOf(id);
      document.head.append(script);
      return new Promise((settle) => (script.onload = script.onerror = settle)).then(() => script.remove());
    },
  };
}

export function useDetail(store: DetailStore, id: string): Loading {
  const [settled, setSettled] = useState<string[]>([]);
  useLayoutEffect(() => {
    if (!store.loaded.has(id)) void store.load(id).then(() => setSettled((ids) => [...ids, id]));
  }, [store, id]);
  const detail = store.loaded.get(id);
  if (detail) return { status: 'loaded', detail };
  return settled.includes(id) ? { status: 'missing', file: fileOf(id) } : { status: 'loading' };
}
