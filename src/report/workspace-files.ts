import fs from 'node:fs';
import path from 'node:path';
import type { Problem, Report } from '../model/report';
import { dropRepeats } from '../support/distinct';
import { UserError } from '../support/errors';
import { isWithin, relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import { defaultOutputPath } from '../workspace/project';
import type { Settings } from '../workspace/settings';
import { withOwnLineEnds } from './file-text';
import { replaceFile } from './files';
import { findWorkspaceFolder } from './formats';
import { formatGitlab } from './formats/gitlab';
import { formatSarif } from './formats/sarif';
import { formatIndex, GENERATOR, type ProjectRun } from './index-page';
import { readStart } from './ownership';

const IGNORED = '/.gitignore\n/index.html\n/index.files.html\n/all-projects.*\n';

/** The reports of several projects as one. Projects that share a root report the same findings, which count once. */
export function combineReports(reports: Report[]): Report {
  const join = <T>(pick: (report: Report) => T[]): T[] => dropRepeats(reports.flatMap(pick));
  return {
    formatVersion: 1,
    project: 'all-projects',
    validators: join(({ validators }) => validators),
    components: reports.flatMap(({ components }) => components),
    pages: reports.flatMap(({ pages = [] }) => pages),
    routeGaps: join(({ routeGaps = [] }) => routeGaps),
    unreachableRoutes: join(({ unreachableRoutes = [] }) => unreachableRoutes),
    findings: join(({ findings }) => findings),
    baselined: join(({ baselined }) => baselined),
    problems: join(({ problems }) => problems),
    skipped: join(({ skipped }) => skipped),
    notices: join(({ project, notices }) => notices.map((notice) => `${project}: ${notice}`)),
  };
}

/** The default folder, unless every project's report folder is in one other. */
function chooseFolder(all: Settings[], usual: string): string {
  const { workspaceRoot, outputPath } = assertDefined(all[0]);
  const parent = path.dirname(outputPath);
  const isShared = all.length > 1 && all.every((settings) => path.dirname(settings.outputPath) === parent);
  return isShared && parent !== workspaceRoot && !isWithin(usual, parent) ? parent : usual;
}

/** In a joined file, a project that did not run must not look like one without findings. */
function listMissingRuns(runs: ProjectRun[]): Problem[] {
  return runs
    .filter(({ report }) => !report)
    .map(({ settings: { project, workspaceRoot, projectRoot, tsConfig } }) => ({
      file: relativePath(workspaceRoot, tsConfig[0] ?? projectRoot),
      line: 1,
      column: 1,
      message: `The project "${project}" could not be checked. The log of the run says why.`,
    }));
}

/**
 * Writes the files about all projects, and gives the path of the index page, which a single project does without.
 * The joined formats have names that no search for the projects' own files finds, so nothing is uploaded twice.
 */
export function writeWorkspaceFiles(runs: ProjectRun[], combined: Report): string | undefined {
  const all = runs.map(({ settings }) => settings);
  const first = assertDefined(all[0]);
  const usual = path.resolve(first.workspaceRoot, defaultOutputPath(''));
  const folder = chooseFolder(all, usual);
  const suffix = first.files.length > 0 ? '.files' : '';
  const stem = `${combined.project}${suffix}`;
  const prefix = findWorkspaceFolder(first);
  const wants = (format: Settings['formats'][number]): boolean => all.some(({ formats }) => formats.includes(format));
  const page = [`index${suffix}.html`, `${stem}.html`].find((name) => {
    const file = path.join(folder, name);
    return runs.length > 1 && (!fs.existsSync(file) || readStart(file).includes(GENERATOR));
  });
  if (runs.length > 1 && !page)
    throw new UserError(
      `The index page cannot go to ${folder}: it has an index.html that is not ours. Move that file.`,
    );

  const joined = { ...combined, problems: [...listMissingRuns(runs), ...combined.problems] };
  const files = {
    [`${stem}.sarif.json`]: wants('sarif') && formatSarif(withOwnLineEnds(joined, first.workspaceRoot), prefix, stem),
    [`${stem}.gitlab.json`]: wants('gitlab') && formatGitlab(joined, prefix),
    ...(page && { [page]: formatIndex(runs, folder) }),
  };
  for (const [name, content] of Object.entries(files)) {
    if (content) replaceFile(path.join(folder, name), content);
    else if (fs.existsSync(path.join(folder, name))) fs.rmSync(path.join(folder, name));
  }
  const ignoreFile = path.join(folder, '.gitignore');
  if (folder === usual && Object.values(files).some(Boolean) && !fs.existsSync(ignoreFile))
    replaceFile(ignoreFile, IGNORED);
  return page && path.join(folder, page);
}
