import type { Report } from '../../model/report';
import type { Settings } from '../../workspace/settings';
import { formatGitlab } from './gitlab';
import { formatJunit } from './junit';
import { formatSarif } from './sarif';

/** The machine formats that are files, by their name in the report folder. GitHub annotations go to the console. */
export function formatFiles(report: Report, formats: Settings['formats']): Record<string, string> {
  return {
    ...(formats.includes('sarif') && { 'report.sarif': formatSarif(report) }),
    ...(formats.includes('junit') && { 'junit.xml': formatJunit(report) }),
    ...(formats.includes('gitlab') && { 'gl-code-quality-report.json': formatGitlab(report) }),
  };
}
