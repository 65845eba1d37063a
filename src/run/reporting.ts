import type { ProjectIndex } from '../cache/build-cache';
import type { ComponentResult, PageResult } from '../model/result';
import type { Assembled, ProjectResults } from '../report/assemble';
import { omitFiles } from '../report/bundle';
import { ReportFolder, type Bundle } from '../report/folder';
import { assertReplaceable } from '../report/ownership';
import { hashContent } from '../support/hash';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import type { Settings } from '../workspace/settings';
import type { PageSelection } from './page-selection';
import type { Project } from './project';
import type { Selection } from './selection';

function showOutputPath({ workspaceRoot, outputPath }: Settings): string {
  return relativePath(workspaceRoot, outputPath) || '.';
}

/** Fails before any work is done if the report would replace files that are not a report. */
export function assertFolderIsOurs(settings: Settings): void {
  assertReplaceable(settings.outputPath, showOutputPath(settings));
}

export function gatherResults(
  { settings, toolchain, cache }: Project,
  { problems }: ProjectIndex,
  { jobs, skipped, notices }: Selection,
  pageSelection: PageSelection,
): ProjectResults {
  const results = jobs.map(({ id }) => assertDefined(cache.results.getLatest(id)) as ComponentResult);
  const pageResults = new Map(
    pageSelection.jobs.map(({ id }) => {
      const result = assertDefined(cache.results.getLatest(id)) as PageResult;
      const { reportsFile } = pageSelection;
      const findings = result.findings.filter(({ file }) => reportsFile(file));
      return [id, { ...result, findings, sources: result.sources.filter(reportsFile) }];
    }),
  );
  return {
    results,
    pages: pageSelection.routes.map(({ page, id }) => ({ page, result: assertDefined(pageResults.get(id)) })),
    routeGaps: pageSelection.listGaps(results.filter(({ hasRouterOutlet }) => hasRouterOutlet).map(({ id }) => id)),
    dependencies: settings.files.length === 0 ? cache.results.dependencies : undefined,
    problems,
    skipped,
    notices: [...toolchain.notices, ...notices],
  };
}

/** Brings the report folder up to date with each result's files, and with `files`, which belong to no one result. */
export async function writeReport(
  { settings, cache }: Project,
  { results, pages = [] }: ProjectResults,
  { files, unusedFiles }: Assembled,
): Promise<void> {
  const bundles: Bundle[] = [
    ...[...results, ...new Set(pages.map(({ result }) => result))].map((result) =>
      omitFiles({ ...result, contents: () => cache.readContents(result) }, unusedFiles),
    ),
    ...[...files].map(([file, content]) => ({
      digest: hashContent(file) + hashContent(content),
      paths: [file],
      contents: () => [content],
    })),
  ];
  const folder = new ReportFolder(settings.outputPath, showOutputPath(settings));
  cache.noteWritten(await folder.write(bundles, cache.manifest));
}
