import { on } from 'node:events';
import { workerData, type MessagePort } from 'node:worker_threads';
import { emptyDirective } from '../model/directive';
import { wholeFile } from '../model/positions';
import { present } from '../support/records';
import { readText } from '../support/text';
import { TemplateParser } from '../template/parser';
import type { CheckSettings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';
import { ComponentChecker } from './component-checker';
import type { Assignment, Delivery, Preview } from './crew';

const REHEARSE_EVERY = 3;

/** Parses the template that a component file most likely has. If it has another, the main thread parses that. */
function preview(parser: TemplateParser, componentFile: string): Preview | undefined {
  try {
    const text = readText(componentFile.replace(/\.ts$/, '.html'));
    return { text, view: parser.parse(text, { preserveWhitespaces: false }) };
  } catch {
    return undefined;
  }
}

/** Checks a template by itself and drops the result, so that V8 has compiled the pipeline when the real work comes. */
async function rehearse(checker: ComponentChecker, { text, view }: Preview): Promise<void> {
  if (text.length > 20_000) return;
  const template = { text, view, segments: wholeFile(''), scopeIsComplete: true };
  const component = { ...emptyDirective('', '', '', 'source'), template, hostBindings: [], problems: [] };
  const world = { directives: { '': component }, safeReadGivesNull: true };
  await checker.check([{ id: '', base: '' }], { world, configs: {} }).catch(() => []);
}

async function work({ settings, port }: { settings: CheckSettings; port: MessagePort }): Promise<void> {
  const checker = await ComponentChecker.load(settings);
  let parser: TemplateParser | undefined;
  let previews = 0;
  for await (const [message] of on(port, 'message') as AsyncIterable<[string | Assignment]>) {
    if (typeof message === 'string') {
      parser ??= new TemplateParser(await new Toolchain(settings.workspaceRoot).loadCompiler());
      const parsed = preview(parser, message);
      if (parsed) port.postMessage(parsed);
      if (parsed && ++previews % REHEARSE_EVERY === 0 && process.env.X !== '0') await rehearse(checker, parsed);
      continue;
    }
    const { batches, context, next } = message;
    for (let batch; (batch = Atomics.add(next, 0, 1)) < batches.length;) {
      port.postMessage({ batch, results: await checker.check(present(batches[batch]), context) } satisfies Delivery);
    }
    return;
  }
}

void work(workerData);
