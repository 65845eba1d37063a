import type {
  ComponentDetail,
  Evidence,
  Overview,
  OverviewComponent,
  OverviewFinding,
  PageDetail,
  Range,
  VariantDetail,
} from '../../../src/model/viewer-data';

/** The data of one report folder. */
export interface PageData {
  overview: Overview;
  details: Record<string, ComponentDetail | PageDetail>;
}

export interface VariantSketch {
  html: string;
  when?: string[];
  off?: number[];
  fragmentLine?: number;
}

export interface FindingSketch extends Partial<OverviewFinding>, Pick<Evidence, 'trees'> {
  rule: string;
  message: string;
  /** The template text at fault. */
  at: string;
  /** Index of the variant that shows it, and the text at fault there. */
  shownIn?: [variant: number, mark: string];
  composed?: [html: string, mark: string];
  chain?: string[];
  excerpts?: string[];
  /** What its fix puts in place of `at`. */
  replacement?: string;
}

export interface ComponentSketch extends Partial<Pick<OverviewComponent, 'coverage' | 'gaps' | 'unreachable'>> {
  name: string;
  folder: string;
  template: string;
  firstLine?: number;
  branches?: string[];
  variants: VariantSketch[];
  findings?: FindingSketch[];
}

export const STAND_IN = 'some random value';

function toRange(text: string, part: string): Range {
  const start = text.indexOf(part);
  if (start < 0) throw new Error(`The fixture has no "${part}" in "${text}".`);
  return [start, start + part.length];
}

function startTags(text: string): { name: string; range: Range }[] {
  return Array.from(text.matchAll(/<([a-z][\w-]*)(?:"[^"]*"|[^">])*>/g), (match) => ({
    name: match[1]!,
    range: [match.index, match.index + match[0].length],
  }));
}

/** Each element of a variant maps to the template's first element of that name. */
function buildVariant(
  sketch: ComponentSketch,
  { html, when = [], off = [], ...rest }: VariantSketch,
  index: number,
): VariantDetail {
  const names = startTags(sketch.template).map(({ name }) => name);
  return {
    file: `variants/${sketch.folder}/${sketch.name}.${index + 1}.html`,
    html,
    when,
    off,
    ...rest,
    map: startTags(html).flatMap(({ name, range }) => (names.includes(name) ? [...range, names.indexOf(name)] : [])),
    unknowns: [...html.matchAll(new RegExp(STAND_IN, 'g'))].flatMap(({ index }) => [index, index + STAND_IN.length, 0]),
  };
}

function evidenceOf(sketch: ComponentSketch, finding: FindingSketch): Evidence {
  const { at, shownIn, composed, chain = [], excerpts = [], trees, replacement } = finding;
  const [html, mark] = composed ?? (shownIn ? [sketch.variants[shownIn[0]]!.html, shownIn[1]] : []);
  const result = html === undefined || mark === undefined ? undefined : { html, mark: toRange(html, mark) };
  const source = toRange(sketch.template, at);
  const edits = replacement === undefined ? undefined : [{ range: source, text: replacement }];
  return { source, result, variant: shownIn?.[0], chain, excerpts, trees, edits };
}

function findingOf(
  sketch: ComponentSketch,
  detail: ComponentDetail,
  finding: FindingSketch,
  index: number,
): OverviewFinding {
  const before = sketch.template.slice(0, detail.evidence[index]!.source[0]).split('\n');
  const line = detail.template.firstLine + before.length - 1;
  const column = before.at(-1)!.length + 1;
  const {
    rule,
    message,
    severity = 'error',
    when = [],
    related = [],
    baselined = false,
    hint,
    fix,
    routes,
    pages,
    cause,
  } = finding;
  return {
    ...{ rule, message, severity, when, related, baselined, line, column, hint, fix, routes, pages, cause },
    component: sketch.name,
    componentId: idOf(sketch),
    detailId: idOf(sketch),
    impact: finding.impact ?? 'conformance',
    series: finding.series,
    instances: [],
    file: detail.template.file,
    endLine: line,
    endColumn: column + finding.at.length,
    variant: detail.variants[finding.shownIn?.[0] ?? -1]?.file,
    docs: finding.docs ?? `rules/${rule}.md`,
    fingerprint: `${idOf(sketch)}-${rule}`,
    evidence: index,
  };
}

function idOf({ name }: ComponentSketch): string {
  return name.toLowerCase().replace(/\W/g, '');
}

export function pageDataOf(sketches: ComponentSketch[], rest: Partial<Overview> = {}): PageData {
  const overview: Overview = {
    project: 'shop',
    validators: ['html-validate'],
    components: [],
    pages: [],
    unreachableRoutes: [],
    routeGaps: [],
    findings: [],
    undecided: [],
    problems: [],
    skipped: [],
    notices: [],
    ...rest,
  };
  const details: PageData['details'] = {};
  for (const sketch of sketches) {
    const {
      name,
      template,
      firstLine = 1,
      coverage = 'exhaustive',
      gaps = [],
      unreachable = [],
      findings = [],
    } = sketch;
    const id = idOf(sketch);
    const file = `${sketch.folder}/${id}.ts`;
    const inline = firstLine > 1;
    const detail: ComponentDetail = {
      template: { file: inline ? file : `${sketch.folder}/${id}.html`, text: template, firstLine },
      elements: startTags(template).map(({ range }) => range),
      branches: (sketch.branches ?? []).map((branch) => toRange(template, branch)),
      reasons: ['item.name comes from a loop over unknown items'],
      variants: sketch.variants.map((variant, index) => buildVariant(sketch, variant, index)),
      evidence: findings.map((finding) => evidenceOf(sketch, finding)),
    };
    details[id] = detail;
    overview.findings.push(...findings.map((finding, index) => findingOf(sketch, detail, finding, index)));
    overview.components.push({
      ...{ id, name, file, coverage, gaps, unreachable },
      template: { file: detail.template.file, inline },
      variantCount: detail.variants.length,
    });
  }
  return { overview, details };
}
