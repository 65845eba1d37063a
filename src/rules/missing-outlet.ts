import { assertDefined } from '../support/records';
import type { Rule } from './rule';

/** A component with child routes and nowhere to show them: https://angular.dev/guide/routing/show-routes-with-outlets */
export const missingOutlet: Rule = {
  id: 'missing-outlet',
  severity: 'warning',
  impact: 'rendering',
  scope: [],
  isForPages: true,
  standsForRoute: true,
  create: ({ linked, reportAt }) => ({
    element({ inner }) {
      const child = inner?.member?.lacksOutlet && inner.member.component.outlets['primary'];
      if (!child) return;
      const { id, name } = inner.instance.directive;
      reportAt(
        { component: id, span: { start: 0, end: 0 } },
        {
          message: `${name} has no <router-outlet>, so ${assertDefined(linked.directives[child.id]).name} never shows in it`,
          hint: 'add a <router-outlet>, or move the child routes out of its route',
        },
      );
    },
  }),
};
