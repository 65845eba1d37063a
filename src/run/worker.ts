import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { present } from '../support/records';
import { readText } from '../support/text';
import { TemplateParser } from '../template/parser';
import type { CheckSettings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';
import { ComponentChecker } from './component-checker';
import type { Assignment, Delivery, Preview } from './crew';

/** Parses the template that a component file most likely has. If it has another, the main thread parses that. */
function preview(parser: TemplateParser, componentFile: string): Preview | undefined {
  try {
    const text = readText(componentFile.replace(/\.ts$/, '.html'));
    return { text, view: parser.parse(text, { preserveWhitespaces: false }) };
  } catch {
    return undefined;
  }
}

async function work({ settings, port }: { settings: CheckSettings; port: MessagePort }): Promise<void> {
  const checker = await ComponentChecker.load(settings);
  let parser: TemplateParser | undefined;
  for await (const [message] of on(port, 'message') as AsyncIterable<[string | Assignment]>) {
    if (typeof message === 'string') {
      parser ??= new TemplateParser(await new Toolchain(settings.workspaceRoot).loadCompiler());
      const parsed = preview(parser, message);
      if (parsed) port.postMessage(parsed);
      continue;
    }
    const { batches, context, next } = message;
    for (let batch; (batch = Atomics.add(next, 0, 1)) < batches.length;) {
      port.postMessage({ batch, results: await checker.check(present(batches[batch]), context) } satisfies Delivery);
    }
    parentPort?.postMessage('finished');
  }
}

void work(workerData);
