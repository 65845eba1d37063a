import type { VNode } from 'preact';
import type { ComponentDetail } from '../../model/viewer-data';
import { useDetail, type Detail, type DetailStore } from '../data/detail';

interface WithDetailProps<T> {
  store: DetailStore;
  id: string;
  children(detail: T): VNode;
}

/** `T` is the kind of detail that `id` names. */
export function WithDetail<T extends Detail = ComponentDetail>({ store, id, children }: WithDetailProps<T>): VNode {
  const loading = useDetail(store, id);
  if (loading.status === 'loaded') return children(loading.detail as T);
  if (loading.status === 'loading') return <p class="empty loading">Loading…</p>;
  return (
    <p class="notice" role="alert">
      Could not load <code>{loading.file}</code>, which holds the details. Keep the whole report folder together; if it
      came as an archive, unpack it first.
    </p>
  );
}
