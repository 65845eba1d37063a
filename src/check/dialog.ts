import { findTemplateUnderTest, type VisibleNode } from '../compose/tree';
import { FindingCollector } from '../findings/collector';
import { createPageExample } from '../findings/example';
import type { Overlay } from '../model/overlay';
import type { CheckedPage, Page } from '../model/page';
import { identifyContainer, listContentDirectives } from '../overlays/container-component';
import { Renderer } from '../render/renderer';
import { noDupId } from '../rules/no-dup-id';
import { listScopes, runRules } from '../rules/run-rules';
import { dialogName } from '../rules/shared/dialog-name';
import { Search } from '../states/search';
import { assertDefined } from '../support/records';
import type { CheckEnvironment } from './environment';

const NO_TEMPLATE =
  'The template that this call opens is not among those that its component declares, so it is not checked as a dialog. ' +
  'Give the <ng-template> the reference that the view query names.';

/** Takes a dialog to the findings that need its container, its opener or the shell. The rest are its components' own. */
export function checkDialog(page: Page, overlay: Overlay, environment: CheckEnvironment): CheckedPage {
  const pagePlanner = environment.getPagePlanner(page);
  const { planner, index, linked } = pagePlanner;
  const { plans, layout } = pagePlanner.layOut(page);
  const rules = [noDupId, dialogName].filter(({ id }) => environment.rules.rules.some((rule) => rule.id === id));
  const composed = environment.composition.compose(planner, plans, { page: layout }, listScopes(rules, true));
  const { tree, context } = composed;
  const results = runRules(composed, { ...environment.rules, rules, page, component: index, trees: [tree] });

  const id = identifyContainer(overlay);
  // The container is the last thing in the document.
  const inDialog = new Set(
    tree.nodes
      .slice(tree.nodes.findIndex(({ placement }) => placement.instance.directive.id === id))
      .map(findTemplateUnderTest),
  );
  const isInDialog = (node: VisibleNode | undefined): boolean =>
    node !== undefined && inDialog.has(findTemplateUnderTest(node));
  const candidates = results.candidates.filter(({ node }) => isInDialog(node));
  const renderer = new Renderer(planner.context, environment.settings.placeholder);
  const collector = new FindingCollector(linked);
  const states = { search: new Search(context.evaluator, assertDefined(plans[0]), {}), renders: [] };
  const isMissing =
    overlay.content.template !== undefined &&
    !tree.elements.some((one) => one.plan.owner.directive.id === id && layout.listAppended(one).length > 0);
  if (isMissing) collector.addGap({ component: id, span: { start: 0, end: 0 }, message: NO_TEMPLATE });
  else
    collector.add({ ...tree, cutShort: [] }, { candidates, gaps: [] }, states, (one) =>
      createPageExample(one, composed, renderer),
    );

  const { inlined, summaries } = environment.composition.listDependencies([tree]);
  // Any of these may hold the title.
  const searched = listContentDirectives(overlay, linked).filter(({ origin }) => origin === 'source');
  const { component, template } = overlay.content;
  return {
    findings: collector.findings,
    undecided: collector.undecided,
    gaps: collector.gaps,
    outline: [],
    usedComments: collector.listUsedComments(),
    children: {
      inlined: [...new Set([...inlined, component, ...searched.map((one) => one.id)])],
      summaries,
      // The server renders no dialog.
      unhydrated: template === undefined ? [component] : [],
    },
  };
}
