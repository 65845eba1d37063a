import type { LinkedProgram } from '../model/directive';
import type { CheckedPage } from '../model/page';
import { listPageComponents } from '../model/page-components';
import type { OutlineRow } from '../model/viewer-data';
import type { Problem } from '../model/report';
import type { FreshResult, Job, PageResult } from '../model/result';
import { assertDefined, getOrCreate } from '../support/records';
import { packFiles } from './bundle';
import { buildSourceDetail } from './detail';
import { FindingWriter, Locator, type LocateExample } from './findings';
import { locateUndecided } from './undecided';
import { detailScript } from './viewer';
import { hashDataId } from './variant-paths';

/** A page's entry in the report, its findings and its files. */
export function buildPageResult(
  job: Job,
  checked: CheckedPage & Pick<PageResult, 'children'>,
  linked: Pick<LinkedProgram, 'directives'>,
  problems: Problem[] = [],
): FreshResult<PageResult> {
  const { base } = job;
  const page = assertDefined(job.page);
  const dataId = hashDataId(job.id);
  const locator = new Locator(linked);
  const files = new Map<string, string>();
  const examples = new Map<string, string>();
  const locate: LocateExample = ({ html }) => {
    const file = getOrCreate(examples, html, () => `${base}.finding-${examples.size + 1}.html`);
    files.set(file, html);
    return { file };
  };

  // The evidence of a finding lies with the template that it stands in, so there is a data file for each template.
  const writers = new Map<string, FindingWriter>();
  for (const finding of checked.findings) {
    const id = finding.component;
    getOrCreate(writers, id, () => new FindingWriter(locator, hashDataId(`${job.id} ${id}`), locate)).add(finding);
  }
  for (const [id, { detailId, evidence }] of writers) {
    const detail = buildSourceDetail(assertDefined(linked.directives[id]), evidence);
    files.set(`data/${detailId}.js`, detailScript(detailId, detail));
  }
  const outline = checked.outline.map(({ place, ...entry }): OutlineRow => {
    const { file, line } = locator.toRemark(place);
    return { ...entry, file, line, componentId: hashDataId(place.component) };
  });
  files.set(`data/${dataId}.js`, detailScript(dataId, { outline }));

  const ids = listPageComponents(page);
  const entry = {
    components: ids.map((id) => linked.directives[id]?.name ?? id.replace(/^.*#/, '')),

    gaps: checked.gaps.map((gap) => locator.toRemark(gap)),
  };
  const findings = [...writers.values()].flatMap((writer) => writer.findings);
  const sources = [page.index ?? '', ...ids].flatMap((id) => linked.directives[id]?.component?.template?.file ?? []);
  const { children } = checked;
  const usedComments = (checked.usedComments ?? []).map((comment) => locator.toRemark(comment));
  const undecided = checked.undecided.map((one) => locateUndecided(one, locator));
  return packFiles(
    {
      id: job.id,
      base,
      entry,
      componentIds: ids.map(hashDataId),
      findings,
      undecided,
      problems,
      sources,
      usedComments,
      children,
    },
    files,
  );
}

/** The result of a page that could not be checked. */
export function failedPageResult(job: Job, problems: Problem[]): FreshResult<PageResult> {
  const nothing: CheckedPage = { findings: [], undecided: [], gaps: [], outline: [] };
  return buildPageResult(job, nothing, { directives: {} }, problems);
}
