import { readPackageFile } from '../../support/package-files';
import { getOwn } from '../../support/records';
import { isUrl, PROBLEM_RULE, type Entry } from './entries';

/** For the rules that are on by default and have no page to themselves. https://html-validate.org/rules/ */
const SUMMARIES: Record<string, string> = {
  [PROBLEM_RULE]: 'Something could not be read or finished, so it was not checked.',
  'area-alt': 'An <area> that links somewhere and has no alt text.',
  'aria-label-misuse': 'An aria-label on an element that cannot be named.',
  'attribute-allowed-values': 'A value that the attribute does not take.',
  'attribute-misuse': 'An attribute that has no meaning beside the others of its element.',
  deprecated: 'An element that HTML has made obsolete.',
  'element-name': 'A name that is neither an HTML element nor a valid custom element.',
  'element-permitted-content': 'An element that the content model around it does not allow.',
  'element-permitted-occurrences': 'More of an element than its parent may have.',
  'element-permitted-order': 'Children in an order that their parent does not allow.',
  'element-permitted-parent': 'An element outside the parent that it needs.',
  'element-required-ancestor': 'An element outside the ancestor that it needs.',
  'element-required-attributes': 'An element without an attribute that it needs.',
  'element-required-content': 'An element without a child that it needs.',
  'empty-heading': 'A heading with no text.',
  'input-attributes': 'An attribute that does not apply to this type of <input>.',
  'map-dup-name': 'Two <map> elements with one name.',
  'map-id-name': 'A <map> whose id and name differ.',
  'multiple-labeled-controls': 'A <label> that holds or names more than one control.',
  'no-deprecated-attr': 'An attribute that HTML has made obsolete.',
  'no-multiple-main': 'More than one visible <main>.',
  'text-content': 'A button with no accessible name.',
  'valid-autocomplete': 'An autocomplete value that browsers do not know.',
  'valid-for': 'A <label> whose "for" names an element that cannot be labelled.',
  'valid-id': 'An id that is empty or has white space in it.',
  'wcag/h30': 'A link with no accessible name.',
  'wcag/h36': 'An image button with no alt text.',
  'wcag/h37': 'An image with no alt text.',
};

export interface RuleDescription {
  /** One sentence. */
  summary: string;
  /** One paragraph. */
  text: string;
  /** The rule's whole page, if it is one of ours. */
  markdown?: string;
}

/** A rule from a user's plugin or config is described by its first finding. */
export function describeRule({ rule, docs, message }: Entry): RuleDescription {
  if (!docs.startsWith('rules/')) {
    const summary = getOwn(SUMMARIES, rule) ?? `The rule ${rule}, which reports for example: ${message}`;
    return { summary, text: isUrl(docs) ? `${summary} See ${docs}` : summary };
  }
  const markdown = readPackageFile(`docs/${docs}`).replace(/^<!-- prettier-ignore -->\r?\n/gm, '');
  const paragraph = markdown.split(/(?:\r?\n){2}/)[1] ?? rule;
  const text = paragraph
    .replace(/\[([^\]]+)\]\([^)]+\)/g, '$1')
    .replace(/\s+/g, ' ')
    .replaceAll('`', '');
  return { summary: getOwn(SUMMARIES, rule) ?? /^.*?\.(?= |$)/.exec(text)?.[0] ?? text, text, markdown };
}
