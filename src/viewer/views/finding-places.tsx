import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { OverviewInstance } from '../../model/viewer-data';
import { listPlaces, type ListedFinding } from '../data/catalog';
import { useArrowKeys } from '../parts/arrow-keys';
import { Message } from '../parts/labels';
import { linkTo, linkWith, type Address } from '../address';
import { counted, digits, placeText } from '../wording';
import type { Place } from '../../model/report';

const MOST_ROUTES = 8;

export function Routes({ routes }: { routes: string[] }): VNode | null {
  if (routes.length === 0) return null;
  return (
    <div class="routes">
      <strong>On</strong>
      <ul>
        {routes.slice(0, MOST_ROUTES).map((route) => (
          <li>
            <a href={linkTo('pages', { route })}>{route}</a>
          </li>
        ))}
        {routes.length > MOST_ROUTES && <li class="unconditional">and {digits(routes.length - MOST_ROUTES)} more</li>}
      </ul>
    </div>
  );
}

export function Openings({ calls }: { calls: Place[] }): VNode | null {
  if (calls.length === 0) return null;
  return (
    <div class="routes">
      <strong>In the dialog opened at</strong>
      <ul>
        {calls.slice(0, MOST_ROUTES).map((call) => (
          <li class="unconditional">{placeText(call)}</li>
        ))}
        {calls.length > MOST_ROUTES && <li class="unconditional">and {digits(calls.length - MOST_ROUTES)} more</li>}
      </ul>
    </div>
  );
}

interface InstancesProps {
  finding: ListedFinding;
  shown: OverviewInstance;
  address: Address;
}

export function Instances({ finding, shown, address }: InstancesProps): VNode | null {
  const list = useRef<HTMLOListElement>(null);
  useArrowKeys(list);
  if (finding.instances.length === 0) return null;
  const places = listPlaces(finding);
  return (
    <section>
      <h3>
        {finding.isSeries ? (
          <Message text={`${counted(places.length, 'use')} of ${finding.series}`} />
        ) : (
          `One cause, ${counted(places.length, 'place')}`
        )}
      </h3>
      <ol class="rows links card instances" ref={list}>
        {places.map((place, index) => (
          <li>
            <a
              href={linkWith(address, { finding: finding.key, instance: index || undefined })}
              aria-current={place === shown ? 'true' : undefined}
            >
              <span class="subject">
                <Message text={place.message} /> <small>{placeText(place)}</small>
              </span>
            </a>
          </li>
        ))}
      </ol>
    </section>
  );
}
