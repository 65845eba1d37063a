import type { VNode } from 'preact';
import { listPlaces } from '../data/catalog';
import { FindingsCard } from '../parts/findings-card';
import { CoverageBadge, TallyBadges } from '../parts/labels';
import { OmissionList } from '../parts/omission-list';
import { WithDetail } from '../parts/with-detail';
import { counted, COVERAGE } from '../wording';
import { Explorer } from './explorer';
import { NotFound } from './not-found';
import type { ViewProps } from './view-props';

export function ComponentView({ catalog, store, address }: ViewProps): VNode {
  const component = catalog.componentsById.get(address.params['id'] ?? '');
  if (!component) return <NotFound what="component" />;
  const { id, name, file, template, tally, coverage, variantCount, findings, omissions } = component;
  // A defect in a shared template is reported once, and this component must not look free of it.
  const shared = catalog.findings.filter(
    (finding) => !template.inline && finding.file === template.file && !findings.includes(finding),
  );
  const places = findings.flatMap(listPlaces).filter(({ detailId }) => detailId === id);
  return (
    <div class="stack">
      <div>
        <div class="view-head">
          <h1>{name}</h1>
          <TallyBadges tally={tally} />
          {omissions.length > 0 && <span class="badge">{omissions.length} not checked</span>}
        </div>
        <p class="path">{file}</p>
      </div>
      <p>
        <CoverageBadge coverage={coverage} /> {counted(variantCount, 'variant')}. {COVERAGE[coverage].meaning}
      </p>
      {variantCount === 0 && <p class="notice">This component has no variants, so none of its HTML was checked.</p>}
      <WithDetail store={store} id={id}>
        {(detail) => <Explorer key={id} detail={detail} findings={places} address={address} />}
      </WithDetail>
      <FindingsCard
        title="Findings"
        findings={findings}
        isHere={({ componentId }) => componentId === id}
        file={template.file}
      />
      <FindingsCard title="Findings of other components with this template" findings={shared} file={template.file} />
      <OmissionList omissions={omissions} />
    </div>
  );
}
