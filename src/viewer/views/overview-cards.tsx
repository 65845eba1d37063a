import type { ComponentChildren, VNode } from 'preact';
import { compareImpact, IMPACTS } from '../../model/harm';
import { groupBy, countFindings, compareTallies, type Catalog } from '../data/catalog';
import { ofKind, OMISSION_KINDS, OMISSIONS } from '../data/omissions';
import { TallyBadges } from '../parts/labels';
import { linkTo } from '../address';
import { COVERAGE, COVERAGES, digits, IMPACT } from '../wording';

const MOST_COMPONENTS = 6;

interface CardProps {
  catalog: Catalog;
}

function Card({ title, lead, children }: { title: string; lead?: VNode; children: ComponentChildren }): VNode {
  return (
    <section class="card">
      <div class="card-head">
        <h2>{title}</h2>
        {lead}
      </div>
      <ul class="rows links">{children}</ul>
    </section>
  );
}

interface RowProps {
  href: string;
  name: ComponentChildren;
  hint?: string;
  children: ComponentChildren;
}

function Row({ href, name, hint, children }: RowProps): VNode {
  return (
    <li>
      <a href={href}>
        <span class="subject">
          <b>{name}</b> {hint && <small>{hint}</small>}
        </span>{' '}
        <span class="amount">{children}</span>
      </a>
    </li>
  );
}

export function ImpactsCard({ catalog }: CardProps): VNode | null {
  const open = catalog.findings.filter(({ baselined }) => !baselined);
  if (open.length === 0) return null;
  const fixable = open.filter(({ fix }) => fix?.isSafe);
  return (
    <Card title="Findings by harm">
      {IMPACTS.map((impact) => {
        const some = open.filter((finding) => finding.impact === impact);
        return (
          <Row href={linkTo('findings', { impact })} name={IMPACT[impact].label} hint={IMPACT[impact].meaning}>
            {some.length > 0 ? <TallyBadges tally={countFindings(some)} /> : 'none'}
          </Row>
        );
      })}
      {fixable.length > 0 && (
        <Row href={linkTo('findings', { fix: 'safe' })} name="With an automatic fix" hint="Run again with --fix.">
          {digits(fixable.length)}
        </Row>
      )}
    </Card>
  );
}

export function RulesCard({ catalog }: CardProps): VNode | null {
  if (catalog.findings.length === 0) return null;
  const rules = groupBy(catalog.findings, (finding) => finding.rule)
    .map(({ key, items }) => ({ rule: key, impact: items[0]?.impact, tally: countFindings(items) }))
    .sort((a, b) => compareImpact(a, b) || compareTallies(a, b));
  return (
    <Card title="Findings by rule">
      {rules.map(({ rule, tally }) => (
        <Row href={linkTo('findings', { rule, status: tally.baselined > 0 ? 'all' : undefined })} name={rule}>
          <TallyBadges tally={tally} />
        </Row>
      ))}
    </Card>
  );
}

export function WorstComponentsCard({ catalog }: CardProps): VNode | null {
  const worst = catalog.components.filter((component) => component.findings.length > 0).sort(compareTallies);
  if (worst.length === 0) return null;
  return (
    <Card title="Components with the most findings">
      {worst.slice(0, MOST_COMPONENTS).map(({ id, name, template, tally }) => (
        <Row href={linkTo('component', { id })} name={name} hint={template.file}>
          <TallyBadges tally={tally} />
        </Row>
      ))}
    </Card>
  );
}

export function CoverageCard({ catalog }: CardProps): VNode {
  const shares = COVERAGES.map((coverage) => ({
    coverage,
    amount: catalog.components.filter((component) => component.coverage === coverage).length,
  }));
  const bar = (
    <div class="bar" aria-hidden="true">
      {shares.map(
        ({ coverage, amount }) => amount > 0 && <span class={coverage} style={{ '--share': String(amount) }} />,
      )}
    </div>
  );
  return (
    <Card title="Components by coverage" lead={bar}>
      {shares.map(({ coverage, amount }) => (
        <Row
          href={linkTo('components', { coverage })}
          name={<span class={`key ${coverage}`}>{COVERAGE[coverage].label}</span>}
          hint={COVERAGE[coverage].meaning}
        >
          {digits(amount)}
        </Row>
      ))}
    </Card>
  );
}

export function OmissionsCard({ catalog }: CardProps): VNode {
  const kinds = OMISSION_KINDS.filter((kind) => ofKind(catalog.omissions, kind).length > 0);
  return (
    <Card title="Not checked">
      {kinds.length === 0 && <li class="empty">No problems, skipped components, gaps or unreachable branches.</li>}
      {kinds.map((kind) => (
        <Row href={linkTo('not-checked', { kind })} name={OMISSIONS[kind].title} hint={OMISSIONS[kind].meaning}>
          {digits(ofKind(catalog.omissions, kind).length)}
        </Row>
      ))}
    </Card>
  );
}
