import type { VNode } from 'preact';
import { compareTallies, type ListedComponent } from '../data/catalog';
import { applyFilters, folderFacet, type Facet, type Filters } from '../data/filters';
import { FilterBar } from '../parts/filter-bar';
import { CoverageBadge, TallyBadges } from '../parts/labels';
import { selectListPage, Pager } from '../parts/paging';
import { linkTo, linkWith } from '../address';
import { counted, COVERAGE, COVERAGES, digits } from '../wording';
import type { ViewProps } from './view-props';

const BY_COVERAGE: Facet<ListedComponent> = {
  param: 'coverage',
  label: 'Coverage',
  anyLabel: 'Any coverage',
  labels: Object.fromEntries(COVERAGES.map((coverage) => [coverage, COVERAGE[coverage].label])),
  getValues: ({ coverage }) => [coverage],
};

const FILTERS: Filters<ListedComponent> = {
  getText: ({ name, file, template }) => [name, file, template.file].join('\n'),
  facets: [BY_COVERAGE, folderFacet()],
};

interface Column {
  key: string;
  title: string;
  compare(a: ListedComponent, b: ListedComponent): number;
}

const COLUMNS: Column[] = [
  { key: 'name', title: 'Component', compare: (a, b) => a.name.localeCompare(b.name, 'en') },
  { key: 'findings', title: 'Findings', compare: compareTallies },
  {
    key: 'coverage',
    title: 'Coverage',
    compare: (a, b) => COVERAGES.indexOf(b.coverage) - COVERAGES.indexOf(a.coverage),
  },
  { key: 'variants', title: 'Variants', compare: (a, b) => b.variantCount - a.variantCount },
  { key: 'omissions', title: 'Not checked', compare: (a, b) => b.omissions.length - a.omissions.length },
];

function ComponentRow({ component }: { component: ListedComponent }): VNode {
  const { id, name, file, tally, coverage, variantCount, omissions } = component;
  return (
    <tr>
      <th scope="row">
        <a href={linkTo('component', { id })}>{name}</a> <span class="path">{file}</span>
      </th>
      <td>
        <TallyBadges tally={tally} />
      </td>
      <td>
        <CoverageBadge coverage={coverage} />
      </td>
      <td class="variants" data-unit={variantCount === 1 ? 'variant' : 'variants'}>
        {digits(variantCount)}
      </td>
      <td class="omissions" data-unit="not checked">
        {omissions.length > 0 ? digits(omissions.length) : null}
      </td>
    </tr>
  );
}

export function ComponentsView({ catalog, address }: ViewProps): VNode {
  const sorted = COLUMNS.find((column) => column.key === address.params['sort']) ?? COLUMNS[1]!;
  const matches = applyFilters(catalog.components, FILTERS, address.params).sort(sorted.compare);
  const page = selectListPage(matches, address);
  const direction = sorted.key === 'name' ? 'ascending' : 'descending';
  return (
    <div class="narrow stack">
      <div class="view-head">
        <h1>Components</h1>
        <p role="status">{counted(matches.length, 'component')}</p>
      </div>
      <FilterBar address={address} items={catalog.components} filters={FILTERS} searchHint="Name or file" />
      {matches.length === 0 ? (
        <p class="card empty">No component matches.</p>
      ) : (
        <div class="card">
          <table>
            <thead>
              <tr>
                {COLUMNS.map((column) => (
                  <th scope="col" class={column.key} aria-sort={column === sorted ? direction : undefined}>
                    <a href={linkWith(address, { sort: column.key, page: undefined })}>{column.title}</a>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {page.items.map((component) => (
                <ComponentRow key={component.id} component={component} />
              ))}
            </tbody>
          </table>
          <Pager page={page} address={address} />
        </div>
      )}
    </div>
  );
}
