import type { ExpandedComponent } from '../expand/component';
import type { LinkedTemplate, LinkedProgram } from '../model/directive';
import type { Evidence } from '../model/page-data';
import { Positions } from '../model/positions';
import type { Remark } from '../model/report';
import type { ComponentFinding } from '../model/result';
import type { Span } from '../model/view';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import type { Verdict } from '../validate/catalogue';
import type { Checked } from '../validate/checker';
import type { Related } from '../validate/claim';
import type { Defect } from '../validate/resolve';

const MAX_RELATED = 8;

/** Where the HTML that shows a defect is: its file, and its index among the variants if it is one of them. */
export type Locate = (defect: Defect) => { file: string; index?: number };

function lineAt(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  const start = Math.max(text.lastIndexOf('\n', offset - 1) + 1, offset - 80);
  return text.slice(start, Math.min(end < 0 ? text.length : end, offset + 160)).trim();
}

/** Turns the defects of one component into findings, and the evidence that the page shows for each. */
export class FindingWriter {
  readonly findings: ComponentFinding[] = [];
  readonly evidence: Evidence[] = [];
  private readonly positions = new Map<LinkedTemplate, Positions>();
  private readonly template: LinkedTemplate;

  constructor(
    private readonly expanded: ExpandedComponent,
    private readonly linked: LinkedProgram,
  ) {
    this.template = assertDefined(expanded.component.template);
  }

  write({ defects, remarks }: Checked, locate: Locate): void {
    for (const defect of defects) this.addDefect(defect, locate);
    for (const { span, ...verdict } of remarks) {
      this.findings.push(this.findingAt(verdict, span, span, ''));
      this.evidence.push({ source: [span.start, span.end], chain: [], excerpts: [] });
    }
  }

  private getPositions(template: LinkedTemplate): Positions {
    return getOrCreate(this.positions, template, () => new Positions(template));
  }

  /** `identity` is the source that tells the defect from others in its file, wherever it moves. */
  private findingAt(
    { rule, severity, message, docs }: Verdict,
    span: Span,
    identity: Span,
    detail: string,
  ): ComponentFinding {
    const { name: component } = this.expanded.component;
    const { file, line, column, endLine, endColumn } = this.getPositions(this.template).range(span);
    // A formatter moves white space and changes quotes, and makes no new defect by that.
    const source = this.template.text.slice(identity.start, identity.end).replace(/\/?>$|[\s"']/g, '');
    const fingerprint = hashContent([file, component, rule, source, detail].join('\n'));
    const place = { file, line, column, endLine, endColumn };
    return {
      rule,
      severity,
      message,
      component,
      ...place,
      when: [],
      variant: undefined,
      related: [],
      docs,
      fingerprint,
      evidence: this.evidence.length,
    };
  }

  /** A place in a library is of no use to open, so the use that leads there stands for it. */
  private toRemarks({ owner, span, message }: Related): (Remark & { excerpt: string })[] {
    if (owner.directive.origin === 'library') {
      const host = this.expanded.planner.hostOf(owner);
      const isAlongTheWay = message.startsWith('through');
      return host && !isAlongTheWay ? this.toRemarks({ owner: host.owner, span: host.view.head, message }) : [];
    }
    const template = assertDefined(this.linked.directives[owner.directive.id]?.template);
    return [{ ...this.getPositions(template).remark(span, message), excerpt: lineAt(template.text, span.start) }];
  }

  private addDefect(defect: Defect, locate: Locate): void {
    const { node, attribute, span, shownBy, through } = defect;
    const { file, index } = locate(defect);
    const isOwnAttribute = attribute && node.kind === 'element' && node.owner === this.expanded.planner.root;
    const finding = this.findingAt(defect.verdict, span, isOwnAttribute ? node.view.head : span, attribute?.name ?? '');
    const places = new Map(
      defect.related.flatMap((one) => this.toRemarks(one)).map((one) => [`${one.file} ${one.line} ${one.column}`, one]),
    );
    places.delete(`${finding.file} ${finding.line} ${finding.column}`);
    const related = [...places.values()].slice(0, MAX_RELATED);
    this.findings.push({
      ...finding,
      when: defect.when,
      variant: file,
      related: related.map(({ file: path, line, column, message }) => ({ file: path, line, column, message })),
      unlessId: defect.unlessId,
      origin: defect.origin,
    });

    const mark = shownBy.marks.findLast((one) =>
      one.kind === 'text' ? one.text.plan === node : one.kind === 'element' && one.element.plan === node,
    );
    const names = through.flatMap((host) => host.component?.directive.name ?? []);
    this.evidence.push({
      source: [span.start, span.end],
      result: mark && { html: shownBy.html, mark: [mark.start, mark.end] },
      variant: index,
      chain: names.length > 0 ? [this.expanded.component.name, ...new Set(names)] : [],
      excerpts: related.map(({ excerpt }) => excerpt),
      trees: defect.trees,
    });
  }
}
