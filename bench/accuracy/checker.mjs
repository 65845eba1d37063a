// All that the measurement takes from the checker. No other file here imports from dist/.
import fs from 'node:fs';
import path from 'node:path';
import { whenFocusable, whenPossiblyFocusable } from '../../dist/src/accessibility/focus.js';
import { createAccessibilityTree } from '../../dist/src/accessibility/tree.js';
import { CheckDispatcher } from '../../dist/src/check/dispatcher.js';
import { REFERENCE_SCOPE } from '../../dist/src/compose/ids.js';
import { Expander } from '../../dist/src/expand/component.js';
import { Positions } from '../../dist/src/model/positions.js';
import { visitNodes } from '../../dist/src/model/view.js';
import { Bridge } from '../../dist/src/run/bridge.js';
import { LimitError, UserError } from '../../dist/src/support/errors.js';
import { FALSE, TRUE } from '../../dist/src/values/formula.js';
import { resolveSettings } from '../../dist/src/workspace/normalise.js';
import { findProject } from '../../dist/src/workspace/project.js';
import { readWorkspace } from '../../dist/src/workspace/read-workspace.js';
import { listCheckableProjects, readTargetOptions } from '../../dist/src/workspace/targets.js';
import { InputError } from './errors.mjs';

export {
  createAccessibilityTree,
  FALSE,
  Positions,
  REFERENCE_SCOPE,
  TRUE,
  UserError,
  visitNodes,
  whenFocusable,
  whenPossiblyFocusable,
};

function chooseProject(workspace, root, name) {
  if (name !== undefined) return findProject(workspace.projects, name);
  const projects = listCheckableProjects(workspace);
  if (projects.length === 1) return projects[0];
  throw new InputError(
    projects.length === 0
      ? `${root} has no Angular project. Name the folder that holds angular.json or nx.json.`
      : `${root} has several projects: ${projects.map((one) => one.name).join(', ')}. Name one with --project.`,
  );
}

/** Reads a project with the options of its html-bridge target. Nothing is written to the workspace. */
export async function openProject(root, name) {
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new InputError(`${root} is not a folder. Name the folder that holds angular.json or nx.json.`);
  const workspace = readWorkspace(root);
  const project = chooseProject(workspace, root, name);
  const settings = resolveSettings(workspace, project, readTargetOptions(project, undefined, { cache: false }));
  const bridge = new Bridge(settings);
  const { discovered, context } = await bridge.project.transact(async () => {
    const discovered = await bridge.project.discover();
    return { discovered, context: await bridge.project.discovery.link(discovered.components) };
  });
  const { linked } = context;
  const components = discovered.components.map(({ id }) => linked.directives[id]);
  const { indexFile } = discovered;
  return {
    name: settings.project,
    root: path.resolve(root),
    directives: linked.directives,
    components,
    /** The build target's index.html, with its text. */
    index: indexFile && 'text' in indexFile ? indexFile : undefined,

    /** The content of report.json. */
    readReport: async () => (await bridge.check()).report,

    /**
     * Runs a rule alone on some components, with every child in place. It gives the findings, and the components that
     * a limit stopped.
     */
    async runRule(rule, some) {
      const expander = new Expander(settings);
      const alone = { ...settings, rules: {}, validators: ['html-validate'] };
      const checker = await CheckDispatcher.load(alone, expander, { rules: [rule], prunes: false });
      const result = { findings: [], stopped: [] };
      for (const component of some.filter(({ template }) => template)) {
        try {
          const [{ findings }] = await checker.check([expander.expand(linked, component)], { linked, configs: {} });
          result.findings.push(...findings.filter((finding) => finding.rule === rule.id));
        } catch (error) {
          if (!(error instanceof LimitError)) throw error;
          result.stopped.push({ component, reason: error.message });
        }
      }
      return result;
    },
  };
}
