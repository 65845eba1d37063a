import type { VNode } from 'preact';
import { listPlaces, type ListedFinding } from '../data/catalog';
import { linkTo } from '../address';
import { counted } from '../wording';
import { Message, SeverityBadge } from './labels';

interface FindingsCardProps {
  title: string;
  findings: ListedFinding[];
  /** Each finding is shown at its first place in this component. Without it, the file is named. */
  componentId?: string;
}

function FindingRow({ finding, componentId }: { finding: ListedFinding; componentId?: string }): VNode {
  const places = listPlaces(finding);
  const index = Math.max(
    0,
    places.findIndex((place) => place.componentId === componentId),
  );
  const { message, rule, file, line } = places[index] ?? finding;
  const status = finding.baselined ? 'all' : undefined;
  return (
    <li>
      <a href={linkTo('findings', { status, finding: finding.key, instance: index || undefined })}>
        <span class="subject">
          <Message text={message} />{' '}
          <small>
            {rule} · {componentId === undefined ? `${file}:${line}` : `line ${line}`}
            {places.length > 1 && ` · ${counted(places.length, 'place')}`}
          </small>
        </span>{' '}
        <SeverityBadge finding={finding} />
      </a>
    </li>
  );
}

export function FindingsCard({ title, findings, componentId }: FindingsCardProps): VNode | null {
  if (findings.length === 0) return null;
  return (
    <section class="card">
      <div class="card-head">
        <h2>{title}</h2>
      </div>
      <ul class="rows links">
        {findings.map((finding) => (
          <FindingRow key={finding.key} finding={finding} componentId={componentId} />
        ))}
      </ul>
    </section>
  );
}
