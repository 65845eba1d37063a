import type { Overview, OverviewComponent } from '../../model/viewer-data';
import type { Remark } from '../../model/report';
import { COVERAGE } from '../wording';

export type OmissionKind = 'problem' | 'partial' | 'skipped' | 'gap' | 'route' | 'unreachable' | 'unreachable-route';

/** Something that the run did not check, and why. */
export interface Omission {
  kind: OmissionKind;
  message: string;
  file: string;
  line?: number;
  /** The same line, when it is in the component's template. */
  templateLine?: number;
  componentName?: string;
  componentId?: string;
}

/** Gravest first. */
export const OMISSIONS: Record<OmissionKind, { title: string; meaning: string }> = {
  problem: { title: 'Problems', meaning: 'Could not be read or finished. A problem fails the run.' },
  partial: { title: 'Partly covered components', meaning: 'Only some of their states were rendered.' },
  skipped: { title: 'Skipped components', meaning: 'Found, and left out on purpose.' },
  gap: { title: 'Gaps', meaning: 'Parts of a component that the check could not see.' },
  route: { title: 'Gaps in routes and pages', meaning: 'Routes that could not be followed, and what a page hid.' },
  unreachable: { title: 'Unreachable branches', meaning: 'No state renders them, so their HTML was not checked.' },
  'unreachable-route': { title: 'Unreachable routes', meaning: 'No URL activates them, so they have no page.' },
};

export const OMISSION_KINDS = Object.keys(OMISSIONS) as OmissionKind[];

type Owner = Pick<Omission, 'componentName' | 'componentId' | 'templateLine'>;

function ownedBy(component: OverviewComponent | undefined, remark?: Remark): Owner {
  const templateLine = remark?.file === component?.template.file ? remark?.line : undefined;
  return { componentName: component?.name, componentId: component?.id, templateLine };
}

/** A file with several components cannot say whose problem it has. */
function findSoleComponent(file: string, components: OverviewComponent[]): OverviewComponent | undefined {
  const owners = components.filter((component) => component.file === file || component.template.file === file);
  return owners.length === 1 ? owners[0] : undefined;
}

/** In the order of `OMISSIONS`. */
export function listOmissions(overview: Overview): Omission[] {
  const { problems, skipped, components, pages, routeGaps, unreachableRoutes } = overview;
  const remarks = (kind: OmissionKind, pick: (component: OverviewComponent) => Remark[]): Omission[] =>
    components.flatMap((component) =>
      pick(component).map((remark) => ({ kind, ...remark, ...ownedBy(component, remark) })),
    );
  const ofRoutes = [...routeGaps, ...pages.flatMap(({ gaps }) => gaps)];
  return [
    ...problems.map((problem): Omission => {
      return { kind: 'problem', ...problem, ...ownedBy(findSoleComponent(problem.file, components), problem) };
    }),
    ...components
      .filter((component) => component.coverage === 'partial')
      .map((component): Omission => {
        return { kind: 'partial', message: COVERAGE.partial.meaning, file: component.file, ...ownedBy(component) };
      }),
    ...skipped.map(({ name, file, reason }): Omission => ({
      kind: 'skipped',
      message: reason,
      file,
      componentName: name,
    })),
    ...remarks('gap', (component) => component.gaps),
    ...ofRoutes.map((gap): Omission => ({ kind: 'route', ...gap })),
    ...remarks('unreachable', (component) => component.unreachable),
    ...unreachableRoutes.map((route): Omission => ({ kind: 'unreachable-route', ...route })),
  ];
}

export function ofKind(omissions: Omission[], kind: OmissionKind): Omission[] {
  return omissions.filter((omission) => omission.kind === kind);
}
