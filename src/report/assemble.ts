import fs from 'node:fs';
import path from 'node:path';
import type { Overview, OverviewComponent } from '../model/page-data';
import { variantCount, type Finding, type Report } from '../model/report';
import type { ComponentFinding, ComponentResult } from '../model/result';
import { readPackageFile } from '../support/package-files';
import { assertDefined } from '../support/records';
import type { Settings } from '../workspace/settings';
import { applyBaseline, readBaseline, writeBaseline } from './baseline';
import { formatFiles } from './formats';
import { byPlace, mergeFindings, type FindingInResult } from './merge';
import { pageHtml } from './page';
import { hashPageId } from './variant-paths';

export interface ProjectResults extends Pick<Report, 'problems' | 'skipped' | 'notices'> {
  results: ComponentResult[];
  /** The directives that each component uses; unset when only some files were checked. */
  dependencies?: Record<string, string[]>;
}

export interface Assembled {
  report: Report;
  staleBaselineEntries: number;
  /** The files that belong to no one component. */
  files: Map<string, string>;
}

function publicFinding({ finding }: FindingInResult): Finding {
  const copy: Finding & Partial<ComponentFinding> = { ...finding };
  delete copy.evidence;
  delete copy.unlessId;
  delete copy.origin;
  return copy;
}

function overviewComponent({ id, entry }: ComponentResult): OverviewComponent {
  const { variants, fragments, ...rest } = entry;
  return {
    ...rest,
    id: hashPageId(id),
    variantCount: variantCount({ variants, fragments }),
  };
}

/** The pages of the rules that the report links to, so that it stands alone. */
function rulePages(findings: Finding[]): [string, string][] {
  const pages = new Set(findings.map((finding) => finding.docs).filter((link) => link.startsWith('rules/')));
  return [...pages].map((page) => [page, readPackageFile(`docs/${page}`)]);
}

/** Puts the components' results together, and holds them against the baseline. */
export function assembleReport(
  { results, dependencies, problems, skipped, notices }: ProjectResults,
  settings: Settings,
): Assembled {
  const placed = new Map(mergeFindings(results, dependencies).map((one) => [publicFinding(one), one]));
  const findings = [...placed.keys()];
  const isValidated = settings.validators.length > 0;
  const checked = results.filter((result) => isValidated && result.problems.length === 0);
  const checkedFiles = new Set(checked.flatMap(({ entry }) => [entry.file, entry.template.file]));
  let baseline = readBaseline(settings.baseline);
  if (settings.updateBaseline) {
    // What was not checked this time stays accepted, unless its file is gone.
    const keepFile = (file: string): boolean =>
      !checkedFiles.has(file) && fs.existsSync(path.resolve(settings.workspaceRoot, file));
    baseline = writeBaseline(settings.baseline, findings, baseline, keepFile);
  }
  const { fresh, baselined, stale } = applyBaseline(findings, baseline, checkedFiles);
  const allProblems = new Map(
    [...problems, ...results.flatMap((result) => result.problems)].map((problem) => [JSON.stringify(problem), problem]),
  );
  const about = { project: settings.project, validators: settings.validators };
  const omissions = { problems: [...allProblems.values()].sort(byPlace), skipped, notices };
  const report: Report = {
    formatVersion: 1,
    ...about,
    components: results.map(({ entry }) => entry),
    findings: fresh,
    baselined,
    ...omissions,
  };

  const accepted = new Set(baselined);
  const overview: Overview = {
    ...about,
    ...omissions,
    components: results.map(overviewComponent),
    findings: findings.map((finding) => {
      const {
        result,
        finding: { evidence },
      } = assertDefined(placed.get(finding));
      return { ...finding, baselined: accepted.has(finding), componentId: hashPageId(result.id), evidence };
    }),
  };
  const files = new Map([
    ...rulePages(findings),
    ...Object.entries(formatFiles(report, settings.formats)),
    ['index.html', pageHtml(overview)],
    ['report.json', `${JSON.stringify(report, null, 1)}\n`],
  ]);
  return { report, staleBaselineEntries: stale, files };
}
