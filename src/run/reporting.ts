import type { ComponentResult, Job, PageResult, PieceResult, StoredResult } from '../model/result';
import type { Assembled, ProjectResults } from '../report/assemble';
import { omitFiles } from '../report/bundle';
import { ReportFolder, type Bundle } from '../report/folder';
import { assertReplaceable } from '../report/ownership';
import { listPieceJobs, PageDocuments } from '../report/page-documents';

import { relativePath } from '../support/paths';
import { assertDefined, getOrCreate } from '../support/records';
import type { Settings } from '../workspace/settings';
import type { Discovered } from './discovery';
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
  { problems, digests, catalogues }: Discovered,
  { jobs, skipped, notices }: Selection,
  pageSelection: PageSelection,
): ProjectResults {
  const getResult = <T extends StoredResult>({ id }: Job): T => assertDefined(cache.results.getLatest(id)) as T;
  const results = jobs.map(getResult<ComponentResult>);
  const served = new Map(
    pageSelection.jobs.map((job) => {
      const result = getResult<PageResult>(job);
      const { reportsFile } = pageSelection;
      const page = assertDefined(job.page);
      const documents = new PageDocuments(page, listPieceJobs(page).map(getResult<PieceResult>), job.base);
      const reported = {
        ...result,
        findings: result.findings.filter(({ file }) => reportsFile(file)),
        sources: result.sources.filter(reportsFile),
        problems: [...result.problems, ...documents.pieces.flatMap(({ problems }) => problems)],
      };
      return [job.id, { result: reported, documents }];
    }),
  );
  // The cache also has what pieces use, and pages that are gone.
  const uses = Object.entries(cache.results.dependencies).filter(
    ([id]) => served.has(id) || Object.hasOwn(digests, id),
  );
  return {
    results,
    pages: pageSelection.routes.map(({ page, id }) => ({ page, ...assertDefined(served.get(id)) })),
    routeGaps: pageSelection.listGaps(results.filter(({ hasRouterOutlet }) => hasRouterOutlet).map(({ id }) => id)),
    unreachableRoutes: pageSelection.unreachable,
    dependencies: settings.files.length === 0 ? Object.fromEntries(uses) : undefined,
    problems: [...problems, ...catalogues.problems],
    skipped,
    notices: [...toolchain.notices, ...notices, ...catalogues.notices],
  };
}

/** Brings the report folder up to date with each result's files, and with those that belong to no one result. */
export async function writeReport(
  { settings, cache }: Project,
  { results, pages = [] }: ProjectResults,
  { listSharedFiles, unusedFiles }: Assembled,
): Promise<void> {
  const texts = new Map<PieceResult, string[]>();
  const readTexts = (piece: PieceResult): string[] => getOrCreate(texts, piece, () => cache.readContents(piece));
  const bundles: Bundle[] = [
    ...[...results, ...new Set(pages.map(({ result }) => result))].map((result) =>
      omitFiles({ ...result, contents: () => cache.readContents(result) }, unusedFiles),
    ),
    ...[...new Set(pages.map(({ documents }) => documents))].map((documents) => documents.toBundle(readTexts)),
    ...listSharedFiles(),
  ];
  const folder = new ReportFolder(settings.outputPath, showOutputPath(settings));
  cache.noteWritten(await folder.write(bundles, cache.manifest));
}
