import { locateComponent } from '../cache/build-cache';
import type { ReadListener } from '../program/project';
import type { TemplateHint } from '../program/template-source';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import type { Job } from '../model/result';
import { getOrCreate } from '../support/records';
import type { CheckContext } from '../check/dispatcher';
import type { Settings } from '../workspace/settings';
import type { WorkerPool } from './worker-pool';
import { selectComponents } from './selection';

/** How many components are read between one hand-over and the next. */
const STRIDE = 50;

/** Keeps the workers busy while the main thread reads the program, with the components whose children have all been read. */
export class HeadStart implements ReadListener {
  private readonly waiting = new Set<Directive>();
  private readonly handedOver = new Set<Directive>();

  constructor(
    private readonly settings: Settings,
    private readonly pool: WorkerPool,
    private readonly contextFor: (jobs: Job[], model: ProjectModel) => CheckContext,
  ) {}

  onTemplate(hint: TemplateHint): void {
    this.pool.announce(hint);
  }

  onComponent(component: Directive, model: ProjectModel): void {
    if (!this.pool.canStartEarly) return;
    this.waiting.add(component);
    if ((this.waiting.size + this.handedOver.size) % STRIDE !== 0) return;
    const ready = this.takeReady(model);
    const { jobs } = selectComponents({ components: ready.map(locateComponent) }, this.settings);
    if (jobs.length > 0) this.pool.start(jobs, this.contextFor(jobs, model));
  }

  /** The waiting components that can use, at any depth, only components that have been read. */
  private takeReady({ scopes, directives }: ProjectModel): Directive[] {
    const { waiting, handedOver } = this;
    const ready = new Set(waiting);
    const isMissing = (used: Directive | undefined): boolean =>
      used?.origin === 'source' && used.component !== undefined && !ready.has(used) && !handedOver.has(used);
    for (let before = 0; before !== ready.size;) {
      before = ready.size;
      const lacking = new Map<string, boolean | undefined>();
      for (const one of ready) {
        const scope = one.component?.scope ?? '';
        if (getOrCreate(lacking, scope, () => scopes[scope]?.directives.some((id) => isMissing(directives[id]))))
          ready.delete(one);
      }
    }
    for (const one of ready) {
      waiting.delete(one);
      handedOver.add(one);
    }
    return [...ready];
  }
}
