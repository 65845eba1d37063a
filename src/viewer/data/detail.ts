import { useLayoutEffect, useState } from 'preact/hooks';
import type { ComponentDetail, PageDetail } from '../../model/viewer-data';
import { DETAIL_CALLBACK } from '../hand-over';
import { unpackDetail, type PackedDetail } from './packing';

export type Detail = ComponentDetail | PageDetail;

export type Loading =
  { status: 'loading' } | { status: 'missing'; file: string } | { status: 'loaded'; detail: Detail };

export interface DetailStore {
  loaded: Map<string, Detail>;
  /** Settles when the script has run or has failed to load. */
  load(id: string): Promise<unknown>;
}

function getDetailFile(id: string): string {
  return `data/${encodeURIComponent(id)}.js`;
}

export function createDetailStore(): DetailStore {
  const loaded = new Map<string, Detail>();
  const receive = (id: string, data: PackedDetail | PageDetail): unknown =>
    loaded.set(id, 'outline' in data ? data : unpackDetail(data));
  Object.assign(window, { [DETAIL_CALLBACK]: receive });
  return {
    loaded,
    load(id) {
      const script = document.createElement('script');
      script.src = getDetailFile(id);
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
  return settled.includes(id) ? { status: 'missing', file: getDetailFile(id) } : { status: 'loading' };
}
