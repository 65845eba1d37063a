import type { Example, TemplateFinding, TemplatePlace } from '../model/diagnostic';
import type { LinkedDirective, LinkedProgram, LinkedTemplate } from '../model/directive';
import type { RawFinding } from '../model/finding';
import type { Evidence } from '../model/viewer-data';
import { Positions } from '../model/positions';
import type { Remark } from '../model/report';
import { listCriteria } from '../rules/criteria';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import { placeEdits } from './edits';
import { formatPlace } from './formats/entries';
import { hashDataId } from './variant-paths';

export const MAX_RELATED = 8;

/** Where the HTML that shows a finding is: its file, and its index among the variants if it is one of them. */
export type LocateExample = (example: Example) => { file: string; index?: number };

function getLineAt(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  const start = Math.max(text.lastIndexOf('\n', offset - 1) + 1, offset - 80);
  return text.slice(start, Math.min(end < 0 ? text.length : end, offset + 160)).trim();
}

interface LocatedTemplate {
  directive: LinkedDirective;
  template: LinkedTemplate;
  positions: Positions;
}

/** Turns offsets in the templates of a program into places in the user's files. */
export class Locator {
  private readonly templates = new Map<string, LocatedTemplate>();

  constructor(private readonly linked: Pick<LinkedProgram, 'directives'>) {}

  get(component: string): LocatedTemplate {
    return getOrCreate(this.templates, component, () => {
      const directive = assertDefined(this.linked.directives[component]);
      const template = assertDefined(directive.template);
      return { directive, template, positions: new Positions(template) };
    });
  }

  toRemark({ component, span, message }: TemplatePlace): Remark {
    return this.get(component).positions.remark(span, message);
  }
}

/** Gives findings their places in the user's files, and the evidence that the page shows for each. */
export class FindingWriter {
  readonly findings: RawFinding[] = [];
  readonly evidence: Evidence[] = [];

  /** `detailId` names the data file that the evidence goes in. */
  constructor(
    private readonly locator: Locator,
    readonly detailId: string,
    private readonly locateExample: LocateExample,
  ) {}

  add(finding: TemplateFinding): void {
    const { rule, severity, message, hint, docs, when, span, identity, example, cause, fix } = finding;
    const { directive, template, positions } = this.locator.get(finding.component);
    const { file, line, column, endLine, endColumn } = positions.range(span);
    // A formatter moves white space and changes quotes, and makes no new defect by that.
    const source = template.text.slice(identity.span.start, identity.span.end).replace(/\/?>$|[\s"']/g, '');
    const hashFor = (id: string): string => hashContent([file, directive.name, id, source, identity.detail].join('\n'));
    const related = this.listRelated(finding, formatPlace({ file, line, column }));
    const located = example && this.locateExample(example);
    const edits = fix && placeEdits(fix.edits, template);
    this.findings.push({
      ...{ rule, severity, message, hint, docs, when, file, line, column, endLine, endColumn },
      impact: finding.impact ?? 'conformance',
      wcag: listCriteria(finding, finding.rules),
      component: directive.name,
      variant: located?.file,
      related: related.map(({ remark }) => remark),
      fingerprint: hashFor(rule),
      aliases: finding.rules.filter((other) => other !== rule).map(hashFor),
      fix: edits && { title: fix.title, isSafe: fix.isSafe, reason: fix.reason, edits },
      domChanges: edits && fix.isSafe ? fix.domChanges : undefined,
      causeKey: cause?.key ?? finding.origin,
      cause: cause?.place && this.locator.toRemark(cause.place),
      host: cause?.host,
      series: finding.series,
      origin: finding.origin,
      unlessId: finding.unlessId,
      isAboutRoute: finding.isAboutRoute,
      componentId: hashDataId(directive.id),
      detailId: this.detailId,
      evidence: this.evidence.length,
    });
    this.evidence.push({
      source: [span.start, span.end],
      result: example?.mark && { html: example.html, mark: example.mark },
      variant: located?.index,
      chain: example?.children.length ? [directive.name, ...example.children] : [],
      excerpts: related.map(({ excerpt }) => excerpt),
      trees: finding.trees,
      edits: edits && fix.edits.map(({ span: { start, end }, text }) => ({ range: [start, end], text })),
    });
  }

  /** Each place once, without the finding's own. */
  private listRelated({ related }: TemplateFinding, own: string): { remark: Remark; excerpt: string }[] {
    const places = new Map(
      related.map((place) => {
        const remark = this.locator.toRemark(place);
        const excerpt = getLineAt(this.locator.get(place.component).template.text, place.span.start);
        return [formatPlace(remark), { remark, excerpt }];
      }),
    );
    places.delete(own);
    return [...places.values()].slice(0, MAX_RELATED);
  }
}
