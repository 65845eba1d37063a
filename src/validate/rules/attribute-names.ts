import picomatch from 'picomatch';
import type { HtmlSpec } from '../../html/spec';
import type { LinkedProgram } from '../../model/directive';
import type { PlanAttribute, PlanElement } from '../../plan/plan';
import { closest } from '../../support/suggest';
import type { RuleLevels, Verdict } from '../catalogue';
import type { Claim } from '../claim';
import { isElement, type Occurrence } from '../occurrences';

/** Finds attributes that neither HTML nor a directive knows. */
export class AttributeNames {
  private readonly isAllowed: (name: string) => boolean;

  constructor(
    private readonly spec: HtmlSpec,
    allowed: string[],
  ) {
    const patterns = allowed.filter(Boolean);
    const matches = picomatch(patterns, { nocase: true });
    this.isAllowed = (name) => patterns.includes(name) || matches(name);
  }

  claims(occurrences: Occurrence[], linked: LinkedProgram, isScopeComplete: boolean, levels: RuleLevels): Claim[] {
    return occurrences.filter(isElement).flatMap(({ node, uses, ownCondition }) =>
      (uses.length > 0 ? [] : node.attributes).flatMap((attribute): Claim[] => {
        const verdict = this.judge(node, attribute, linked, isScopeComplete, levels);
        return verdict
          ? [
              {
                verdict,
                kind: 'attribute',
                span: attribute.span,
                condition: ownCondition,
                node,
                attribute,
                related: [],
                through: [],
              },
            ]
          : [];
      }),
    );
  }

  private judge(
    element: PlanElement,
    attribute: PlanAttribute,
    linked: LinkedProgram,
    isScopeComplete: boolean,
    levels: RuleLevels,
  ): Verdict | undefined {
    const { spec } = this;
    const { view } = element;
    const { name, spelling, origin } = attribute;
    const isWritten = (origin === 'static' || origin === 'bound') && !attribute.maybe;
    if (!isWritten || attribute.claimed || view.inert || spec.knows(view, name) || this.isAllowed(spelling))
      return undefined;
    const suggest = (known: Iterable<string>): string | undefined => {
      const match = closest(spelling, known);
      return match && ` (did you mean "${match}"?)`;
    };
    if (name.startsWith('aria-')) {
      return levels.verdict(
        'aria-attribute',
        `"${spelling}" is not an ARIA attribute${suggest(spec.aria.keys()) ?? ''}`,
      );
    }
    // A web component has attributes of its own, and SVG and MathML have too many dialects to be sure.
    const isKnownElement = view.namespace === 'html' && (element.component ?? spec.element(view));
    const directives = view.directives.flatMap((use) => linked.directives[use.directive] ?? []);
    if (!isKnownElement || !isScopeComplete || directives.some(({ unread }) => unread) || name.startsWith('xmlns'))
      return undefined;
    const inputs = directives.flatMap((directive) => Object.keys(directive.inputs));
    const hint =
      suggest([...inputs, ...spec.listAttributeNames(view)]) ??
      (spelling === name ? '' : ' (is its directive imported?)');
    // HTML allows any attribute on a custom element, and styles often select by one. Only a likely slip is a defect there.
    if (!hint && view.tag.includes('-')) return undefined;
    return levels.verdict(
      'unknown-attribute',
      `neither HTML nor a directive in scope knows "${spelling}" on <${view.tag}>${hint}`,
    );
  }
}
