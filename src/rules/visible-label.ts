import { isNotBlank } from '../accessibility/attribute-states';
import { createAccessibilityTree } from '../accessibility/tree';
import { LABEL_PREFIX } from '../compose/ids';
import { isOwn } from '../compose/tree';
import type { Rule } from './rule';
import { NAME_SCOPES } from './shared/names';

const NAMED_BY_VALUE = /^(hidden|button|submit|reset|image)$/i;

/** A form control that only a tooltip names: https://www.w3.org/WAI/WCAG22/Understanding/labels-or-instructions */
export const visibleLabel: Rule = {
  id: 'visible-label',
  severity: 'off',
  impact: 'accessibility',
  scope: NAME_SCOPES,
  create: (context) => ({
    element(control) {
      if (context.isPage || !isOwn(control) || !/^(input|select|textarea)$/.test(control.tag)) return;
      const { logic } = context;
      const tree = context.share(createAccessibilityTree);
      const { states } = tree;
      const { plan } = control;
      const label = tree.names.computeLabel(control);
      const { condition, proviso } = tree.getExposure(control);
      const isOther = states.possibly(plan, 'type', (type) => NAMED_BY_VALUE.test(type));
      const hasTitle = logic.and(states.surely(plan, 'title'), states.possibly(plan, 'title', isNotBlank));
      for (const [isLabelled, doubt] of [[label.condition], [label.seen, label.doubt]] as const)
        context.report(control, {
          message: `<${control.tag}> is named only by its "title", which shows only to a mouse`,
          hint: 'give it a <label> whose "for" is its id',
          condition: logic.all([hasTitle, logic.not(isOther), logic.not(isLabelled), condition]),
          proviso,
          doubt,
          unlessId: label.missingLabels.map((id) => LABEL_PREFIX + id)[0],
        });
    },
  }),
};
