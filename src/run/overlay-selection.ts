import type { FileOverlays, HandlerCall, Overlay } from '../model/overlay';
import type { Page } from '../model/page';
import type { Place, Remark } from '../model/report';
import type { ComponentResult, Job } from '../model/result';
import { nameContent } from '../overlays/container-component';
import { comparePlaces } from '../report/merge';
import { listPieceJobs } from '../report/page-documents';
import { placeOverlay } from '../report/variant-paths';
import { dropRepeats } from '../support/distinct';
import { hashContent } from '../support/hash';
import type { Settings } from '../workspace/settings';
import type { Discovered } from './discovery';
import { createProjectFinder, listNamedFiles, type Selection } from './selection';
import { assertDefined } from '../support/records';

/** The dialogs that a component's handlers open, by a library's service or by a wrapper. */
function listOpened(
  component: string,
  { name, isOwn, templates, call, container }: HandlerCall,
  files: FileOverlays[],
): Overlay[] {
  const toOverlay = (at: number | undefined, rest: Pick<Overlay, 'container' | 'call'>): Overlay[] => {
    const template = at === undefined ? undefined : templates[at];
    return template ? [{ content: { component, template }, ...rest, opener: component }] : [];
  };
  if (container) return toOverlay(0, { container, call });
  const named = files.flatMap(({ wrappers }) => wrappers).filter((one) => one.name === name);
  const own = named.filter(({ opener }) => isOwn && opener === component);
  // Any other is of a service or a base class, and is taken only if no second has its name.
  const others = named.filter(({ opener }) => opener === undefined);
  const wrappers = own.length > 0 || new Set(others.map((one) => one.call.file)).size > 1 ? own : others;
  return wrappers.flatMap((one) =>
    toOverlay(one.parameter, { container: one.container, call: own.length > 0 ? one.call : call }),
  );
}

/** Chooses the dialogs that a run checks, and makes their jobs. */
export class OverlaySelection {
  readonly gaps: Remark[];
  private readonly files: FileOverlays[];
  private readonly selected: Set<string>;
  private readonly chosen = new Map<string, Job>();

  constructor(
    private readonly discovered: Discovered,
    { jobs }: Selection,
    private readonly settings: Settings,
  ) {
    const findOtherProject = createProjectFinder(settings);
    const all = settings.validators.length > 0 ? Object.entries(discovered.overlays ?? {}) : [];
    this.files = all.map(([file, one]) =>
      findOtherProject(file) === undefined ? one : { ...one, overlays: [], gaps: [] },
    );
    this.selected = new Set(jobs.map(({ id }) => id));
    this.gaps =
      settings.files.length > 0 ? [] : dropRepeats(this.files.flatMap(({ gaps }) => gaps)).sort(comparePlaces);
  }

  /** One for each call and content, in the order of the calls. */
  get jobs(): Job[] {
    const getCall = ({ page }: Job): Place => assertDefined(page?.declared);
    return [...this.chosen.values()].sort((a, b) => comparePlaces(getCall(a), getCall(b)));
  }

  /** Adds the dialogs that TypeScript opens. Gives their jobs and those of their documents. */
  addFromCode(): Job[] {
    return this.add(this.files.flatMap(({ overlays }) => overlays));
  }

  /** The same for those that event handlers open, which only the checks of their components tell. */
  addFromTemplates(results: ComponentResult[]): Job[] {
    const isOn = this.settings.validators.length > 0;
    return this.add(
      results.flatMap(({ id, handlerCalls = [] }) =>
        (isOn ? handlerCalls : []).flatMap((one) => listOpened(id, one, this.files)),
      ),
    );
  }

  private add(overlays: Overlay[]): Job[] {
    const { application, indexFile, components } = this.discovered;
    const named = listNamedFiles(this.settings);
    const findOtherProject = createProjectFinder(this.settings);
    const files = new Map(components.map(({ id, file }) => [id, file]));
    const isWanted = ({ content: { component }, call, opener }: Overlay): boolean => {
      const file = files.get(component);
      if (file === undefined) return false;
      if (named.size === 0) return this.selected.has(component) || findOtherProject(file) !== undefined;
      return this.selected.has(component) || this.selected.has(opener ?? '') || named.has(call?.file ?? '');
    };
    const roots = (application?.pages[0]?.roots ?? []).map(({ id, inputs }) => ({ id, inputs, outlets: {} }));
    const index = roots.length > 0 && indexFile && 'text' in indexFile ? indexFile.file : undefined;
    const pages = overlays.filter(isWanted).map((given): Page => {
      const overlay = { ...given, opener: files.has(given.opener ?? '') ? given.opener : undefined };
      const declared = overlay.call && {
        file: overlay.call.file,
        line: overlay.call.line,
        column: overlay.call.column,
      };
      return { route: nameContent(overlay), declared, index, roots, overlay };
    });
    const jobs = pages.map((page): Job => {
      const hash = hashContent(JSON.stringify(page));
      return { id: `overlay:${hash}`, base: placeOverlay(page.route, hash), page };
    });
    for (const job of jobs) this.chosen.set(job.id, job);
    return [...jobs, ...pages.flatMap(listPieceJobs)];
  }
}
