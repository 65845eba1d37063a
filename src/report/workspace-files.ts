import fs from 'node:fs';
import path from 'node:path';
import { escapeAttribute, escapeText } from '../html/escape';
import { listGaps, tally, type Report } from '../model/report';
import { dropRepeats } from '../support/distinct';
import { UserError } from '../support/errors';
import { readPackageFile } from '../support/package-files';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import { plural } from '../support/text';
import { defaultOutputPath } from '../workspace/project';
import type { Settings } from '../workspace/settings';
import { replaceFile } from './files';
import { findWorkspaceFolder } from './formats';
import { formatGitlab } from './formats/gitlab';
import { formatSarif } from './formats/sarif';
import { readStart } from './ownership';
import { hashSource } from './page';

const GENERATOR = '<meta name="generator" content="ngx-html-bridge index">';

/** One project of a run over many. It has no report if its set-up has a mistake. */
export interface ProjectRun {
  settings: Settings;
  report?: Report;
  success: boolean;
}

export const COLUMNS = ['Project', 'Components', 'Errors', 'Warnings', 'Baselined', 'Problems', 'Gaps', 'Result'];

export function toRow({ settings, report, success }: ProjectRun): (string | number)[] {
  if (!report) return [settings.project, '', '', '', '', '', '', 'did not run'];
  const { errors, warnings } = tally(report.findings);
  const { project, components, baselined, problems } = report;
  const counts = [components.length, errors, warnings, baselined.length, problems.length, listGaps(report).length];
  const passed = components.length > 0 ? 'passed' : 'no components';
  return [project, ...counts, success ? passed : 'failed'];
}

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
    findings: join(({ findings }) => findings),
    baselined: join(({ baselined }) => baselined),
    problems: join(({ problems }) => problems),
    skipped: join(({ skipped }) => skipped),
    notices: join(({ project, notices }) => notices.map((notice) => `${project}: ${notice}`)),
  };
}

function formatRow(run: ProjectRun, folder: string): string {
  const [name = '', ...cells] = toRow(run).map((cell) => escapeText(String(cell)));
  const target = relativePath(folder, path.join(run.settings.outputPath, 'index.html'));
  const href = escapeAttribute(target.split('/').map(encodeURIComponent).join('/'));
  const result = `<span class="badge ${run.success ? 'clean' : 'error'}">${cells.pop()}</span>`;
  const counts = cells.map(
    (cell, at) => `<td class="number" data-unit="${COLUMNS[at + 1]?.toLowerCase()}">${cell}</td>`,
  );
  return `<tr><th scope="row">${run.report ? `<a href="${href}">${name}</a>` : name}</th>${counts.join('')}<td>${result}</td></tr>`;
}

function formatIndex(runs: ProjectRun[], folder: string): string {
  const style = readPackageFile('dist/page/main.css');
  const failed = runs.filter(({ success }) => !success);
  const projects = plural(runs.length, 'project');
  const heads = COLUMNS.map((title, at) => `<th scope="col"${at % 7 > 0 ? ' class="number"' : ''}>${title}</th>`);
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${hashSource(style)}; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>All projects · HTML report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<main><div class="narrow stack">
<h1>${failed.length > 0 ? `${failed.length} of ${projects} failed` : `${projects} passed`}</h1>
<div class="card"><table>
<thead><tr>${heads.join('')}</tr></thead>
<tbody>
${[...failed, ...runs.filter(({ success }) => success)].map((run) => formatRow(run, folder)).join('\n')}
</tbody>
</table></div>
</div></main>
</body>
</html>
`;
}

/** The folder that holds every project's report folder, if there is one of their own, or else the default. */
function chooseFolder(all: Settings[]): string {
  const { workspaceRoot, outputPath } = assertDefined(all[0]);
  const parent = path.dirname(outputPath);
  const isShared = all.length > 1 && all.every((settings) => path.dirname(settings.outputPath) === parent);
  return isShared && parent !== workspaceRoot ? parent : path.resolve(workspaceRoot, defaultOutputPath(''));
}

/**
 * Writes the files about all projects, and gives the path of the index page, which a single project does without.
 * The joined formats have names that no search for the projects' own files finds, so nothing is uploaded twice.
 */
export function writeWorkspaceFiles(runs: ProjectRun[], combined: Report): string | undefined {
  const all = runs.map(({ settings }) => settings);
  const first = assertDefined(all[0]);
  const folder = chooseFolder(all);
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

  const files = {
    [`${stem}.sarif.json`]: wants('sarif') && formatSarif(combined, prefix, stem),
    [`${stem}.gitlab.json`]: wants('gitlab') && formatGitlab(combined, prefix),
    ...(page && { [page]: formatIndex(runs, folder) }),
  };
  for (const [name, content] of Object.entries(files)) {
    if (content) replaceFile(path.join(folder, name), content);
    else if (fs.existsSync(path.join(folder, name))) fs.rmSync(path.join(folder, name));
  }
  const ignoreFile = path.join(folder, '.gitignore');
  if (Object.values(files).some(Boolean) && !fs.existsSync(ignoreFile))
    replaceFile(
      ignoreFile,
      ['.gitignore', page ?? 'index.html', 'index.files.html', `${combined.project}.*`]
        .map((name) => `/${name}\n`)
        .join(''),
    );
  return page && path.join(folder, page);
}
