import type { VNode } from 'preact';
import { listChoices, type Filters } from '../data/filters';
import { adjust, linkTo, type Address } from '../address';
import { digits } from '../wording';

interface FilterBarProps<T> {
  address: Address;
  items: T[];
  filters: Filters<T>;
  searchHint: string;
}

export function FilterBar<T>({ address, items, filters, searchHint }: FilterBarProps<T>): VNode {
  const { params } = address;
  // A new filter makes a new list, in which the old page and selection mean nothing.
  const set = (param: string, value: string): void =>
    adjust(address, { [param]: value, page: '', finding: '', instance: '' });
  const isFiltered = ['q', ...filters.facets.map((facet) => facet.param)].some((param) => params[param]);
  return (
    <div class="filters" role="search">
      <label class="field search">
        <span>Search</span>
        <input
          type="search"
          placeholder={searchHint}
          value={params['q'] ?? ''}
          onInput={(event) => set('q', event.currentTarget.value)}
        />
      </label>
      {filters.facets.map((facet) => (
        <label class="field" key={facet.param}>
          <span>{facet.label}</span>
          <select value={params[facet.param] ?? ''} onChange={(event) => set(facet.param, event.currentTarget.value)}>
            <option value="">{facet.anyLabel}</option>
            {listChoices(items, filters, facet, params).map(({ value, label, count }) => (
              <option key={value} value={value}>{`${label} (${digits(count)})`}</option>
            ))}
          </select>
        </label>
      ))}
      {isFiltered && (
        <a class="button" href={linkTo(address.view)}>
          Clear filters
        </a>
      )}
    </div>
  );
}
