import { once } from 'node:events';
import { workerData, type MessagePort } from 'node:worker_threads';
import { present } from '../support/records';
import type { CheckSettings } from '../workspace/settings';
import { ComponentChecker } from './component-checker';
import type { Assignment, Delivery } from './crew';

async function work({ settings, port }: { settings: CheckSettings; port: MessagePort }): Promise<void> {
  const checker = await ComponentChecker.load(settings);
  const [{ batches, context, next }] = (await once(port, 'message')) as [Assignment];
  for (let batch; (batch = Atomics.add(next, 0, 1)) < batches.length;) {
    port.postMessage({ batch, results: await checker.check(present(batches[batch]), context) } satisfies Delivery);
  }
}

void work(workerData);
