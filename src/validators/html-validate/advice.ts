import { replaceValue } from '../../edits/attributes';
import { createFix, createSuggestion } from '../../edits/patches';
import type { HtmlSpec } from '../../html/spec';
import { checkValue } from '../../html/values';
import type { SharedCause } from '../../model/diagnostic';
import type { Impact } from '../../model/report';
import { visitNodes } from '../../model/view';
import type { RenderedAttribute, RenderedElement } from '../../render/tree';
import { adviseValue, suggestName, suggestRemoval, suggestValue } from '../../rules/shared/attribute-advice';
import { identifyName } from '../../rules/shared/name-advice';
import { getOwn } from '../../support/records';
import { adviseByTopic, listQuoted, type MarkedDiagnostic, type ValidatorMessage } from '../validator';

type Advice = Pick<ValidatorMessage, 'impact' | 'hint' | 'fix' | 'cause'>;

/** An attribute that a diagnostic is about, and the text of its template. */
interface Target {
  element: RenderedElement;
  attribute: RenderedAttribute;
  source: string;
  spec: HtmlSpec;
}

/** Where the rule alone says what the harm is and what to do. */
const BY_RULE: Record<string, [Impact, hint: string]> = {
  'area-alt': ['conformance', 'Give the <area> an "href", or remove its "alt".'],
  'aria-label-misuse': ['accessibility', 'Give the element a role that takes a name, or put the words in its content.'],
  deprecated: ['conformance', 'Use a current element, and style it with CSS.'],
  'element-name': ['conformance', 'Give a component a selector with a hyphen, such as `app-card`.'],
  'map-dup-name': ['rendering', 'Give each <map> its own name; in a loop, add `$index` to it.'],
  'map-id-name': ['conformance', 'Give the <map> the same "id" and "name".'],
  'valid-for': ['accessibility', 'Point "for" at the id of the control itself.'],
  'valid-id': ['conformance', 'Give the element an id that is not empty and has no white space.'],
};

/** A boolean attribute is on whatever its value, so these mean the opposite of what they say. */
const MEANS_OFF = /^(false|0|no|off|null|undefined)$/i;
/** Boolean attributes that Angular can bind as a property of the same name. */
const HAS_PROPERTY = /^(autofocus|autoplay|checked|controls|disabled|loop|multiple|open|readonly|required|selected)$/;
/** Attributes by which an author relies on the browser to hold input back. */
const CONSTRAINT = /^(readonly|maxlength|pattern)$/;
/** Values by which authors try to turn autofill off. */
const NO_AUTOFILL = /^(false|true|no|none|nope|null|undefined|disabled|new-(?!password).*|off.+)$/i;

/** https://html.spec.whatwg.org/multipage/input.html#input-type-attr-summary */
const TAKES_NO_AUTOFILL = /^(checkbox|radio|file|submit|image|reset|button)$/i;

function hasType({ element }: Target, type: RegExp): boolean {
  return element.attributes.some(({ plan, text }) => plan.name === 'type' && type.test(text));
}

function adviseBoolean({ element, attribute: { plan, text }, source }: Target): Advice {
  const { name, origin, span } = plan;
  const isOff = MEANS_OFF.test(text);
  const impact = isOff ? 'rendering' : 'conformance';
  const effect = isOff ? ` Any value turns "${name}" on, even "${text}".` : '';
  if (origin !== 'static') {
    const hasProperty = HAS_PROPERTY.test(name) && !element.plan.view.tag.includes('-');
    const hint = hasProperty ? `Bind \`[${name}]\`.` : `Bind \`[attr.${name}]="condition ? '' : null"\`.`;
    const fix = hasProperty && origin === 'bound' ? suggestName(source, span, `attr.${name}`, name) : undefined;
    return { impact, hint: hint + effect, fix };
  }
  if (isOff) return { impact, hint: `Remove it, or bind \`[${name}]\`.${effect}`, fix: suggestRemoval(source, plan) };
  const create = /^true$/i.test(text) ? createFix : createSuggestion;
  const fix = create(`Write ${plan.spelling} with no value`, replaceValue(source, element.plan, plan));
  return { impact, hint: `Write \`${name}\` with no value.`, fix };
}

