import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { groupBy, type Catalog, type ListedFinding } from '../data/catalog';
import { applyFilters, folderFacet, type Filters } from '../data/filters';
import { useArrowKeys } from '../parts/arrow-keys';
import { FilterBar } from '../parts/filter-bar';
import { ClippedPath, Message, SeverityBadge } from '../parts/labels';
import { pageOf, Pager, Stepper } from '../parts/paging';
import { reveal } from '../parts/pane';
import { linkTo, linkWith, type Route } from '../route';
import { counted } from '../wording';
import { FindingDetail } from './finding-detail';
import type { ViewProps } from './view-props';

const FILTERS: Filters<ListedFinding> = {
  textOf: ({ rule, message, component, file, when }) => [rule, message, component, file, ...when].join('\n'),
  facets: [
    { param: 'rule', label: 'Rule', anyLabel: 'All rules', valuesOf: ({ rule }) => [rule] },
    {
      param: 'severity',
      label: 'Severity',
      anyLabel: 'All severities',
      labels: { error: 'Errors', warning: 'Warnings' },
      valuesOf: ({ severity }) => [severity],
    },
    folderFacet(),
    {
      param: 'status',
      label: 'Baseline',
      anyLabel: 'Not baselined',
      fallback: 'new',
      labels: { baselined: 'Baselined', all: 'Both' },
      valuesOf: ({ baselined }) => [baselined ? 'baselined' : 'new', 'all'],
    },
  ],
};

export function linkToFinding({ key, baselined }: ListedFinding): string {
  return linkTo('findings', { status: baselined ? 'all' : undefined, finding: key });
}

function linkWithin(route: Route, finding: ListedFinding | undefined): string {
  return linkWith(route, { finding: finding?.key, page: undefined });
}

interface FindingListProps {
  findings: ListedFinding[];
  current: ListedFinding | undefined;
  route: Route;
}

function FindingList({ findings, current, route }: FindingListProps): VNode {
  const list = useRef<HTMLDivElement>(null);
  useArrowKeys(list);
  useLayoutEffect(() => reveal(list.current, '[aria-current]'), [current]);
  return (
    <div class="finding-list" ref={list}>
      {groupBy(findings, (finding) => finding.file).map(({ key: file, items }) => (
        <div key={file}>
          <ClippedPath path={file} />
          <ul class="rows">
            {items.map((finding) => (
              <li key={finding.key}>
                <a href={linkWithin(route, finding)} aria-current={finding === current ? 'true' : undefined}>
                  <span class="message">
                    <Message text={finding.message} />
                  </span>{' '}
                  <small>
                    <SeverityBadge finding={finding} /> {finding.rule} · line {finding.line}
                  </small>
                </a>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}

function whyEmpty({ findings, tally, validators }: Catalog, route: Route): string {
  if (findings.length === 0) return validators.length === 0 ? 'Nothing was validated.' : 'This run has no findings.';
  const isAllBaselined = tally.baselined === findings.length && route.params['status'] === undefined;
  return isAllBaselined ? 'Every finding is in the baseline.' : 'No finding matches these filters.';
}

/** A narrow screen shows the list or one finding, so the focus has to follow from one to the other. */
function followFocus(box: HTMLElement | null, isOpen: boolean): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused !== document.body && focused.offsetParent !== null) return;
  box?.querySelector<HTMLElement>(isOpen ? '.finding h2' : '.finding-list [aria-current]')?.focus();
}

export function FindingsView({ catalog, store, route }: ViewProps): VNode {
  const matches = applyFilters(catalog.findings, FILTERS, route.params);
  const key = route.params['finding'];
  const chosen = catalog.findings.find((finding) => finding.key === key);
  const page = pageOf(matches, route, chosen);
  const current = key === undefined ? page.items[0] : chosen;
  const position = current ? matches.indexOf(current) + 1 : 0;

  const box = useRef<HTMLDivElement>(null);
  const previousKey = useRef(key);
  useLayoutEffect(() => {
    if (previousKey.current !== key) followFocus(box.current, key !== undefined);
    previousKey.current = key;
    // The list stays in sight while the page scrolls, and the next finding should be read from its top.
    const detail = box.current?.querySelector('.finding');
    if (detail && detail.getBoundingClientRect().top < 0) detail.scrollIntoView();
  }, [key]);

  return (
    <div class={chosen ? 'stack findings open' : 'stack findings'} ref={box}>
      <div class="view-head">
        <h1>Findings</h1>
        <p role="status">{counted(matches.length, 'finding')}</p>
      </div>
      <FilterBar route={route} items={catalog.findings} filters={FILTERS} searchHint="Message, file or component" />
      {key !== undefined && !chosen && (
        <p class="notice">The finding in this link is not in this report. It may have been fixed.</p>
      )}
      {matches.length === 0 && <p class="card empty">{whyEmpty(catalog, route)}</p>}
      <div class="master-detail">
        {matches.length > 0 && (
          <div class="card master">
            <FindingList findings={page.items} current={current} route={route} />
            <Pager page={page} route={route} />
          </div>
        )}
        {current && (
          <FindingDetail finding={current} store={store}>
            <a class="button back" href={linkWith(route, { finding: undefined, page: page.number })}>
              All findings
            </a>
            {position > 0 && (
              <Stepper
                noun="finding"
                position={position}
                count={matches.length}
                linkTo={(nth) => linkWithin(route, matches[nth - 1])}
              />
            )}
          </FindingDetail>
        )}
      </div>
    </div>
  );
}
