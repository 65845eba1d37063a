import type { Report } from '../../model/report';
import { relativePath } from '../../support/paths';
import type { Settings } from '../../workspace/settings';
import { formatGitlab } from './gitlab';
import { formatJunit } from './junit';
import { formatSarif } from './sarif';

type Roots = Pick<Settings, 'workspaceRoot' | 'repositoryRoot'>;

/** The workspace's path in the repository; empty if it is the root. */
export function findWorkspaceFolder({ workspaceRoot, repositoryRoot = workspaceRoot }: Roots): string {
  return relativePath(repositoryRoot, workspaceRoot);
}

/** The machine formats that are files, by their name in the report folder, each as a function that writes it. GitHub annotations go to the console. */
export function formatFiles(
  report: Report,
  settings: Roots & Pick<Settings, 'formats' | 'files'>,
): Record<string, () => string> {
  const { formats, files } = settings;
  const folder = findWorkspaceFolder(settings);
  // Under the project's own category, a check of a few files would close the alerts of all the others.
  const category = files.length > 0 ? `${report.project}.files` : report.project;
  return {
    ...(formats.includes('sarif') && { 'report.sarif': () => formatSarif(report, folder, category) }),
    ...(formats.includes('junit') && { 'junit.xml': () => formatJunit(report) }),
    ...(formats.includes('gitlab') && { 'gl-code-quality-report.json': () => formatGitlab(report, folder) }),
  };
}
