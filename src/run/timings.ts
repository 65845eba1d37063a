import type { Timings } from '../model/timings';

const SLOWEST_SHOWN = 10;

export class Stopwatch {
  private readonly stages: Timings['stages'] = [];
  private readonly jobs: Timings['slowest'] = [];
  private start = performance.now();

  /** Ends the stage that began when the last one ended. */
  endStage(name: string): void {
    const now = performance.now();
    this.stages.push({ name, ms: now - this.start });
    this.start = now;
  }

  noteJob(job: Timings['slowest'][number]): void {
    this.jobs.push(job);
  }

  get timings(): Timings {
    return { stages: this.stages, slowest: this.jobs.toSorted((a, b) => b.ms - a.ms).slice(0, SLOWEST_SHOWN) };
  }
}
