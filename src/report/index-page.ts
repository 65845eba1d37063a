import path from 'node:path';
import { escapeAttribute, escapeText } from '../html/escape';
import { listGaps, tally, type Report } from '../model/report';
import { readPackageFile } from '../support/package-files';
import { relativePath } from '../support/paths';
import { plural } from '../support/text';
import type { Settings } from '../workspace/settings';
import { hashSource } from './viewer';

/** Tells our index page from a file of the user's. */
export const GENERATOR = '<meta name="generator" content="ngx-html-bridge index">';

/** One project of a run over many. It has no report if its set-up has a mistake. */
export interface ProjectRun {
  settings: Settings;
  report?: Report;
  success: boolean;
}

const COUNTS = ['Components', 'Errors', 'Warnings', 'Baselined', 'Problems', 'Gaps'];
export const COLUMNS = ['Project', ...COUNTS, 'Result'];

export function toRow({ settings, report, success }: ProjectRun): (string | number)[] {
  if (!report) return [settings.project, ...COUNTS.map(() => ''), 'did not run'];
  const { errors, warnings } = tally(report.findings);
  const { project, components, baselined, problems } = report;
  const counts = [components.length, errors, warnings, baselined.length, problems.length, listGaps(report).length];
  const passed = components.length > 0 ? 'passed' : 'no components';
  return [project, ...counts, success ? passed : 'failed'];
}

function formatRow(run: ProjectRun, folder: string): string {
  const [name = '', ...cells] = toRow(run).map((cell) => escapeText(String(cell)));
  const target = relativePath(folder, path.join(run.settings.outputPath, 'index.html'));
  const href = escapeAttribute(target.split('/').map(encodeURIComponent).join('/'));
  const result = `<span class="badge ${run.success ? 'clean' : 'error'}">${cells.pop()}</span>`;
  const counts = cells.map((cell, at) => `<td class="number" data-unit="${COUNTS[at]?.toLowerCase()}">${cell}</td>`);
  return `<tr><th scope="row">${run.report ? `<a href="${href}">${name}</a>` : name}</th>${counts.join('')}<td>${result}</td></tr>`;
}

/** A table that links the projects' reports, the failed ones first. `folder` is where it goes. */
export function formatIndex(runs: ProjectRun[], folder: string): string {
  const style = readPackageFile('dist/viewer/main.css');
  const failed = runs.filter(({ success }) => !success);
  const projects = plural(runs.length, 'project');
  const heads = COLUMNS.map(
    (title) => `<th scope="col"${COUNTS.includes(title) ? ' class="number"' : ''}>${title}</th>`,
  );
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
