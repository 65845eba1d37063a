import type { VNode } from 'preact';
import type { OutlineRow, PageDetail } from '../../model/viewer-data';
import type { Catalog } from '../data/catalog';
import type { ListedPage } from '../data/pages';
import { FindingsCard } from '../parts/findings-card';
import { ClippedPath, TallyBadges } from '../parts/labels';
import { OmissionList } from '../parts/omission-list';
import { WithDetail } from '../parts/with-detail';
import { linkTo, linkWith } from '../address';
import { placeText } from '../wording';
import type { ViewProps } from './view-props';

function OutlineItem({ row, catalog }: { row: OutlineRow; catalog: Catalog }): VNode {
  const { role, level, name, depth, isConditional, file, line, componentId } = row;
  const place = `${file.split('/').at(-1)}:${line}`;
  return (
    <li style={{ '--depth': String(depth) }}>
      <span class={level === undefined ? 'badge pairwise' : 'badge'}>{level === undefined ? role : `h${level}`}</span>{' '}
      {name} {isConditional && <small>in some states</small>}{' '}
      <span class="path" title={file}>
        {catalog.componentsById.has(componentId) ? (
          <a href={linkTo('component', { id: componentId, line })}>{place}</a>
        ) : (
          place
        )}
      </span>
    </li>
  );
}

function Documents({ page }: { page: ListedPage }): VNode {
  const covered = page.coverage === 'exhaustive' ? 'They show every state' : 'They show only some states';
  return (
    <section class="card omissions documents">
      <div class="card-head">
        <h2>Documents</h2>
        <p>Whole HTML files in the report folder, for any validator. {covered}; the findings hold for all.</p>
      </div>
      <ul class="rows">
        {/* Not links: a document holds the user's own markup, which must not run from the report. */}
        {page.variants.map(({ file, when }) => (
          <li>
            <ClippedPath path={file} /> {when.length > 0 && <small title={when.join(' · ')}>{when.join(' · ')}</small>}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function RouteDetail({ page, catalog, store, address }: ViewProps & { page: ListedPage }): VNode {
  return (
    <article class="card finding stack">
      <div class="finding-head">
        <div>
          <h2 tabIndex={-1}>{page.route}</h2>
          {page.declared && (
            <span class="path">
              {page.openedBy && `A dialog that ${page.openedBy} opens at `}
              {placeText(page.declared)}
            </span>
          )}
        </div>
        <a class="button back" href={linkWith(address, { route: undefined })}>
          All pages
        </a>
      </div>
      <div class="chain">
        <strong>Components</strong>
        <ol>
          {page.components.map((name, at) => {
            const component = catalog.componentsById.get(page.componentIds[at] ?? '');
            if (!component) return <li>{name}</li>;
            return (
              <li>
                <a href={linkTo('component', { id: component.id })}>{name}</a> <TallyBadges tally={component.tally} />
              </li>
            );
          })}
        </ol>
      </div>
      {page.findings.length === 0 && <p>No finding needs this page. Those of its components are counted above.</p>}
      <FindingsCard
        title="Findings that need this page"
        findings={page.findings}
        isHere={({ pages = [] }) => pages.includes(page.detailId)}
      />
      <OmissionList omissions={page.gaps.map((gap) => ({ kind: 'route', ...gap }))} />
      {!page.openedBy && (
        <WithDetail<PageDetail> store={store} id={page.detailId}>
          {({ outline }) => (
            <section class="card">
              <div class="card-head">
                <h2>Landmarks and headings</h2>
              </div>
              <ol class="rows outline">
                {outline.length === 0 && <li class="empty">This page has none.</li>}
                {outline.map((row) => (
                  <OutlineItem row={row} catalog={catalog} />
                ))}
              </ol>
            </section>
          )}
        </WithDetail>
      )}
      <Documents page={page} />
    </article>
  );
}
