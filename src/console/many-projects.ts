import { SharedSources } from '../run/bridge';
import { COLUMNS, toRow, type ProjectRun } from '../report/index-page';
import { combineReports, writeWorkspaceFiles } from '../report/workspace-files';
import { errorMessage, UserError } from '../support/errors';
import { assertDefined, getOrCreate } from '../support/records';
import { listSome, plural } from '../support/text';
import { formatFixes, formatNextSteps, formatNotChecked } from './advice';
import { formatFindings } from './findings';
import { formatAnnotations, printFailure, printMistake, printResult, runOnce, type Task, type TaskResult } from './run';
import { formatBaselineState, formatTimings, showPath } from './summary';
import { formatTable } from './table';
import { printable, type Terminal } from './terminal';

interface FinishedRun extends ProjectRun {
  result?: TaskResult;
}

/** A mistake in one project's set-up does not stop the others. */
async function runAll(tasks: Task[], terminal: Terminal): Promise<FinishedRun[]> {
  const runs: FinishedRun[] = [];
  const shared = tasks.length > 1 ? new SharedSources() : undefined;
  for (const { settings } of tasks) {
    try {
      const result = await runOnce(settings, shared);
      runs.push({ settings, result, report: result.report, success: result.success });
    } catch (error) {
      const isNamed = error instanceof UserError && tasks.length > 1;
      printMistake(isNamed ? new UserError(`${settings.project}: ${errorMessage(error)}`) : error, terminal);
      runs.push({ settings, success: false });
    }
  }
  return runs;
}

/** What a project has to say beyond its row of the table. */
function formatProjectNotes({ settings, result }: FinishedRun): string[] {
  if (!result) return [];
  const { fixes } = result;
  const hasFixNews = fixes && fixes.written.size + fixes.rejected.length + fixes.skipped.size > 0;
  const notes = [
    ...formatTimings(result.timings),
    ...(hasFixNews ? formatFixes(fixes) : []),
    ...formatBaselineState(result, settings),
  ];
  return notes.length > 0 ? [`${printable(settings.project)}:`, ...notes.map((note) => `  ${note}`)] : [];
}

/** Each notice once, with the projects that have it. Those with no component share one line. */
function mergeNotices(runs: ProjectRun[]): string[] {
  const projectsByNotice = new Map<string, string[]>();
  for (const { project, components, notices } of runs.flatMap(({ report }) => report ?? [])) {
    const isEmpty = components.length === 0 && notices.length > 0;
    for (const notice of isEmpty ? ['No component was checked. The report says why.'] : notices)
      getOrCreate(projectsByNotice, notice, () => []).push(project);
  }
  return [...projectsByNotice].map(([notice, projects]) => `${listSome(projects, 3)}: ${notice}`);
}

/** Checks several projects, or all of a workspace, and ends with one table. It says whether all passed. */
export async function runProjects(tasks: Task[], command: string, terminal: Terminal): Promise<boolean> {
  const { colors } = terminal;
  const runs = await runAll(tasks, terminal);
  const combined = combineReports(runs.flatMap(({ report }) => report ?? []));
  const index = writeWorkspaceFiles(runs, combined);
  const { settings, result } = assertDefined(runs[0]);
  if (!index) return result !== undefined && printResult(result, { settings, watch: false, command }, terminal).success;

  const [head = '', ...rows] = formatTable([COLUMNS, ...runs.map(toRow)]);
  const lines = [
    ...runs.flatMap((run) => (run.report ? formatAnnotations(run.report, run.settings) : [])),
    ...formatFindings(combined, settings.workspaceRoot, colors),
    ...runs.flatMap(formatProjectNotes),
    ...formatNotChecked({ ...combined, notices: mergeNotices(runs) }, colors),
    '',
    colors.bold(head),
    ...rows.map((row, at) => (runs[at]?.success ? row : colors.red(row))),
    '',
    ...formatNextSteps(combined, command, settings.fix === true),
    `Reports: ${showPath(index, settings.workspaceRoot)}`,
  ];
  terminal.print(lines.join('\n'));
  const failed = runs.filter(({ success }) => !success).length;
  if (failed > 0) printFailure([`${failed} of ${plural(runs.length, 'project')} did not pass.`], terminal);
  return failed === 0;
}
