import os from 'node:os';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { LIMITS } from '../model/limits';
import type { FreshResult, Job } from '../model/result';
import type { View } from '../model/view';
import { present } from '../support/records';
import type { Context } from '../validate/checker';
import type { Settings } from '../workspace/settings';
import type { ComponentChecker } from './component-checker';
import { spareTheCores, spareTheMemory } from './engine';

/** A worker takes about a second to be of use, in which one thread checks about this many components. */
const JOBS_PER_WORKER = 150;
const MAX_WORKERS = 4;
const BATCH = 4;

/** What a worker is sent. `next` is shared: each thread takes the batch that it counts to. */
export interface Assignment {
  batches: Job[][];
  context: Context;
  next: Int32Array;
}

export interface Delivery {
  batch: number;
  results: FreshResult[];
}

/** A template that a worker has parsed while the main thread made the TypeScript program. */
export interface Preview {
  text: string;
  view: View;
}

interface Hand {
  worker: Worker;
  port: MessagePort;
  /** Settles when it has died. */
  ended: Promise<unknown>;
  /** The assignments that it has not finished. */
  pending: number;
  onIdle?: () => void;
}

/**
 * Checks components on the main thread and on workers. They all draw from one counter, so the main thread works too
 * and never has to hand anything out. What a worker takes and does not deliver, the main thread does itself.
 */
export class Crew {
  private hands: Hand[] = [];
  private checker?: ComponentChecker;
  private readonly announced: string[] = [];
  private sent = 0;
  private readonly previews = new Map<string, View>();

  constructor(private readonly settings: Settings) {}

  /** Hears of a component file. Once there are enough for a worker, it parses their templates ahead. */
  announce(file: string): void {
    if (this.announced.length >= LIMITS.templatesHeld) return;
    this.hire(this.announced.push(file));
    const [hand] = this.hands;
    while (hand && this.sent < this.announced.length) hand.port.postMessage(this.announced[this.sent++]);
  }

  /** Linking changes a view, so each is given out once. */
  viewOf(text: string): View | undefined {
    this.collect(() => {});
    const view = this.previews.get(text);
    this.previews.delete(text);
    return view;
  }

  private collect(accept: (delivery: Delivery) => void): void {
    for (const { port } of this.hands) {
      for (let mail; (mail = receiveMessageOnPort(port));) {
        const message = mail.message as Delivery | Preview;
        if ('view' in message) this.previews.set(message.text, message.view);
        else accept(message);
      }
    }
  }

  /** Starts the workers that so many components pay for. */
  private hire(jobCount: number): void {
    const { settings } = this;
    const byWork = Math.min(MAX_WORKERS, os.availableParallelism() - 1, Math.floor(jobCount / JOBS_PER_WORKER));
    const wanted = settings.validators.includes('vnu') ? 0 : (settings.workers ?? byWork);
    if (wanted > this.hands.length) spareTheCores();
    if (jobCount >= LIMITS.templatesHeld) spareTheMemory();
    while (this.hands.length < wanted) {
      const { port1, port2 } = new MessageChannel();
      const options = {
        workerData: { settings, port: port2 },
        transferList: [port2],
        resourceLimits: { maxYoungGenerationSizeMb: 48 },
      };
      const worker = new Worker(path.join(__dirname, 'worker.js'), options);
      // Its error is not the run's: the main thread meets the same one, or does without it.
      worker.on('error', () => {});
      const hand: Hand = {
        worker,
        port: port1,
        ended: new Promise((resolve) => worker.on('exit', resolve)),
        pending: 0,
      };
      worker.on('message', () => --hand.pending === 0 && hand.onIdle?.());
      this.hands.push(hand);
    }
  }

  dismiss(): void {
    this.previews.clear();
    this.announced.length = this.sent = 0;
    for (const { worker, port } of this.hands.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }

  async check(jobs: Job[], context: Context, deliver: (results: FreshResult[]) => void): Promise<void> {
    const sizeOf = ({ id }: Job): number => context.world.directives[id]?.template?.text.length ?? 0;
    // The largest go first, so that no thread is left with one at the end. The Nu checker wants them all at once.
    const queue = jobs.toSorted((a, b) => sizeOf(b) - sizeOf(a));
    const size = this.settings.validators.includes('vnu') ? queue.length : BATCH;
    const batches = Array.from({ length: Math.ceil(queue.length / size) }, (_, at) =>
      queue.slice(at * size, (at + 1) * size),
    );
    const next = new Int32Array(new SharedArrayBuffer(4));
    this.hire(jobs.length);
    for (const hand of this.hands) {
      hand.pending++;
      hand.port.postMessage({ batches, context, next } satisfies Assignment);
    }

    this.checker ??= await (await import('./component-checker.js')).ComponentChecker.load(this.settings);
    const left = new Set(batches.keys());
    const accept = ({ batch, results }: Delivery): unknown => left.delete(batch) && deliver(results);
    const collect = (): void => this.collect(accept);
    const { checker } = this;
    const checkHere = async (batch: number): Promise<unknown> =>
      accept({ batch, results: await checker.check(present(batches[batch]), context) });
    for (let batch; (batch = Atomics.add(next, 0, 1)) < batches.length; collect()) await checkHere(batch);
    const idle = (hand: Hand): unknown =>
      hand.pending > 0 && Promise.race([hand.ended, new Promise<void>((resolve) => (hand.onIdle = resolve))]);
    if (left.size > 0) await Promise.all(this.hands.map(idle));
    collect();
    for (const batch of left) await checkHere(batch);
  }
}
