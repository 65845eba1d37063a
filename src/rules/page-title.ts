import type { LinkedDirective } from '../model/directive';
import type { PageComponent } from '../model/page';
import { assertDefined } from '../support/records';
import type { Rule } from './rule';

function listMain(component: PageComponent | undefined): PageComponent[] {
  return component ? [component, ...listMain(component.outlets['primary'])] : [];
}

/** A class may inherit the code that sets the title. */
function injectsTitle({ model }: LinkedDirective): boolean {
  return Object.values(model?.fields ?? {}).some(
    ({ initial }) => initial.kind === 'inject' && initial.token === 'Title',
  );
}

/** A route that keeps the title of the page before it: https://www.w3.org/WAI/WCAG22/Understanding/page-titled */
export const pageTitle: Rule = {
  id: 'page-title',
  severity: 'warning',
  impact: 'accessibility',
  scope: [],
  isForPages: true,
  standsForRoute: true,
  create: ({ page, linked, reportAt }) => ({
    end() {
      const components = listMain(page?.roots[0]).map(({ id }) => assertDefined(linked.directives[id]));
      const shown = components.slice(1).findLast(({ origin, template }) => origin === 'source' && template);
      if (!page?.facts?.keepsTitle || !shown || components.some(injectsTitle)) return;
      reportAt(
        { component: shown.id, span: { start: 0, end: 0 } },
        {
          message: `the route of ${shown.name} has no title, so it keeps that of the page before it`,
          hint: 'give the route a `title`',
          series: 'routes with no title',
        },
      );
    },
  }),
};
