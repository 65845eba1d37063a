import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { TemplateHint } from '../program/template-source';
import type { LinkedProgram } from '../model/directive';
import type { CheckContext } from '../check/dispatcher';
import type { CheckSettings } from '../workspace/settings';
import type { Assignment, FromWorker, ToWorker } from './messages';

/** One worker thread, as the main thread sees it. */
export class WorkerHandle {
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly ended: Promise<unknown>;
  /** The assignments that it has not finished. */
  private pending = 0;
  private onIdle?: () => void;
  /** The linked program that it was last sent, and the directives that the program had then. */
  private sent?: { linked: WeakRef<LinkedProgram>; ids: Set<string> };

  constructor(settings: CheckSettings) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.worker = new Worker(path.join(__dirname, 'worker.js'), {
      workerData: { settings, port: port2 },
      transferList: [port2],
      // V8 grows a heap with a lower limit in smaller steps. If a worker does run out, the main thread does its work.
      resourceLimits: { maxYoungGenerationSizeMb: 48, maxOldGenerationSizeMb: 1536 },
    });
    // Ignore worker errors: the main thread redoes unfinished batches.
    this.worker.on('error', () => {});
    this.worker.on('message', () => --this.pending === 0 && this.onIdle?.());
    this.ended = new Promise((resolve) => this.worker.on('exit', resolve));
  }

  parse(hint: TemplateHint): void {
    this.port.postMessage({ kind: 'parse', hint } satisfies ToWorker);
  }

  assign(assignment: Assignment, { linked, ...rest }: CheckContext): void {
    const known = this.sent?.linked.deref() === linked ? this.sent.ids : undefined;
    const directives = Object.fromEntries(Object.entries(linked.directives).filter(([id]) => !known?.has(id)));
    const context = { linked: { ...linked, directives, catalogue: known ? undefined : linked.catalogue }, ...rest };
    this.port.postMessage({ kind: 'check', assignment, context, isAddition: Boolean(known) } satisfies ToWorker);
    this.sent = { linked: new WeakRef(linked), ids: new Set(Object.keys(linked.directives)) };
    this.pending++;
  }

  /** What it has sent so far. This does not wait for the event loop, which a busy main thread does not reach. */
  *drainMessages(): Generator<FromWorker> {
    for (let received; (received = receiveMessageOnPort(this.port));) yield received.message as FromWorker;
  }

  /** Settles when it has finished its assignments, or died. */
  async idle(): Promise<void> {
    if (this.pending > 0) await Promise.race([this.ended, new Promise<void>((resolve) => (this.onIdle = resolve))]);
  }

  terminate(): void {
    this.port.close();
    void this.worker.terminate();
  }
}
