import type { Example, TemplateFinding, TemplatePlace } from '../model/diagnostic';
import type { LinkedTemplate, LinkedProgram } from '../model/directive';
import type { Evidence } from '../model/page-data';
import { Positions } from '../model/positions';
import type { Remark } from '../model/report';
import type { ComponentFinding } from '../model/result';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';

const MAX_RELATED = 8;

/** Where the HTML that shows a finding is: its file, and its index among the variants if it is one of them. */
export type Locate = (example: Example) => { file: string; index?: number };

function lineAt(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  const start = Math.max(text.lastIndexOf('\n', offset - 1) + 1, offset - 80);
  return text.slice(start, Math.min(end < 0 ? text.length : end, offset + 160)).trim();
}

/** Gives findings their places in the user's files, and the evidence that the page shows for each. */
export class FindingWriter {
  readonly findings: ComponentFinding[] = [];
  readonly evidence: Evidence[] = [];
  private readonly positions = new Map<LinkedTemplate, Positions>();

  constructor(
    private readonly linked: LinkedProgram,
    private readonly locate: Locate,
  ) {}

  private getPositions(template: LinkedTemplate): Positions {
    return getOrCreate(this.positions, template, () => new Positions(template));
  }

  private toRemark({ component, span, message }: TemplatePlace): Remark & { excerpt: string } {
    const template = assertDefined(this.linked.directives[component]?.template);
    return { ...this.getPositions(template).remark(span, message), excerpt: lineAt(template.text, span.start) };
  }

  add(finding: TemplateFinding): void {
    const { rule, severity, message, docs, span, identity, example } = finding;
    const directive = assertDefined(this.linked.directives[finding.component]);
    const template = assertDefined(directive.template);
    const { file, line, column, endLine, endColumn } = this.getPositions(template).range(span);
    // A formatter moves white space and changes quotes, and makes no new defect by that.
    const source = template.text.slice(identity.span.start, identity.span.end).replace(/\/?>$|[\s"']/g, '');
    const places = new Map(
      finding.related.map((one) => this.toRemark(one)).map((one) => [`${one.file} ${one.line} ${one.column}`, one]),
    );
    places.delete(`${file} ${line} ${column}`);
    const related = [...places.values()].slice(0, MAX_RELATED);
    const located = example && this.locate(example);
    this.findings.push({
      rule,
      severity,
      message,
      component: directive.name,
      ...{ file, line, column, endLine, endColumn },
      when: finding.when,
      variant: located?.file,
      related: related.map(({ file: path, line, column, message }) => ({ file: path, line, column, message })),
      docs,
      fingerprint: hashContent([file, directive.name, rule, source, identity.detail].join('\n')),
      evidence: this.evidence.length,
      unlessId: finding.unlessId,
      origin: finding.origin,
    });
    this.evidence.push({
      source: [span.start, span.end],
      result: example?.mark && { html: example.html, mark: example.mark },
      variant: located?.index,
      chain: example?.children.length ? [directive.name, ...example.children] : [],
      excerpts: related.map(({ excerpt }) => excerpt),
      trees: finding.trees,
    });
  }
}
