import { isOtherOutlet } from '../libraries/lookup';
import type { ExpandedComponent, ExpandedVariant } from '../expand/component';
import type { CheckedComponent } from '../model/diagnostic';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import { Positions } from '../model/positions';
import type { ComponentEntry, Problem, Remark, VariantEntry } from '../model/report';
import type { FreshResult, Job } from '../model/result';
import { someNode, type Note } from '../model/view';
import { assertDefined, getOrCreate } from '../support/records';
import { packFiles } from './bundle';
import { buildDetail, buildSourceDetail } from './detail';
import { FindingWriter, Locator, type LocateExample } from './findings';
import { locateUndecided } from './undecided';
import { detailScript } from './viewer';
import { hashDataId } from './variant-paths';
import { listHandlerCalls } from '../overlays/handlers';

function emptyEntry({ name, file, component }: LinkedDirective): ComponentEntry {
  const template = { file: component?.template?.file ?? file, inline: component?.template?.inline ?? true };
  return { name, file, template, coverage: 'partial', variants: [], fragments: [], unreachable: [], gaps: [] };
}

/** The result of a component that could not be expanded. */
export function failedResult(job: Job, component: LinkedDirective, problems: Problem[]): FreshResult {
  const dataId = hashDataId(job.id);
  return packFiles(
    { ...job, entry: emptyEntry(component), findings: [], problems, ids: [], hasRouterOutlet: false },
    new Map([[`data/${dataId}.js`, detailScript(dataId, buildSourceDetail(component))]]),
  );
}

/** A component's entry in the report, its findings and its files. */
export function buildResult(
  job: Job,
  expanded: ExpandedComponent,
  checked: CheckedComponent | undefined,
  linked: LinkedProgram,
): FreshResult {
  const { component, parts } = expanded;
  const template = assertDefined(component.template);
  const positions = new Positions(template);
  const files = new Map<string, string>();
  const places = new Map<ExpandedVariant, { file: string; index: number }>();
  const entries = parts.map(({ variants }, part) =>
    variants.map((variant, at): VariantEntry => {
      const file = `${job.base}${part > 0 ? `.fragment-${part}` : ''}.${at + 1}.html`;
      files.set(file, variant.html);
      places.set(variant, { file, index: places.size });
      return { file, when: variant.when };
    }),
  );

  const extras = new Map<string, string>();
  const locate: LocateExample = ({ part, html, children }) => {
    const variant = parts[part]?.variants.find((one) => one.html === html);
    if (variant) return assertDefined(places.get(variant));
    const file = getOrCreate(
      extras,
      html,
      () => `${job.base}.${children.length > 0 ? 'composed' : 'finding'}-${extras.size + 1}.html`,
    );
    files.set(file, html);
    return { file };
  };
  const dataId = hashDataId(job.id);
  const locator = new Locator(linked);
  const writer = new FindingWriter(locator, dataId, locate);
  for (const finding of checked?.findings ?? []) writer.add(finding);
  const detail = buildDetail(expanded, (variant) => assertDefined(places.get(variant)).file, writer.evidence);
  files.set(`data/${dataId}.js`, detailScript(dataId, detail));

  const remarks = (notes: Note[]): Remark[] => notes.map((note) => positions.locate(note));
  const entry: ComponentEntry = {
    ...emptyEntry(component),
    coverage: expanded.coverage,
    variants: entries[0] ?? [],
    fragments: parts.flatMap(({ fragment }, at) =>
      fragment ? [{ ...positions.place(fragment.head.start), variants: assertDefined(entries[at]) }] : [],
    ),
    unreachable: remarks(expanded.unreachable),
    gaps: remarks([...expanded.gaps, ...(checked?.gaps ?? [])]),
  };
  const hasRouterOutlet = someNode(
    template.view.nodes,
    (node) =>
      node.kind === 'element' &&
      (node.tag.endsWith('router-outlet') ||
        node.directives.some((use) => isOtherOutlet(assertDefined(linked.directives[use.directive])))),
  );
  return packFiles(
    {
      ...job,
      entry,
      findings: writer.findings,
      undecided: checked?.undecided.map((one) => locateUndecided(one, locator)),
      problems: [],
      ids: checked?.ids ?? [],
      hasRouterOutlet,
      handlerCalls: listHandlerCalls(component),
      children: checked?.children,
    },
    files,
  );
}
