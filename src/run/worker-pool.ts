import os from 'node:os';
import type { TemplateHint } from '../program/template-source';
import { LIMITS } from '../model/limits';
import type { FinishedJob, Job } from '../model/result';
import type { View } from '../model/view';
import { getOrCreate } from '../support/records';
import type { CheckContext } from '../check/dispatcher';
import { VALIDATORS } from '../validators';
import type { Settings } from '../workspace/settings';
import { splitIntoBatches } from './batches';
import type { JobRunner } from './job-runner';
import { reduceOptimisation, limitHeapGrowth } from './v8-flags';
import { WorkerHandle } from './worker-handle';
import { claimBatches, type Assignment } from './messages';

/** A worker takes about a second to be of use, in which one thread checks about this many components. */
const MANY_JOBS = 60;
/** Each further worker costs as much memory as the first, and saves less. */
const JOBS_PER_WORKER = 150;
/** A few jobs can be slow too. After this long, a worker starts for each multiple of the second figure still ahead. */
const PATIENCE_MS = 700;
const MS_PER_WORKER = 4000;
const MAX_WORKERS = 4;

function toKey({ id, base }: Job): string {
  return `${id}\n${base}`;
}

/**
 * Checks components on the main thread and on workers. They all draw from one counter, so the main thread works too
 * and never has to hand anything out. What a worker takes and does not deliver, the main thread does itself.
 */
export class WorkerPool {
  private workers: WorkerHandle[] = [];
  private runner?: JobRunner;
  private hints: TemplateHint[] = [];
  private hinted = 0;
  private readonly views = new Map<string, View[]>();
  private assignments: Assignment[] = [];
  private arrived: FinishedJob[] = [];

  constructor(private readonly settings: Settings) {}

  private get needsAllAtOnce(): boolean {
    return this.settings.validators.some((name) => VALIDATORS[name].needsAllAtOnce);
  }

  /** The program of a very large project is let go before checking takes its share of the memory. */
  get canStartEarly(): boolean {
    return this.workers.length > 0 && this.hinted <= LIMITS.templatesHeld;
  }

  /** Is told of a template. Once there are enough for a worker, they are parsed ahead. */
  announce(hint: TemplateHint): void {
    if (++this.hinted > LIMITS.templatesHeld) return;
    this.hints.push(hint);
    this.prepareFor(this.hinted);
    const [worker] = this.workers;
    if (worker) for (const waiting of this.hints.splice(0)) worker.parse(waiting);
  }

  /** Linking changes a view, so each is given out once. */
  takeView(text: string): View | undefined {
    if (!this.views.get(text)?.length) this.collect();
    return this.views.get(text)?.pop();
  }

  private collect(): void {
    for (const message of this.workers.flatMap((worker) => [...worker.drainMessages()])) {
      if (message.kind === 'parsed') getOrCreate(this.views, message.text, () => []).push(message.view);
      else for (const result of message.results) this.arrived.push(result);
    }
  }

  /** Starts workers until there are as many as pay, or as the settings ask for. Returns the new ones. */
  private spawn(paying: number): WorkerHandle[] {
    const { settings, workers } = this;
    const byWork = Math.min(MAX_WORKERS, os.availableParallelism() - 1, Math.floor(paying));
    const wanted = this.needsAllAtOnce ? 0 : (settings.workers ?? byWork);
    if (settings.ownsProcess && wanted > workers.length) reduceOptimisation();
    const added = Array.from({ length: Math.max(0, wanted - workers.length) }, () => new WorkerHandle(settings));
    workers.push(...added);
    return added;
  }

  private prepareFor(jobCount: number): void {
    const isLarge = jobCount >= MANY_JOBS;
    if (this.settings.ownsProcess && isLarge) limitHeapGrowth();
    this.spawn(isLarge ? Math.max(1, jobCount / JOBS_PER_WORKER) : 0);
  }

  terminate(): void {
    for (const worker of this.workers) worker.terminate();
    this.views.clear();
    [this.workers, this.hints, this.hinted, this.assignments, this.arrived] = [[], [], 0, [], []];
  }

  /** Sets the workers going on some jobs. The next `check` gives the results of those that it is asked for. */
  start(jobs: Job[], context: CheckContext): void {
    const batches = splitIntoBatches(jobs, context, this.needsAllAtOnce);
    const assignment = { batches, next: new Int32Array(new SharedArrayBuffer(4)) };
    this.assignments.push(assignment);
    for (const worker of this.workers) worker.assign(assignment, context);
  }

  /** The main thread's runner. */
  async loadRunner(): Promise<JobRunner> {
    return (this.runner ??= await (await import('./job-runner.js')).JobRunner.load(this.settings));
  }

  async check(jobs: Job[], context: CheckContext, deliver: (job: Job, finished: FinishedJob) => void): Promise<void> {
    const started = new Set(this.assignments.flatMap(({ batches }) => batches.flat().map(toKey)));
    this.prepareFor(jobs.length);
    this.start(
      jobs.filter((job) => !started.has(toKey(job))),
      context,
    );
    const assignments = this.assignments.splice(0);
    const left = new Map(jobs.map((job) => [toKey(job), job]));
    const accept = (results: FinishedJob[]): void => {
      this.collect();
      for (const finished of [...results, ...this.arrived.splice(0)]) {
        const job = left.get(toKey(finished.result));
        left.delete(toKey(finished.result));
        if (job) deliver(job, finished);
      }
    };

    const runner = await this.loadRunner();
    const checkHere = async (batch: Job[]): Promise<void> => {
      const due = batch.filter((job) => left.has(toKey(job)));
      if (due.length > 0) accept(await runner.check(due, context));
    };
    const start = performance.now();
    for (const assignment of assignments.toReversed()) {
      for (const batch of claimBatches(assignment)) {
        await checkHere(batch);
        const elapsed = performance.now() - start;
        const ahead = (elapsed * left.size) / Math.max(1, jobs.length - left.size);
        for (const worker of elapsed > PATIENCE_MS ? this.spawn(ahead / MS_PER_WORKER) : [])
          for (const one of assignments) worker.assign(one, context);
      }
    }
    accept([]);
    if (left.size > 0) await Promise.all(this.workers.map((worker) => worker.idle()));
    accept([]);
    for (const batch of assignments.flatMap(({ batches }) => batches)) await checkHere(batch);
  }
}
