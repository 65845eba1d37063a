import fs from 'node:fs';
import path from 'node:path';
import { listStandingDoubts } from '../findings/project';
import type { Directive } from '../model/directive';
import type { RawFinding } from '../model/finding';
import { listInstances, type Finding, type OverlayEntry, type PageEntry, type Report } from '../model/report';
import type { ComponentResult } from '../model/result';
import { dropRepeats } from '../support/distinct';
import { hashContent } from '../support/hash';
import { readPackageFile } from '../support/package-files';
import type { Settings } from '../workspace/settings';
import { applyBaseline, readBaseline, writeBaseline, type BaselineResult } from './baseline';
import { groupByCause, toFinding } from './causes';
import { withOwnLineEnds } from './file-text';
import { limitFixes, type FixSources } from './fix-limits';
import type { Bundle } from './folder';
import { formatFiles } from './formats';
import { locateHostCause } from './host-causes';
import { formatReportJson } from './json';
import { comparePlaces, mergeFindings } from './merge';
import { buildOverview } from './overview';
import { mergeUndecided, toUndecided } from './undecided';
import { pageHtml, readPageAssets } from './viewer';
import type { RouteResult } from './page-documents';
import { assertDefined } from '../support/records';

export interface ProjectResults extends Pick<
  Report,
  'problems' | 'skipped' | 'notices' | 'routeGaps' | 'unreachableRoutes' | 'overlayGaps'
> {
  results: ComponentResult[];
  /** The routes, and then the dialogs. */
  pages?: RouteResult[];
  /** The directives that each component or page uses; unset when only some files were checked. */
  dependencies?: Record<string, string[]>;
}

/** What the report looks up in the project itself, and only when a finding needs it. */
export interface ReportSources extends FixSources {
  findDirective(id: string): Directive | undefined;
}

export interface Assembled {
  report: Report;
  staleBaselineEntries: number;
  /** The files that belong to no one component. A check alone needs none. */
  listSharedFiles(): Bundle[];
  /** The results' files that only show a finding which was merged into another or is void. */
  readonly unusedFiles: Set<string>;
}

/** The pages of the rules that the report links to, so that it stands alone. */
function readRulePages(findings: RawFinding[]): [string, string][] {
  const pages = new Set(findings.map((finding) => finding.docs).filter((link) => link.startsWith('rules/')));
  return [...pages].map((page) => [page, readPackageFile(`docs/${page}`)]);
}

/** A defect of the shell has its files in the result of every page, and one set is enough. */
function findUnusedFiles({ results, pages = [] }: ProjectResults, kept: RawFinding[]): Set<string> {
  const listOwnFiles = ({ variant = '', detailId, componentId }: RawFinding): string[] => [
    ...(/\.(composed|finding)-\d+\.html$/.test(variant) ? [variant] : []),
    ...(detailId === componentId ? [] : [`data/${detailId}.js`]),
  ];
  const all = [...results, ...new Set(pages.map(({ result }) => result))].flatMap(({ findings }) => findings);
  const used = new Set(kept.flatMap(listOwnFiles));
  return new Set(all.flatMap(listOwnFiles).filter((file) => !used.has(file)));
}

function compareWithBaseline(
  findings: RawFinding[],
  { results, pages = [], dependencies }: ProjectResults,
  settings: Settings,
): BaselineResult<RawFinding> {
  const isValidated = settings.validators.length > 0;
  const checked = results.filter((result) => isValidated && result.problems.length === 0);
  const unread = new Set(results.flatMap(({ problems }) => problems.map(({ file }) => file)));
  const checkedFiles = new Set(checked.flatMap(({ entry }) => [entry.file, entry.template.file]));
  // A page can have findings in index.html, and in the components of other projects.
  if (isValidated && dependencies)
    for (const file of pages.flatMap(({ result }) => result.sources)) if (!unread.has(file)) checkedFiles.add(file);
  let baseline = readBaseline(settings.baseline);
  if (settings.updateBaseline) {
    // What was not checked this time stays accepted, unless its file is gone.
    const keepFile = (file: string): boolean =>
      !checkedFiles.has(file) && fs.existsSync(path.resolve(settings.workspaceRoot, file));
    baseline = writeBaseline(settings.baseline, findings, baseline, keepFile);
  }
  return applyBaseline(findings, baseline, checkedFiles);
}

