import type { TemplateHint } from '../program/template-source';
import type { FinishedJob, Job } from '../model/result';
import type { View } from '../model/view';
import type { CheckContext } from '../check/dispatcher';

/** Components to check. `next` is shared: each thread takes the batch that it counts to. */
export interface Assignment {
  batches: Job[][];
  next: Int32Array;
}

export type ToWorker =
  | { kind: 'parse'; hint: TemplateHint }
  /** With `isAddition`, the context holds only the directives that the worker lacks. */
  | { kind: 'check'; assignment: Assignment; context: CheckContext; isAddition: boolean };

export type FromWorker = { kind: 'parsed'; text: string; view: View } | { kind: 'checked'; results: FinishedJob[] };

/** The batches that this thread gets before another does. */
export function* claimBatches({ batches, next }: Assignment): Generator<Job[]> {
  for (let batch; (batch = batches[Atomics.add(next, 0, 1)]);) yield batch;
}
