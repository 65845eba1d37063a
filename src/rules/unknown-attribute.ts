import type { ComposedElement } from '../compose/tree';
import { DEFINED_ATTRIBUTES } from '../html/spec-data';
import type { PlanAttribute } from '../plan/plan';
import { closest } from '../support/suggest';
import { splitOutsideBrackets } from '../support/text';
import type { Rule, RuleContext, RuleReport } from './rule';
import { suggestName, suggestRemoval } from './shared/attribute-advice';
import { listUnknownAttributes } from './shared/unknown-attributes';

/** SVG's attributes with a capital letter, by their name in lower case. */
const SVG_SPELLINGS = new Map(
  [...DEFINED_ATTRIBUTES].filter((name) => /[A-Z]/.test(name)).map((name) => [name.toLowerCase(), name]),
);

function suggestSpelling({ span, spelling }: PlanAttribute, match: string, context: RuleContext): Partial<RuleReport> {
  const fix = suggestName(context.component.template?.text ?? '', span, spelling, match);
  return { impact: 'rendering', hint: `Write "${match}".`, fix };
}

/** A parser corrects the case of `viewbox`, and Angular does not. */
function checkSvgCase(element: ComposedElement, context: RuleContext): void {
  for (const attribute of element.plan.attributes) {
    const { name, origin, claimed } = attribute;
    const match = SVG_SPELLINGS.get(name.toLowerCase());
    if (!match || DEFINED_ATTRIBUTES.has(name) || claimed || (origin !== 'static' && origin !== 'bound')) continue;
    const message = `SVG does not know "${name}" on <${element.tag}> (did you mean "${match}"?)`;
    context.report(element, { ...suggestSpelling(attribute, match, context), message, attribute, defect: 'attribute' });
  }
}

/** The selectors in scope that have an attribute in them, and that ask for something else as well. */
function listSelectorsWith(attribute: string, { component }: RuleContext): string[] {
  const selectors = (component.template?.scopeSelectors ?? []).flatMap(([selector]) =>
    splitOutsideBrackets(selector, /,/),
  );
  const hasIt = (selector: string): boolean =>
    [']', '='].some((end) => selector.replace(/:not\([^)]*\)/g, '').includes(`[${attribute}${end}`));
  return [...new Set(selectors.filter(hasIt).map((selector) => selector.trim()))];
}

function describeUnknown(
  element: ComposedElement,
  attribute: PlanAttribute,
  context: RuleContext,
): RuleReport | undefined {
  const { view } = element.plan;
  const { name, spelling } = attribute;
  const directives = view.directives.flatMap(({ directive }) => context.linked.directives[directive] ?? []);
  if (directives.some(({ unread }) => unread)) return undefined;
  const message = `neither HTML nor a directive in scope knows "${spelling}" on <${view.tag}>`;
  const wanted = attribute.origin === 'static' ? listSelectorsWith(spelling, context) : [];
  if (wanted.length > 0) {
    const hint = `Its directive applies only to ${wanted
      .slice(0, 3)
      .map((one) => `\`${one}\``)
      .join(' or ')}: use that, or remove "${spelling}".`;
    return {
      message,
      impact: 'rendering',
      hint,
      fix: suggestRemoval(context.component.template?.text ?? '', attribute),
    };
  }
  const inputs = directives.flatMap((directive) => Object.keys(directive.inputs));
  const match = closest(spelling, ['i18n', ...inputs, ...context.spec.listAttributeNames(view)]);
  // A name such as `appAutoFocus` is a directive's, not a slip for the attribute that it ends with.
  const hasPrefix = spelling !== name && name !== match?.toLowerCase() && name.endsWith(match ?? '');
  if (match && !hasPrefix)
    return { ...suggestSpelling(attribute, match, context), message: `${message} (did you mean "${match}"?)` };
  if (spelling !== name) {
    // An input is most often named after its directive, as `appTipDelay` is after `appTip`.
    const prefixes = [...spelling.matchAll(/[A-Z]/g)].map(({ index }) => spelling.slice(0, index));
    const isAbsent = (prefix: string): boolean =>
      !view.directives.some(({ selectedBy }) => selectedBy.includes(prefix));
    const owner = prefixes.findLast((prefix) => isAbsent(prefix) && listSelectorsWith(prefix, context).length > 0);
    const hint =
      attribute.origin === 'bound'
        ? `No directive sees \`[attr.${spelling}]\`: bind \`[${spelling}]\`${listSelectorsWith(spelling, context).length > 0 ? '' : ', and import its directive'}.`
        : owner
          ? `If it is an input of \`${owner}\`, add that to the element. Otherwise import its directive, or remove "${spelling}".`
          : `Add its directive to the component's \`imports\`, or remove "${spelling}".`;
    return { message: owner ? message : `${message} (is its directive imported?)`, impact: 'rendering', hint };
  }
  // HTML allows any attribute on a custom element, and styles often select by one. Only a likely slip is a defect there.
  if (view.tag.includes('-')) return undefined;
  const hint = DEFINED_ATTRIBUTES.has(name)
    ? `"${name}" has no effect on <${view.tag}>: remove it, or use an element that takes it.`
    : `Remove it, name it "data-${name}", or list it in the "allowedAttributes" option.`;
  return { message, impact: 'conformance', hint };
}

/** An attribute that neither HTML nor a directive in scope knows. */
export const unknownAttribute: Rule = {
  id: 'unknown-attribute',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { view, component } = element.plan;
      if (view.namespace === 'svg') checkSvgCase(element, context);
      // A web component has attributes of its own, and SVG and MathML have too many dialects to be sure.
      const isKnownElement = view.namespace === 'html' && (component ?? context.spec.element(view));
      if (!isKnownElement || !context.component.template?.scopeIsComplete) return;
      for (const attribute of listUnknownAttributes(element, context)) {
        if (attribute.name.startsWith('aria-') || attribute.name.startsWith('xmlns')) continue;
        const report = describeUnknown(element, attribute, context);
        // One import, or one entry in `allowedAttributes`, mends all the uses of a name.
        const cause = { key: `unknown attribute ${attribute.spelling} in ${context.component.id}` };
        if (report) context.report(element, { ...report, attribute, cause, defect: 'attribute' });
      }
    },
  }),
};