/** A hash of all that the report's own files are made from, which is far quicker than making them. */
function hashSources(
  { results, pages = [], ...rest }: ProjectResults,
  fresh: RawFinding[],
  settings: Settings,
  findings: Finding[],
): string {
  const routes = pages.map(({ page: { route, declared }, result, documents }) => [
    route,
    declared,
    ...[result, ...documents.pieces].map(({ digest }) => digest),
  ]);
  const unaccepted = fresh.map(({ fingerprint, line, column }) => `${fingerprint} ${line} ${column}`);
  const digests = results.map(({ digest }) => digest);
  // These also depend on files that no result was made from.
  const advice = findings.flatMap(listInstances).map(({ fix, related }) => [fix, related]);
  return hashContent(
    JSON.stringify([digests, routes, rest, unaccepted, advice, settings]) + Object.values(readPageAssets()).join(),
  );
}

function toPageEntry({ page: { route, declared }, result: { entry }, documents }: RouteResult): PageEntry {
  return { route, declared, components: entry.components, ...documents.entry, gaps: entry.gaps };
}

function toOverlayEntry({ page: { overlay, declared }, result: { entry }, documents }: RouteResult): OverlayEntry[] {
  if (!overlay || !declared) return [];
  const { content, container } = overlay;
  const component = assertDefined(entry.components.at(-1));
  const opening = { openedAt: declared, openedBy: container.method };
  return [{ component, template: content.template, ...opening, ...documents.entry, gaps: entry.gaps }];
}

/** Puts the results together. The baseline applies before the grouping, so that a new place of an old cause is new. */
export function assembleReport(project: ProjectResults, settings: Settings, sources: ReportSources): Assembled {
  const { results, pages = [], routeGaps = [], unreachableRoutes = [], skipped, notices } = project;
  const findings = mergeFindings(project, (all) => limitFixes(all, sources, settings.workspaceRoot)).map((one) =>
    locateHostCause(one, sources.findDirective),
  );
  const { fresh, baselined, stale } = compareWithBaseline(findings, project, settings);
  const groups = { fresh: groupByCause(fresh), baselined: groupByCause(baselined) };
  const pageResults = [...new Set(pages.map(({ result }) => result))];
  const undecided = mergeUndecided(listStandingDoubts(results, pageResults, project.dependencies), findings);
  const problems = [
    ...project.problems,
    ...[...results, ...pages.map(({ result }) => result)].flatMap((result) => result.problems),
  ];
  const report: Report = {
    formatVersion: 1,
    project: settings.project,
    validators: settings.validators,
    components: results.map(({ entry }) => entry),
    pages: pages.filter(({ page }) => !page.overlay).map(toPageEntry),
    routeGaps,
    unreachableRoutes,
    overlays: pages.flatMap(toOverlayEntry),
    overlayGaps: project.overlayGaps ?? [],
    findings: groups.fresh.map(toFinding),
    baselined: groups.baselined.map(toFinding),
    undecided: undecided.map(toUndecided),
    problems: dropRepeats(problems).sort(comparePlaces),
    skipped,
    notices,
  };
  return {
    report,
    staleBaselineEntries: stale,
    get unusedFiles() {
      return findUnusedFiles(project, findings);
    },
    listSharedFiles() {
      const sarif = settings.formats.includes('sarif') ? withOwnLineEnds(report, settings.workspaceRoot) : report;
      const writers = {
        ...formatFiles(sarif, settings),
        'index.html': () => pageHtml(buildOverview(report, project, groups, undecided)),
        'report.json': () => formatReportJson(report),
      };
      const digest = hashSources(project, fresh, settings, [sarif.findings, report.baselined].flat());
      return [
        ...readRulePages(findings).map(([file, text]) => ({
          digest: hashContent(file + text),
          paths: [file],
          contents: () => [text],
        })),
        { digest, paths: Object.keys(writers), contents: () => Object.values(writers).map((write) => write()) },
      ];
    },
  };
}
