import { pathToFileURL } from 'node:url';
import { listInstances, type Finding, type FindingInstance, type Problem, type Severity } from '../model/report';
import { FileText } from '../report/file-text';
import { describeFinding, describeFix, formatPlace, formatWithHint, isUrl } from '../report/formats/entries';
import type { Replacement } from '../support/replacements';
import { plural } from '../support/text';

const WHEN_WIDTH = 100;

/** What the plugin reports, with offsets in the text that ESLint gave. It is plain data, as it leaves a worker. */
export interface LintMessage {
  severity: Severity;
  text: string;
  start: number;
  end: number;
  fix?: { title: string; isSafe: boolean; replacements: Replacement[] };
}

/** The package has no web site, so a page of ours is linked where it is installed. */
export function linkToDocs(page: string): string {
  const manifest = pathToFileURL(require.resolve('ngx-html-bridge/package.json'));
  return isUrl(page) ? page : new URL(`docs/${page}`, manifest).href;
}

function describe(instance: FindingInstance, { cause, instances = [] }: Finding): string {
  const sentences = [
    formatWithHint({ message: describeFinding(instance, WHEN_WIDTH), hint: instance.hint }),
    ...(instances.length > 0 ? [`The same cause shows at ${plural(instances.length, 'more place')}`] : []),
    ...(cause ? [`One edit at ${formatPlace(cause)} mends them all`] : []),
  ];
  const link = instance.docs && ` ${linkToDocs(instance.docs)}`;
  return `${sentences.map((sentence) => sentence.replace(/(?<![.?])$/, '.')).join(' ')} [${instance.rule}]${link}`;
}

/** Turns what a check says of one file into messages. */
export class MessageBuilder {
  private readonly text: FileText;

  /** `file` is the path that findings have. */
  constructor(
    private readonly file: string,
    text: string,
  ) {
    this.text = new FileText(text);
  }

  /** The places of a finding that get a message in this file. */
  select(finding: Finding, everyInstance: boolean): FindingInstance[] {
    return (everyInstance ? listInstances(finding) : [finding]).filter(({ file }) => file === this.file);
  }

  fromFinding(instance: FindingInstance, finding: Finding, isVerified: boolean): LintMessage {
    const { severity, endLine, endColumn, fix } = instance;
    const isHere = fix?.edits.every(({ file }) => file === this.file);
    return {
      severity,
      text: describe(instance, finding),
      start: this.text.findOffset(instance),
      end: this.text.findOffset({ line: endLine, column: endColumn }),
      fix:
        fix && isHere
          ? {
              title: describeFix(fix),
              isSafe: isVerified,
              replacements: fix.edits.map((edit) => this.text.toReplacement(edit)),
            }
          : undefined,
    };
  }

  fromProblem(problem: Problem): LintMessage {
    const isHere = problem.file === this.file;
    const start = isHere ? this.text.findOffset(problem) : 0;
    const text = `Not checked: ${isHere ? '' : `${formatPlace(problem)} `}${problem.message}`;
    return { severity: 'error', text, start, end: start };
  }
}
