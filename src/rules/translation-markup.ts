import { listAncestors, type ComposedElement, type VisibleNode } from '../compose/tree';
import { isKeptBySanitiser } from '../html/sanitised-markup';
import type { PlanAttribute } from '../plan/plan';
import { listSome } from '../support/text';
import { listTranslatedKeys } from '../values/translated';
import type { Value } from '../values/value';
import type { Rule, RuleContext } from './rule';

/** An end tag, or a void element. A start tag alone is most often a placeholder, as in `<name>`. */
const TAG = /<\/([a-z][a-z\d]*)\s*>|<(br|hr|img)\b[^<>]*>/gi;
const SHOWS_CODE = /^(code|pre|samp|kbd|textarea)$/;
const SHOWN_ATTRIBUTE = /^(aria-label|alt|placeholder|title)$/;

function findTag(text: string): string | undefined {
  return [...text.matchAll(TAG)]
    .map(([, closed, empty]) => (closed ?? empty ?? '').toLowerCase())
    .find(isKeptBySanitiser);
}

/** Code that is given the text, as a Markdown component is, may turn it into markup. */
function mayReadAsMarkup({ plan, tag }: ComposedElement): boolean {
  return SHOWS_CODE.test(tag) || plan.writesContent || Boolean(plan.component?.directive.effects.viewContent);
}

function check(node: VisibleNode, value: Value, context: RuleContext, attribute?: PlanAttribute): void {
  for (const { value: arm, condition } of context.evaluator.symbols.listArms(value)) {
    for (const key of listTranslatedKeys(arm)) {
      const marked = key.isMissing ? [] : key.texts.filter(({ written }) => findTag(written));
      const [first] = marked;
      if (!first) continue;
      const languages = marked.flatMap((one) => one.languages);
      const isDefault = first === key.texts[0];
      context.report(node, {
        message: `the <${findTag(first.written)}> in the translation of "${key.key}"${isDefault ? '' : ` in ${listSome(languages, 3)}`} shows as text`,
        hint:
          attribute || !isDefault
            ? 'take the tags out of the translation'
            : 'bind it to [innerHTML], or take the tags out of the translation',
        attribute,
        condition: context.logic.and(condition, key.condition),
        defect: `markup in ${key.key}`,
      });
    }
  }
}

/** Tags in a translation that is shown as text. */
export const translationMarkup: Rule = {
  id: 'translation-markup',
  severity: 'warning',
  impact: 'rendering',
  scope: 'template',
  create: (context) =>
    context.linked.catalogue
      ? {
          text(text) {
            const { isMarkup, value } = text.plan;
            const holders = [...listAncestors(text).slice(0, 1), ...text.within.slice(-1)];
            if (!isMarkup && !text.isInert && !holders.some(mayReadAsMarkup)) check(text, value, context);
          },
          element(element) {
            const { attributes, directives } = element.plan;
            // A script may show a `title` as a tooltip with markup.
            const isScripted = directives.length > 0 || attributes.some(({ name }) => name.startsWith('data-'));
            for (const attribute of attributes) {
              const isShown = attribute.origin === 'bound' && SHOWN_ATTRIBUTE.test(attribute.name);
              if (isShown && !(attribute.name === 'title' && isScripted))
                check(element, attribute.value, context, attribute);
            }
          },
        }
      : {},
};
