import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { countFindings } from '../data/catalog';
import { applyFilters, type Filters } from '../data/filters';
import { ofKind } from '../data/omissions';
import { listUnfolded, type ListedPage } from '../data/pages';
import { useArrowKeys } from '../parts/arrow-keys';
import { FilterBar } from '../parts/filter-bar';
import { TallyBadges } from '../parts/labels';
import { selectListPage, Pager } from '../parts/paging';
import { reveal } from '../parts/pane';
import { linkTo, linkWith } from '../address';
import { counted } from '../wording';
import { RouteDetail } from './route-detail';
import type { ViewProps } from './view-props';

const FILTERS: Filters<ListedPage> = {
  getText: ({ route, components }) => [route, ...components].join('\n'),
  facets: [
    {
      param: 'findings',
      label: 'Findings',
      anyLabel: 'With or without',
      labels: { some: 'With findings' },
      getValues: ({ findings }) => (findings.some(({ baselined }) => !baselined) ? ['some'] : []),
    },
  ],
};

/** The route tree beside one route. */
export function PagesView({ catalog, store, address }: ViewProps): VNode {
  const matches = applyFilters(catalog.pages, FILTERS, address.params);
  const wanted = address.params['route'];
  const chosen = catalog.pages.find(({ key }) => key === wanted);
  const isTree = matches.length === catalog.pages.length;
  // The tree is kept short by folding, and a search by paging.
  const listed = isTree
    ? { items: listUnfolded(matches, chosen), number: 1, count: 1 }
    : selectListPage(matches, address, chosen);
  const current = chosen ?? listed.items[0];
  const gaps = ofKind(catalog.omissions, 'route').length;
  const dialogs = matches.filter(({ openedBy }) => openedBy).length;

  const list = useRef<HTMLDivElement>(null);
  useArrowKeys(list);
  useLayoutEffect(() => reveal(list.current, '[aria-current]'), [current]);
  return (
    <div class={chosen ? 'stack findings open' : 'stack findings'}>
      <div class="view-head">
        <h1>Pages</h1>
        <p role="status">
          {counted(matches.length - dialogs, 'page')}
          {dialogs > 0 && ` and ${counted(dialogs, 'dialog')}`}
        </p>
        {gaps > 0 && <a href={linkTo('not-checked', { kind: 'route' })}>{counted(gaps, 'gap')} in routes and pages</a>}
      </div>
      <FilterBar address={address} items={catalog.pages} filters={FILTERS} searchHint="Route or component" />
      {wanted !== undefined && !chosen && <p class="notice">The route in this link is not in this report.</p>}
      {matches.length === 0 && <p class="card empty">No page matches.</p>}
      <div class="master-detail">
        {matches.length > 0 && (
          <div class="card master">
            <div class="finding-list route-list" ref={list}>
              <ul class="rows">
                {listed.items.map((page) => (
                  <li key={page.key}>
                    <a
                      href={linkWith(address, { route: page.key, page: undefined })}
                      aria-current={page === current ? 'true' : undefined}
                      style={{ '--depth': String(isTree ? page.ancestors.length : 0) }}
                    >
                      <span class="subject">
                        <code>{page.route}</code>{' '}
                        <small>
                          {isTree && page.descendants > 0 && `${counted(page.descendants, 'page')} below · `}
                          {page.openedBy && page.declared
                            ? `dialog · ${page.declared.file.split('/').at(-1)}:${page.declared.line}`
                            : page.components.at(-1)}
                        </small>
                      </span>{' '}
                      <TallyBadges tally={countFindings(page.findings)} />
                    </a>
                  </li>
                ))}
              </ul>
            </div>
            <Pager page={listed} address={address} />
          </div>
        )}
        {current && <RouteDetail page={current} catalog={catalog} store={store} address={address} />}
      </div>
    </div>
  );
}
