import type { VNode } from 'preact';
import type { ComponentDetail } from '../../model/page-data';
import { useDetail, type DetailStore } from '../data/detail';

interface WithDetailProps {
  store: DetailStore;
  id: string;
  children(detail: ComponentDetail): VNode;
}

export function WithDetail({ store, id, children }: WithDetailProps): VNode {
  const loading = useDetail(store, id);
  if (loading.status === 'loaded') return children(loading.detail);
  if (loading.status === 'loading') return <p class="empty loading">Loading…</p>;
  return (
    <p class="notice" role="alert">
      Could not load <code>{loading.file}</code>, which holds this template and its variants. Keep the whole report
      folder together; if it came as an archive, unpack it first.
    </p>
  );
}
