import type { VNode } from 'preact';
import type { OverviewInstance } from '../../model/viewer-data';
import { listPlaces, type ListedFinding } from '../data/catalog';
import { linkTo } from '../address';
import { counted } from '../wording';
import { Message, SeverityBadge } from './labels';

interface FindingsCardProps {
  title: string;
  findings: ListedFinding[];
  /** Each finding is shown at its first place that passes. */
  isHere?(place: OverviewInstance): boolean;
  /** A file that need not be named. */
  file?: string;
}

function FindingRow({
  finding,
  isHere,
  file: known,
}: { finding: ListedFinding } & Pick<FindingsCardProps, 'isHere' | 'file'>): VNode {
  const places = listPlaces(finding);
  const index = Math.max(
    0,
    places.findIndex((place) => isHere?.(place)),
  );
  const { message, rule, file, line } = places[index] ?? finding;
  const status = finding.baselined ? 'all' : undefined;
  return (
    <li>
      <a href={linkTo('findings', { status, finding: finding.key, instance: index || undefined })}>
        <span class="subject">
          <Message text={message} />{' '}
          <small>
            {rule} · {file === known ? `line ${line}` : `${file}:${line}`}
            {places.length > 1 && ` · ${counted(places.length, 'place')}`}
          </small>
        </span>{' '}
        <SeverityBadge finding={finding} />
      </a>
    </li>
  );
}

export function FindingsCard({ title, findings, ...rest }: FindingsCardProps): VNode | null {
  if (findings.length === 0) return null;
  return (
    <section class="card">
      <div class="card-head">
        <h2>{title}</h2>
      </div>
      <ul class="rows links">
        {findings.map((finding) => (
          <FindingRow key={finding.key} finding={finding} {...rest} />
        ))}
      </ul>
    </section>
  );
}
