import { listQuoted, type MarkedDiagnostic, type Topic, type ValidatorMessage } from '../validator';

const TOPICS: Record<string, Topic> = {
  'element-required-attributes': 'missing attribute',
  'element-required-content': 'missing content',
  'input-missing-label': 'name',
  'wcag/h32': 'missing content',
  'wcag/h63': 'missing attribute',
  'wcag/h71': 'missing content',
};

const ABOUT_EFFECT = new Set(['attribute-misuse', 'input-attributes', 'no-deprecated-attr']);

/** https://html.spec.whatwg.org/multipage/dom.html#auto-directionality-form-associated-elements */
const TAKES_DIRNAME = /^(hidden|text|search|tel|url|email|password|submit|reset|button)$/;

/** Whether a diagnostic rests on a table of html-validate's that HTML has outgrown, and that no metadata can correct. */
export function isOutOfDate({ rule, mark }: MarkedDiagnostic): boolean {
  if (rule !== 'input-attributes' || mark.kind !== 'attribute' || mark.attribute.plan.name !== 'dirname') return false;
  return mark.element.attributes.some(({ plan, text }) => plan.name === 'type' && TAKES_DIRNAME.test(text));
}

/** Our `area-alt` judges the name of a link. What is left to html-validate's is an `alt` on an area that is no link. */
export function isJudgedByUs({ rule, mark }: MarkedDiagnostic): boolean {
  return (
    rule === 'area-alt' && mark.kind !== 'text' && mark.element.attributes.some(({ plan }) => plan.name === 'href')
  );
}

/** Says what one of html-validate's diagnostics is about, and what it rests on. */
export function classify(diagnostic: MarkedDiagnostic): ValidatorMessage {
  const { rule, message, mark } = diagnostic;
  if (rule === 'parser-error')
    return {
      ...diagnostic,
      message: `html-validate could not read on from here (${message}). Rename the tag or attribute that it cannot parse.`,
      isGap: true,
    };
  return {
    ...diagnostic,
    topic: TOPICS[rule],
    missingAttributes: listQuoted(message),
    holdsForAnyValue: rule === 'no-deprecated-attr',
    isAboutEffect: ABOUT_EFFECT.has(rule),
    dependsOnOtherAttributes: /misuse|input-attributes|autocomplete/.test(rule),
    // All the attributes of a link that need its missing `href` are one defect.
    group:
      rule === 'attribute-misuse' && mark.kind === 'attribute'
        ? `${mark.element.plan.view.head.start} ${message.replace(/^"[^"]*"/, '')}`
        : undefined,
  };
}
