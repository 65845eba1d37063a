import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { IMPACTS } from '../../model/harm';
import { foldSeries, groupBy, listPlaces, listRoutes, type Catalog, type ListedFinding } from '../data/catalog';
import { applyFilters, folderFacet, type Filters } from '../data/filters';
import { useArrowKeys } from '../parts/arrow-keys';
import { FilterBar } from '../parts/filter-bar';
import { ClippedPath, Message, SeverityBadge } from '../parts/labels';
import { selectListPage, Pager, Stepper } from '../parts/paging';
import { reveal } from '../parts/pane';
import { linkWith, type Address } from '../address';
import { counted, IMPACT } from '../wording';
import { FindingDetail } from './finding-detail';
import type { ViewProps } from './view-props';

const BY_FOLDER = folderFacet();

const FILTERS: Filters<ListedFinding> = {
  getText: (finding) =>
    listPlaces(finding)
      .flatMap(({ rule, message, component, file, when }) => [rule, message, component, file, ...when])
      .concat(listRoutes(finding))
      .join('\n'),
  facets: [
    {
      param: 'impact',
      label: 'Impact',
      anyLabel: 'Any impact',
      labels: Object.fromEntries(IMPACTS.map((impact) => [impact, IMPACT[impact].label])),
      getValues: ({ impact }) => (impact ? [impact] : []),
    },
    { param: 'rule', label: 'Rule', anyLabel: 'All rules', getValues: ({ rule }) => [rule] },
    { param: 'wcag', label: 'WCAG', anyLabel: 'Any criterion', getValues: ({ wcag = [] }) => wcag },
    {
      param: 'severity',
      label: 'Severity',
      anyLabel: 'All severities',
      labels: { error: 'Errors', warning: 'Warnings' },
      getValues: ({ severity }) => [severity],
    },
    { ...BY_FOLDER, getValues: (finding) => [...new Set(listPlaces(finding).flatMap(BY_FOLDER.getValues))] },
    {
      param: 'fix',
      label: 'Fix',
      anyLabel: 'With or without',
      labels: { safe: 'Automatic', suggested: 'Suggested' },
      getValues: ({ fix }) => (fix ? [fix.isSafe ? 'safe' : 'suggested'] : []),
    },
    {
      param: 'status',
      label: 'Baseline',
      anyLabel: 'Not baselined',
      fallback: 'new',
      labels: { baselined: 'Baselined', all: 'Both' },
      getValues: ({ baselined }) => [baselined ? 'baselined' : 'new', 'all'],
    },
  ],
};

function linkWithin(address: Address, finding: ListedFinding | undefined): string {
  return linkWith(address, { finding: finding?.key, instance: undefined, page: undefined });
}

interface FindingListProps {
  findings: ListedFinding[];
  current: ListedFinding | undefined;
  address: Address;
}

function FindingList({ findings, current, address }: FindingListProps): VNode {
  const list = useRef<HTMLDivElement>(null);
  useArrowKeys(list);
  useLayoutEffect(() => reveal(list.current, '[aria-current]'), [current?.key]);
  return (
    <div class="finding-list" ref={list}>
      {groupBy(findings, (finding) => finding.impact ?? 'conformance').map(({ key, items }) => (
        <div key={key}>
          <p class="list-head">
            <b>{IMPACT[key].label}</b> {IMPACT[key].meaning}
          </p>
          <ul class="rows">
            {items.map((finding) => (
              <li key={finding.key}>
                <a href={linkWithin(address, finding)} aria-current={finding === current ? 'true' : undefined}>
                  <span class="message">
                    <Message text={finding.message} />
                  </span>{' '}
                  <small>
                    <SeverityBadge finding={finding} /> {finding.rule}
                    {finding.instances.length > 0 &&
                      ` · ${counted(finding.instances.length + 1, finding.isSeries ? 'use' : 'place')}`}
                    {finding.fix?.isSafe && ' · fixable'}
                  </small>{' '}
                  <ClippedPath path={`${finding.file}:${finding.line}`} />
                </a>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}

function whyEmpty({ findings, tally, validators }: Catalog, address: Address): string {
  if (findings.length === 0) return validators.length === 0 ? 'Nothing was validated.' : 'This run has no findings.';
  const isAllBaselined = tally.baselined === findings.length && address.params['status'] === undefined;
  return isAllBaselined ? 'Every finding is in the baseline.' : 'No finding matches these filters.';
}

/** A narrow screen shows the list or one finding, so the focus has to follow from one to the other. */
function followFocus(box: HTMLElement | null, isOpen: boolean): void {
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && focused !== document.body && focused.offsetParent !== null) return;
  box?.querySelector<HTMLElement>(isOpen ? '.finding h2' : '.finding-list [aria-current]')?.focus();
}

export function FindingsView({ catalog, store, address }: ViewProps): VNode {
  const filtered = applyFilters(catalog.findings, FILTERS, address.params);
  const matches = foldSeries(filtered);
  const key = address.params['finding'];
  const chosen = [...matches, ...catalog.findings].find((finding) => finding.key === key);
  const page = selectListPage(matches, address, chosen);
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
        <p role="status">{counted(filtered.length, 'finding')}</p>
      </div>
      <FilterBar
        address={address}
        items={catalog.findings}
        filters={FILTERS}
        searchHint="Message, file, component or route"
      />
      {key !== undefined && !chosen && (
        <p class="notice">The finding in this link is not in this report. It may have been fixed.</p>
      )}
      {matches.length === 0 && <p class="card empty">{whyEmpty(catalog, address)}</p>}
      <div class="master-detail">
        {matches.length > 0 && (
          <div class="card master">
            <FindingList findings={page.items} current={current} address={address} />
            <Pager page={page} address={address} />
          </div>
        )}
        {current && (
          <FindingDetail finding={current} catalog={catalog} store={store} address={address}>
            <a
              class="button back"
              href={linkWith(address, { finding: undefined, instance: undefined, page: page.number })}
            >
              All findings
            </a>
            {position > 0 && (
              <Stepper
                noun="finding"
                position={position}
                count={matches.length}
                linkTo={(nth) => linkWithin(address, matches[nth - 1])}
              />
            )}
          </FindingDetail>
        )}
      </div>
    </div>
  );
}
