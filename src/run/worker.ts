import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import type { TemplateHint } from '../program/template-source';
import type { View } from '../model/view';
import { getOrCreate } from '../support/records';
import { readText } from '../support/text';
import { TemplateParser } from '../template/parser';
import type { CheckContext } from '../check/dispatcher';
import type { CheckSettings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';
import { JobRunner } from './job-runner';
import { claimBatches, type FromWorker, type ToWorker } from './messages';

function readTemplate(hint: TemplateHint): string | undefined {
  try {
    return 'text' in hint ? hint.text : readText(hint.file);
  } catch {
    // The main thread meets the same fault, and reports it.
    return undefined;
  }
}

async function work({ settings, port }: { settings: CheckSettings; port: MessagePort }): Promise<void> {
  const runner = await JobRunner.load(settings);
  const send = (message: FromWorker): void => port.postMessage(message);
  const views = new Map<string, View>();
  let parser: TemplateParser | undefined;
  let context: CheckContext | undefined;
  for await (const [message] of on(port, 'message') as AsyncIterable<[ToWorker]>) {
    if (message.kind === 'parse') {
      const ready = (parser ??= new TemplateParser(await new Toolchain(settings.workspaceRoot).loadCompiler()));
      const text = readTemplate(message.hint);
      if (text === undefined) continue;
      send({
        kind: 'parsed',
        text,
        view: getOrCreate(views, text, () => ready.parse(text, { preserveWhitespaces: false })),
      });
      continue;
    }
    views.clear();
    if (context && message.isAddition) {
      Object.assign(context.linked.directives, message.context.linked.directives);
      Object.assign(context.configs, message.context.configs);
    } else context = message.context;
    for (const batch of claimBatches(message.assignment))
      send({ kind: 'checked', results: await runner.check(batch, context) });
    parentPort?.postMessage('finished');
  }
}

void work(workerData);
