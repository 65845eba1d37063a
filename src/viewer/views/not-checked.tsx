import type { VNode } from 'preact';
import { applyFilters, folderFacet, type Filters } from '../data/filters';
import { OMISSION_KINDS, OMISSIONS, type Omission } from '../data/omissions';
import { FilterBar } from '../parts/filter-bar';
import { OmissionList } from '../parts/omission-list';
import { selectListPage, Pager } from '../parts/paging';
import { linkTo } from '../address';
import { counted } from '../wording';
import type { ViewProps } from './view-props';

const FILTERS: Filters<Omission> = {
  getText: ({ message, file, componentName }) => [message, file, componentName].join('\n'),
  facets: [
    {
      param: 'kind',
      label: 'Kind',
      anyLabel: 'All kinds',
      labels: Object.fromEntries(OMISSION_KINDS.map((kind) => [kind, OMISSIONS[kind].title])),
      getValues: ({ kind }) => [kind],
    },
    folderFacet(),
  ],
};

export function NotCheckedView({ catalog, address }: ViewProps): VNode {
  const matches = applyFilters(catalog.omissions, FILTERS, address.params);
  const page = selectListPage(matches, address);
  const pairwise = catalog.components.filter((component) => component.coverage === 'pairwise').length;
  return (
    <div class="narrow stack">
      <div class="view-head">
        <h1>Not checked</h1>
        <p role="status">{counted(matches.length, 'entry', 'entries')}</p>
      </div>
      {pairwise > 0 && (
        <p>
          <a href={linkTo('components', { coverage: 'pairwise' })}>
            {counted(pairwise, 'component has', 'components have')} pairwise coverage
          </a>
          : a defect that needs three or more choices at once can be missed there.
        </p>
      )}
      <FilterBar address={address} items={catalog.omissions} filters={FILTERS} searchHint="Reason, file or component" />
      {matches.length === 0 && (
        <p class="card empty">
          {catalog.omissions.length === 0
            ? 'No problems, skipped components, gaps or unreachable branches.'
            : 'Nothing matches these filters.'}
        </p>
      )}
      <OmissionList omissions={page.items} />
      <Pager page={page} address={address} />
    </div>
  );
}
