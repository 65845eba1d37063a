import type { CheckOptions } from '../../src/check/environment';
import { Expander } from '../../src/expand/component';
import type { TemplateFinding } from '../../src/model/diagnostic';
import type { LinkedProgram } from '../../src/model/directive';
import { CheckDispatcher } from '../../src/check/dispatcher';
import type { Folder } from './folder';
import { resolveSettings } from './bridge';

/** What the checker finds in each of the project's components, before the report merges it. */
export async function checkLinked(
  folder: Folder,
  linked: LinkedProgram,
  options: Partial<CheckOptions> = {},
): Promise<TemplateFinding[]> {
  const settings = resolveSettings(folder);
  const expander = new Expander(settings);
  const dispatcher = await CheckDispatcher.load(settings, expander, options);
  const components = Object.values(linked.directives).filter(({ origin, template }) => origin === 'source' && template);
  const expanded = components.map((component) => expander.expand(linked, component));
  return (await dispatcher.check(expanded, { linked, configs: {} })).flatMap(({ findings }) => findings);
}

/** What the checker finds on each page, given as the ids of its root and of the component in that root's outlet. */
export async function checkPages(
  folder: Folder,
  linked: LinkedProgram,
  pages: [root: string, routed: string][],
  options: Partial<CheckOptions> = {},
): Promise<TemplateFinding[]> {
  const settings = resolveSettings(folder);
  const dispatcher = await CheckDispatcher.load(settings, new Expander(settings), options);
  const context = { linked, configs: {} };
  const findings: TemplateFinding[] = [];
  for (const [root, routed] of pages) {
    const roots = [{ id: root, outlets: { primary: { id: routed, outlets: {} } } }];
    findings.push(...(await dispatcher.checkPage({ route: '/', roots }, context)).findings);
  }
  return findings;
}
