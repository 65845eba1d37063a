import type { VNode } from 'preact';
import type { Coverage, Impact } from '../../model/report';
import type { ListedFinding, Tally } from '../data/catalog';
import { counted, COVERAGE, IMPACT } from '../wording';

export function SeverityBadge({ finding }: { finding: ListedFinding }): VNode {
  if (finding.baselined) return <span class="badge">baselined {finding.severity}</span>;
  return <span class={`badge ${finding.severity}`}>{finding.severity}</span>;
}

export function ImpactBadge({ impact }: { impact: Impact }): VNode {
  return (
    <span class="badge" title={IMPACT[impact].meaning}>
      {impact}
    </span>
  );
}

export function CoverageBadge({ coverage }: { coverage: Coverage }): VNode {
  return (
    <span class={`badge ${coverage}`} title={COVERAGE[coverage].meaning}>
      {COVERAGE[coverage].label}
    </span>
  );
}

export function TallyBadges({ tally: { errors, warnings, baselined } }: { tally: Tally }): VNode {
  return (
    <span class="badges">
      {errors > 0 && <span class="badge error">{counted(errors, 'error')}</span>}{' '}
      {warnings > 0 && <span class="badge warning">{counted(warnings, 'warning')}</span>}{' '}
      {baselined > 0 && <span class="badge">{counted(baselined, 'baselined', 'baselined')}</span>}
    </span>
  );
}

export function ClippedPath({ path }: { path: string | undefined }): VNode {
  return (
    <span class="path clipped" title={path}>
      <bdi>{path}</bdi>
    </span>
  );
}

/** A sentence, with the tags that it names and what it has in backticks set as code. */
export function Message({ text }: { text: string }): VNode {
  const parts = text.split(/(`[^`]+`|<\/?[a-z][\w-]*>)/i);
  return <>{parts.map((part, index) => (index % 2 === 1 ? <code>{part.replaceAll('`', '')}</code> : part))}</>;
}

/** The conditions that hold in a state. */
export function Conditions({ when }: { when: string[] }): VNode {
  return (
    <div class="when">
      <strong>When</strong>
      <ul>{when.length === 0 ? <li class="unconditional">always</li> : when.map((text) => <li>{text}</li>)}</ul>
    </div>
  );
}
