import { findAttribute } from '../compose/possible-values';
import type { ComposedElement } from '../compose/tree';
import { isLanguageTag } from '../html/values/names';
import type { Rule, RuleReport } from './rule';

/** After so many seconds a refresh interrupts nobody: https://www.w3.org/WAI/standards-guidelines/act/rules/bc659a/ */
const TWENTY_HOURS = 72_000;

type Fault = RuleReport & { name: string };

function read({ plan }: ComposedElement, name: string): string {
  const value = findAttribute(plan, name)?.value;
  return value?.kind === 'known' ? String(value.value ?? '').trim() : '';
}

function checkLanguage(html: ComposedElement): Fault | undefined {
  const [lang, xmlLang] = [read(html, 'lang'), read(html, 'xml:lang')];
  const getPrimary = (tag: string): string => tag.toLowerCase().replace(/-.*/, '');
  // A server or the build may fill in a placeholder, such as `{{ locale }}`.
  if (!/^[\w -]+$/.test(lang) || /^__|__$/.test(lang)) return undefined;
  if (!isLanguageTag(lang))
    return {
      name: 'lang',
      message: `lang="${lang}" is no language tag`,
      hint: 'write a language tag, such as "en-GB"',
      wcag: ['3.1.1'],
    };
  if (!xmlLang || getPrimary(lang) === getPrimary(xmlLang)) return undefined;
  return {
    name: 'xml:lang',
    message: `xml:lang="${xmlLang}" differs from lang="${lang}"`,
    hint: 'remove "xml:lang"',
    wcag: ['3.1.1'],
  };
}

/** https://www.w3.org/WAI/standards-guidelines/act/rules/b4f0c3/ */
function checkViewport(content: string): Fault | undefined {
  const getSetting = (name: string): string =>
    new RegExp(`\\b${name}\\s*=\\s*([^\\s,;]+)`, 'i').exec(content)?.[1] ?? '';
  const scale = parseFloat(getSetting('maximum-scale').replace(/^yes$/i, '1'));
  const scalable = getSetting('user-scalable');
  const isFixed = /^no$/i.test(scalable) || Math.abs(parseFloat(scalable)) < 1;
  if (!isFixed && !(scale >= 0 && scale < 2)) return undefined;
  const message = 'the viewport keeps the user from zooming to 200%';
  return { name: 'content', message, hint: 'remove "user-scalable" and "maximum-scale"', wcag: ['1.4.4'] };
}

function checkRefresh(content: string): Fault | undefined {
  const seconds = Number(/^\d+(?=$|[\s.;,])/.exec(content)?.[0] ?? 0);
  if (seconds === 0 || seconds > TWENTY_HOURS) return undefined;
  const message = `the page is replaced after ${seconds} s, and the user cannot stop that`;
  return {
    name: 'content',
    message,
    hint: 'remove the <meta>, or redirect at once with a delay of 0',
    wcag: ['2.2.1'],
  };
}

function findFault(element: ComposedElement): Fault | undefined {
  const { tag } = element;
  if (tag === 'html') return checkLanguage(element);
  if (tag === 'body' && read(element, 'aria-hidden') === 'true') {
    const message = 'aria-hidden="true" on <body> hides the whole page from screen readers';
    return { name: 'aria-hidden', message, hint: 'remove it', wcag: ['1.3.1', '4.1.2'] };
  }
  if (tag !== 'meta') return undefined;
  if (read(element, 'name').toLowerCase() === 'viewport') return checkViewport(read(element, 'content'));
  return read(element, 'http-equiv').toLowerCase() === 'refresh' ? checkRefresh(read(element, 'content')) : undefined;
}

/** What index.html says of the whole page, where that shuts some users out. */
export const pageMetadata: Rule = {
  id: 'page-metadata',
  severity: 'warning',
  impact: 'accessibility',
  scope: [],
  isForPages: true,
  create: (context) => ({
    element(element) {
      const fault = element.isInert ? undefined : findFault(element);
      if (fault)
        context.report(element, { ...fault, attribute: findAttribute(element.plan, fault.name), needsPage: true });
    },
  }),
};
