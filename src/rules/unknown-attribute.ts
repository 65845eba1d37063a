import type { Rule } from './rule';
import { listUnknownAttributes, suggestName } from './shared/unknown-attributes';

/** An attribute that neither HTML nor a directive in scope knows. */
export const unknownAttribute: Rule = {
  id: 'unknown-attribute',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { spec, linked, component } = context;
      const { view } = element.plan;
      for (const attribute of listUnknownAttributes(element, context)) {
        const { name, spelling } = attribute;
        if (name.startsWith('aria-') || name.startsWith('xmlns') || !component.template?.scopeIsComplete) continue;
        // A web component has attributes of its own, and SVG and MathML have too many dialects to be sure.
        const isKnownElement = view.namespace === 'html' && (element.plan.component ?? spec.element(view));
        const directives = view.directives.flatMap(({ directive }) => linked.directives[directive] ?? []);
        if (!isKnownElement || directives.some(({ unread }) => unread)) continue;
        const inputs = directives.flatMap((directive) => Object.keys(directive.inputs));
        const guess =
          suggestName(attribute, [...inputs, ...spec.listAttributeNames(view)]) ??
          (spelling === name ? '' : ' (is its directive imported?)');
        // HTML allows any attribute on a custom element, and styles often select by one. Only a likely slip is a defect there.
        if (!guess && view.tag.includes('-')) continue;
        const message = `neither HTML nor a directive in scope knows "${spelling}" on <${view.tag}>${guess}`;
        context.report(element, { message, attribute, defect: 'attribute' });
      }
    },
  }),
};