function adviseAllowedValue(target: Target): Advice {
  const { element, attribute, source, spec } = target;
  const { view } = element.plan;
  const { plan, text } = attribute;
  if (spec.findGrammar(view, plan.name) === 'Boolean') return adviseBoolean(target);
  const fault = checkValue(spec, view, plan.name, text);
  if (fault) return adviseValue(fault, element.plan, plan, source);
  return { impact: 'conformance', hint: `Correct the value of "${plan.name}", or remove it.` };
}

function adviseOnAttribute(rule: string, target: Target): Advice | undefined {
  const { attribute, source } = target;
  const { name } = attribute.plan;
  const fix = suggestRemoval(source, attribute.plan);
  switch (rule) {
    case 'attribute-allowed-values':
      return adviseAllowedValue(target);
    case 'input-attributes': {
      const hint = `This type of input ignores "${name}": remove it, or use a type that takes it.`;
      return {
        impact: CONSTRAINT.test(name) && !hasType(target, /^hidden$/i) ? 'rendering' : 'conformance',
        hint,
        fix,
      };
    }
    case 'attribute-misuse':
      return { impact: 'conformance', hint: `"${name}" has no effect here: remove it, or add what it needs.`, fix };
    case 'no-deprecated-attr':
      return { impact: 'conformance', hint: `Remove "${name}"; if it sets a size or a style, use CSS for that.`, fix };
    case 'valid-autocomplete':
      if (hasType(target, TAKES_NO_AUTOFILL))
        return { impact: 'conformance', hint: 'This type of input takes no "autocomplete": remove it.', fix };
      return NO_AUTOFILL.test(attribute.text)
        ? {
            impact: 'conformance',
            hint: 'Write autocomplete="off" to turn autofill off.',
            fix: suggestValue(source, target.element.plan, attribute.plan, 'off'),
          }
        : { impact: 'accessibility', hint: 'Use one of HTML\'s field names, such as "email" or "postal-code".' };
    default:
      return undefined;
  }
}

function adviseOnElement({ rule, message }: MarkedDiagnostic, tag: string): Advice | undefined {
  if (rule === 'element-required-content') {
    const impact = tag === 'picture' ? 'rendering' : tag === 'details' ? 'accessibility' : 'conformance';
    return { impact, hint: `Add the missing element to the <${tag}>, in every state.` };
  }
  if (rule !== 'element-required-attributes') return undefined;
  const [name] = listQuoted(message);
  const hint = `Add "${name}", or bind \`[${name}]\`; where there is no value yet, put the <${tag}> in an @if.`;
  return { impact: 'conformance', hint };
}

/** A name or a label that misses its control is one cause with that control's lack of a name. */
function findNameCause(rule: string, { plan }: RenderedElement, { text }: RenderedAttribute): SharedCause | undefined {
  const { id, template } = plan.owner.directive;
  let head = rule === 'aria-label-misuse' ? plan.view.head : undefined;
  visitNodes(rule === 'valid-for' ? (template?.view.nodes ?? []) : [], (node) => {
    if (node.kind === 'element' && node.attributes.some(({ name, value }) => name === 'id' && value === text))
      head = node.head;
  });
  return head && identifyName(id, head);
}

/** The harm that one of html-validate's diagnostics stands for, and what to change. */
export function advise(diagnostic: ValidatorMessage, source: string, spec: HtmlSpec): Advice {
  const { rule, mark } = diagnostic;
  const fallback = adviseByTopic(diagnostic, diagnostic.topic);
  const [impact, hint] = getOwn(BY_RULE, rule) ?? [fallback.impact, fallback.hint];
  if (mark.kind === 'text') return { impact, hint };
  const { element } = mark;
  if (mark.kind === 'element') return adviseOnElement(diagnostic, element.plan.view.tag) ?? { impact, hint };
  const advice = adviseOnAttribute(rule, { element, attribute: mark.attribute, source, spec }) ?? { impact, hint };
  return { ...advice, cause: findNameCause(rule, element, mark.attribute) };
}
