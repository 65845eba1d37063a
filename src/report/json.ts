import type { Report } from '../model/report';

/** The text of report.json: a line for each component, finding and page, as indenting their lists would add a tenth. */
export function formatReportJson(report: Report): string {
  const fields = Object.entries(report).map(([name, value]: [string, unknown]) => {
    const isList = Array.isArray(value) && value.some((item) => typeof item === 'object');
    const text = isList ? `[\n  ${value.map((item) => JSON.stringify(item)).join(',\n  ')}\n ]` : JSON.stringify(value);
    return ` ${JSON.stringify(name)}: ${text}`;
  });
  return `{\n${fields.join(',\n')}\n}\n`;
}
