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
import { placeOverlay } from '../report/variant-paths';
import { hashContent } from '../support/hash';
import type { OverlaySelection } from './overlay-selection';

function showOutputPath({ workspaceRoot, outputPath }: Settings): string {
  return relativePath(workspaceRoot, outputPath) || '.';
}

/** Fails before any work is done if the report would replace files that are not a report. */
export function assertFolderIsOurs(settings: Settings): void {
  assertReplaceable(settings.outputPath, showOutputPath(settings));
}

export function gatherResults(
  project: Project,
  { problems, digests, catalogues }: Discovered,
  { jobs, skipped, notices }: Selection,
  pageSelection: PageSelection,
  overlays: OverlaySelection,
): ProjectResults {
  const { settings, toolchain, cache } = project;
  const getResult = <T extends StoredResult>(job: Job): T => project.getResult<T>(job);
  const dialogs = overlays.jobs.map(({ id, page }) => ({ id, page: assertDefined(page) }));
  const shared = new Map<string, PageDocuments>();
  const results = jobs.map(getResult<ComponentResult>);
  const served = new Map(
    [...pageSelection.jobs, ...overlays.jobs].map((job) => {
      const result = getResult<PageResult>(job);
      const { reportsFile } = pageSelection;
      const page = assertDefined(job.page);
      const pieces = listPieceJobs(page);
      // The calls that open one content in equal containers share its documents.
      const base = page.overlay ? placeOverlay(page.route, hashContent(assertDefined(pieces[0]).id)) : job.base;
      const create = (): PageDocuments => new PageDocuments(page, pieces.map(getResult<PieceResult>), base);
      const documents = getOrCreate(shared, base, create);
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
  // A dialog shows only its content, whatever it is checked against.
  const opened = dialogs.map(({ id, page: { overlay } }) => [
    id,
    overlay && overlay.content.template === undefined ? [overlay.content.component] : [],
  ]);
  return {
    results,
    pages: [...pageSelection.routes, ...dialogs].map(({ page, id }) => ({ page, ...assertDefined(served.get(id)) })),
    routeGaps: pageSelection.listGaps(results.filter(({ hasRouterOutlet }) => hasRouterOutlet).map(({ id }) => id)),
    overlayGaps: overlays.gaps,
    unreachableRoutes: pageSelection.unreachable,
    dependencies: settings.files.length === 0 ? Object.fromEntries([...uses, ...opened]) : undefined,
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
