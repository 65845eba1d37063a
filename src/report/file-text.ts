import fs from 'node:fs';
import path from 'node:path';
import type { Finding, Place, Report, TextEdit } from '../model/report';
import { getOrCreate } from '../support/records';
import type { Replacement } from '../support/replacements';
import { decodeText } from '../support/text';

/** A file's text with its own line ends, which turns places into offsets. */
export class FileText {
  private readonly lineStarts: number[];

  constructor(readonly text: string) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  }

  findOffset({ line, column }: Pick<Place, 'line' | 'column'>): number {
    return Math.min((this.lineStarts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  /** New lines end as the edited line does or, on the last line, as the one before it. */
  toReplacement(edit: TextEdit): Replacement {
    const next = this.lineStarts[edit.line] ?? this.lineStarts.at(-1) ?? 0;
    const lineEnd = /\r\n?$/.exec(this.text.slice(Math.max(0, next - 2), next))?.[0] ?? '\n';
    return {
      start: this.findOffset(edit),
      end: this.findOffset({ line: edit.endLine, column: edit.endColumn }),
      text: edit.text.replaceAll('\n', lineEnd),
    };
  }
}

/** The report with the line ends of each edit as its file has them, for tools that apply edits as they are. */
export function withOwnLineEnds(report: Report, workspaceRoot: string): Report {
  const files = new Map<string, FileText>();
  const read = (file: string): FileText => {
    try {
      return new FileText(decodeText(fs.readFileSync(path.resolve(workspaceRoot, file)), file));
    } catch {
      // The file has gone since it was checked, so no tool can apply the edit.
      return new FileText('');
    }
  };
  const convert = (edit: TextEdit): TextEdit =>
    edit.text.includes('\n')
      ? { ...edit, text: getOrCreate(files, edit.file, () => read(edit.file)).toReplacement(edit).text }
      : edit;
  const findings = report.findings.map(({ fix, ...rest }): Finding => ({
    ...rest,
    fix: fix && { ...fix, edits: fix.edits.map(convert) },
  }));
  return { ...report, findings };
}
