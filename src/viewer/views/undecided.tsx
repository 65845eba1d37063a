import type { VNode } from 'preact';
import type { OverviewUndecided } from '../../model/viewer-data';
import { groupBy } from '../data/catalog';
import { applyFilters, folderFacet, type Filters } from '../data/filters';
import { FilterBar } from '../parts/filter-bar';
import { Message } from '../parts/labels';
import { MessageRow } from '../parts/message-row';
import { selectListPage, Pager } from '../parts/paging';
import { linkTo } from '../address';
import { counted } from '../wording';
import type { ViewProps } from './view-props';

const FILTERS: Filters<OverviewUndecided> = {
  getText: ({ message, file, component, cause }) => [message, file, component, cause.message].join('\n'),
  facets: [{ param: 'rule', label: 'Rule', anyLabel: 'All rules', getValues: ({ rule }) => [rule] }, folderFacet()],
};

function UndecidedRow({ entry, isListed }: { entry: OverviewUndecided; isListed: boolean }): VNode {
  const { rule, message, file, line, component, componentId, cause } = entry;
  const place = `${file}:${line}`;
  return (
    <MessageRow message={message}>
      <b>{component} </b>
      {isListed ? <a href={linkTo('component', { id: componentId, line })}>{place}</a> : place} · {rule}
      {(cause.file !== file || cause.line !== line) && ` · hidden at ${cause.file}:${cause.line}`}
    </MessageRow>
  );
}

/** The causes that hide the most come first, so that one description visibly settles many places. */
export function UndecidedView({ catalog, address }: ViewProps): VNode {
  const matches = applyFilters(catalog.undecided, FILTERS, address.params);
  const causes = groupBy(matches, ({ cause }) => cause.message).sort((a, b) => b.items.length - a.items.length);
  const totals = new Map(causes.map(({ key, items }) => [key, items.length]));
  const page = selectListPage(
    causes.flatMap(({ items }) => items),
    address,
  );
  return (
    <div class="narrow stack">
      <div class="view-head">
        <h1>Undecided</h1>
        <p role="status">{counted(matches.length, 'place')}</p>
      </div>
      <p>Each of these is a defect unless something that cannot be seen mends it. None fails a run.</p>
      <FilterBar address={address} items={catalog.undecided} filters={FILTERS} searchHint="Cause, file or component" />
      {matches.length === 0 && (
        <p class="card empty">
          {catalog.undecided.length === 0 ? 'Every check came to a verdict.' : 'Nothing matches these filters.'}
        </p>
      )}
      {groupBy(page.items, ({ cause }) => cause.message).map(({ key, items }) => (
        <section class="card omissions undecided" key={key}>
          <div class="card-head">
            <h2>
              <Message text={key} />
            </h2>
            <p>
              {counted(totals.get(key) ?? 0, 'place')}. <Message text={items[0]?.cause.hint ?? ''} />
            </p>
          </div>
          <ul class="rows">
            {items.map((entry) => (
              <UndecidedRow entry={entry} isListed={catalog.componentsById.has(entry.componentId)} />
            ))}
          </ul>
        </section>
      ))}
      <Pager page={page} address={address} />
    </div>
  );
}
