import type { VNode } from 'preact';
import type { Catalog } from '../data/catalog';
import { ofKind } from '../data/omissions';
import { OmissionList } from '../parts/omission-list';
import { linkTo } from '../address';
import { counted, digits, listed } from '../wording';
import { CoverageCard, ImpactsCard, OmissionsCard, RulesCard, WorstComponentsCard } from './overview-cards';
import type { ViewProps } from './view-props';

const MOST_PROBLEMS = 5;

type Tone = 'error' | 'warning' | 'clean' | 'neutral';

const SIGNS: Record<Tone, string> = { error: '✕', warning: '!', clean: '✓', neutral: '–' };

function describeOutcome(
  { tally, components, validators }: Catalog,
  problems: number,
): { tone: Tone; headline: string } {
  const amounts = Object.entries({ error: tally.errors, warning: tally.warnings, problem: problems });
  const found = amounts.filter(([, amount]) => amount > 0).map(([noun, amount]) => counted(amount, noun));
  if (found.length > 0) return { tone: tally.errors + problems > 0 ? 'error' : 'warning', headline: listed(found) };
  if (components.length === 0) return { tone: 'neutral', headline: 'No components were checked' };
  if (validators.length === 0) return { tone: 'neutral', headline: 'Expanded, not validated' };
  return { tone: 'clean', headline: tally.baselined > 0 ? 'No new findings' : 'No findings' };
}

function describeScope({ components, pages, validators }: Catalog): string {
  const variants = components.reduce((sum, component) => sum + component.variantCount, 0);
  const expanded = components.filter((component) => component.variantCount > 0).length;
  const dialogs = pages.filter(({ openedBy }) => openedBy).length;
  const counts = [counted(pages.length - dialogs, 'page'), counted(dialogs, 'dialog')].filter(
    (one) => !one.startsWith('0'),
  );
  const ofPages = counts.length > 0 ? `, and ${counts.join(' and ')},` : '';
  const scope = `${counted(variants, 'variant')} of ${counted(expanded, 'component')}`;
  return validators.length === 0 ? `Wrote ${scope}.` : `Checked ${scope}${ofPages} with ${listed(validators)}.`;
}

function Tile({ label, amount, tone, href }: { label: string; amount: number; tone: Tone; href: string }): VNode {
  return (
    <a class={`tile ${amount > 0 ? tone : 'zero'}`} href={href}>
      <strong>{digits(amount)}</strong> {amount === 1 ? label.replace(/s$/, '') : label}
    </a>
  );
}

export function OverviewView({ catalog }: ViewProps): VNode {
  const { tally, omissions } = catalog;
  const problems = ofKind(omissions, 'problem');
  const problemsLink = linkTo('not-checked', { kind: 'problem' });
  const { tone, headline } = describeOutcome(catalog, problems.length);
  return (
    <div class="narrow stack">
      <div class={`verdict ${tone}`}>
        <span class="sign" aria-hidden="true">
          {SIGNS[tone]}
        </span>
        <div>
          <h1>{headline}</h1>
          <p>
            {describeScope(catalog)}{' '}
            {catalog.undecided.length > 0 && (
              <a href={linkTo('undecided')}>{counted(catalog.undecided.length, 'place is', 'places are')} undecided.</a>
            )}{' '}
            {omissions.length > 0 && <a href={linkTo('not-checked')}>See what was not checked.</a>}
          </p>
        </div>
      </div>
      <div class="tiles">
        <Tile label="Errors" amount={tally.errors} tone="error" href={linkTo('findings', { severity: 'error' })} />
        <Tile
          label="Warnings"
          amount={tally.warnings}
          tone="warning"
          href={linkTo('findings', { severity: 'warning' })}
        />
        <Tile label="Problems" amount={problems.length} tone="error" href={problemsLink} />
        <Tile
          label="Baselined"
          amount={tally.baselined}
          tone="neutral"
          href={linkTo('findings', { status: 'baselined' })}
        />
      </div>
      <OmissionList omissions={problems.slice(0, MOST_PROBLEMS)} />
      {problems.length > MOST_PROBLEMS && <a href={problemsLink}>All {counted(problems.length, 'problem')}</a>}
      <div class="cards">
        <div class="stack">
          <ImpactsCard catalog={catalog} />
          <RulesCard catalog={catalog} />
        </div>
        <div class="stack">
          <WorstComponentsCard catalog={catalog} />
          <OmissionsCard catalog={catalog} />
          <CoverageCard catalog={catalog} />
        </div>
      </div>
    </div>
  );
}
