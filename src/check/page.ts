import { describeOutline, listSections } from '../accessibility/outline';
import { AccessibilityTree } from '../accessibility/tree';
import type { CheckEnvironment } from './environment';
import type { PageLayout } from '../compose/composer';
import { listActivationTests } from '../compose/outlets';
import type { PagePlanner } from '../compose/page-plan';
import type { ComposedElement, ComposedTree } from '../compose/tree';
import { FindingCollector } from '../findings/collector';
import { createPageExample } from '../findings/example';
import type { TemplatePlace } from '../model/diagnostic';
import type { CheckedPage, Page } from '../model/page';
import { Renderer } from '../render/renderer';
import { runRules } from '../rules/run-rules';
import { Search } from '../states/search';
import { assertDefined } from '../support/records';
import type { Evaluator } from '../values/evaluator';
import { TRUE, type Formula } from '../values/formula';

const START = { start: 0, end: 0 };

/** Where a page could not be put together as Angular does it. */
function listLayoutGaps({ unplaced }: ComposedTree, { index, missingRoots }: PagePlanner): TemplatePlace[] {
  return [
    ...missingRoots.map(({ name, selector }) => ({
      component: index.id,
      span: START,
      message: `No element here matches "${selector}", the selector of ${name}, so the pages have it at the end of <body>. Add that element.`,
    })),
    ...unplaced.map(({ outer: { instance } }) => ({
      component: instance.directive.id,
      span: START,
      message:
        `The router outlet of ${instance.directive.name} is not in markup that can be followed, so what is around its routed ` +
        'components is not checked. If it has none, add one. If code renders the outlet, describe that component with the "elements" option.',
    })),
  ];
}

/** What holds of an outlet's `isActivated` on this page. */
function listActivation(element: ComposedElement, layout: PageLayout, evaluator: Evaluator): Formula[] {
  const routed = element.plan.view.exports ? layout.findRouted(element) : undefined;
  const tests = routed === undefined ? [] : listActivationTests(element.plan, evaluator);
  return routed ? tests : tests.map((test) => evaluator.symbols.logic.not(test));
}

/** Takes a page to the findings that need more than one of its components. */
export function checkPage(page: Page, environment: CheckEnvironment): CheckedPage {
  const pagePlanner = environment.getPagePlanner(page);
  const { planner, index, linked } = pagePlanner;
  const { plans, layout } = pagePlanner.layOut(page);
  const composed = environment.composition.compose(planner, plans, { page: layout });
  const { tree, context } = composed;
  const trees = [tree];

  const hydration = { ...environment.rules.hydration, isClientOnly: page.facts?.isClientOnly };
  const results = runRules(composed, { ...environment.rules, hydration, page, component: index, trees });
  const { logic } = context.evaluator.symbols;
  const activation = logic.all(tree.elements.flatMap((element) => listActivation(element, layout, context.evaluator)));
  for (const candidate of results.candidates) candidate.proviso = logic.and(candidate.proviso ?? TRUE, activation);
  const renderer = new Renderer(planner.context, environment.settings.placeholder);
  const collector = new FindingCollector(linked);
  const states = { search: new Search(context.evaluator, assertDefined(plans[0]), {}), renders: [] };
  collector.add(tree, results, states, (candidate) => createPageExample(candidate, composed, renderer));
  for (const gap of listLayoutGaps(tree, pagePlanner)) collector.addGap(gap);

  // The document that stands in for a missing index.html is no file of the user's.
  const isReal = ({ component }: { component: string }): boolean => component !== index.id || page.index !== undefined;
  return {
    findings: collector.findings
      .filter(isReal)
      .map((finding) => ({ ...finding, related: finding.related.filter(isReal) })),
    undecided: collector.undecided.filter((one) => isReal(one) && isReal(one.doubt)),
    gaps: collector.gaps.filter(isReal),
    outline: describeOutline(listSections(tree, new AccessibilityTree({ ...context, tree, trees }))),
    usedComments: collector.listUsedComments(),
    children: environment.listDependencies(planner, index, trees, [], hydration),
  };
}
