import { placeOf } from '../cache/memory';
import type { ReadListener } from '../components/project';
import type { TemplateHint } from '../components/template-source';
import type { Directive, ProjectModel } from '../model/directive';
import type { Job } from '../model/result';
import { remember } from '../support/records';
import type { Context } from '../validate/checker';
import type { Settings } from '../workspace/settings';
import type { Crew } from './crew';
import { selectComponents } from './selection';

/** How many components are read between one hand-over and the next. */
const STRIDE = 50;

/** Keeps the workers busy while the main thread reads the program, with the components that are whole by then. */
export class HeadStart implements ReadListener {
  private readonly waiting = new Set<Directive>();
  private readonly handedOver = new Set<Directive>();

  constructor(
    private readonly settings: Settings,
    private readonly crew: Crew,
    private readonly contextFor: (jobs: Job[], model: ProjectModel) => Context,
  ) {}

  onTemplate(hint: TemplateHint): void {
    this.crew.announce(hint);
  }

  onComponent(component: Directive, model: ProjectModel): void {
    if (!this.crew.canStartEarly) return;
    this.waiting.add(component);
    if ((this.waiting.size + this.handedOver.size) % STRIDE !== 0) return;
    const whole = this.takeWhole(model);
    const { jobs } = selectComponents({ components: whole.map(placeOf) }, this.settings);
    if (jobs.length > 0) this.crew.start(jobs, this.contextFor(jobs, model));
  }

  /** The waiting components that can use, at any depth, only components that have been read. */
  private takeWhole({ scopes, directives }: ProjectModel): Directive[] {
    const { waiting, handedOver } = this;
    const whole = new Set(waiting);
    const isMissing = (used: Directive | undefined): boolean =>
      used?.origin === 'source' && used.component !== undefined && !whole.has(used) && !handedOver.has(used);
    for (let before = 0; before !== whole.size;) {
      before = whole.size;
      const lacking = new Map<string, boolean | undefined>();
      for (const one of whole) {
        const scope = one.component?.scope ?? '';
        if (remember(lacking, scope, () => scopes[scope]?.directives.some((id) => isMissing(directives[id]))))
          whole.delete(one);
      }
    }
    for (const one of whole) {
      waiting.delete(one);
      handedOver.add(one);
    }
    return [...whole];
  }
}
