import { OUTLINE_SCOPE, type Section } from '../accessibility/outline';
import { findFixedRole } from '../accessibility/roles';
import { createAccessibilityTree } from '../accessibility/tree';
import { askAttributes, doubtOf, either } from '../compose/doubts';
import { isLibrary, locate, traceRoute } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import {
  findOutermostUse,
  findTemplateUnderTest,
  getSpan,
  listAncestors,
  whenRenderedWith,
  type ComposedElement,
} from '../compose/tree';
import type { SharedCause } from '../model/diagnostic';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import { mayNeverMeet } from './shared/never-meet';
import { findSections } from './shared/sections';

/** A page has one of each of these, and at its top level: https://www.w3.org/WAI/ARIA/apg/practices/landmark-regions/ */
const SINGLE = /^(banner|main|contentinfo)$/;

/** Of the landmarks with one role and name, how many before it each is compared with. */
const MAX_RIVALS = 50;
const TOO_MANY = `More than ${MAX_RIVALS} landmarks of one kind can have one name here, and not all pairs are compared. Give them names.`;

const NESTED_HINT = 'move it to the top level of the page, or make it a <div>';

/** The names that a landmark can have, as keys that are equal for equal names. None, if a directive may name it. */
function listNames(
  { element: { plan } }: Section,
  { values, logic }: RuleContext,
): { key: string; condition: Formula }[] {
  const attribute = ['aria-labelledby', 'aria-label', 'title'].map((name) => findAttribute(plan, name)).find(Boolean);
  if (!attribute) return plan.elementReferences ? [] : [{ key: '', condition: TRUE }];
  const texts = attribute.maybe ? [] : values.of(attribute.value);
  const named = texts
    .filter(({ isForeign }) => !isForeign)
    .map(({ key, condition }) => ({ key: key.trim().toLowerCase(), condition }));
  const isUnnamed = attribute.maybe ? FALSE : logic.not(logic.any(texts.map(({ condition }) => condition)));
  return isUnnamed === FALSE ? named : [...named, { key: '', condition: isUnnamed }];
}

/** While a modal is open, the rest of the page is out of reach: https://w3c.github.io/aria/#aria-modal */
function isInModal(element: ComposedElement): boolean {
  return [element, ...listAncestors(element)].some(({ plan }) => {
    const value = findAttribute(plan, 'aria-modal')?.value;
    return value && (value.kind !== 'known' || String(value.value) === 'true');
  });
}

/** Naming the shell's landmark tells it apart from those of every route, so those findings have one cause. */
function findCause({ element }: Section, other: Section): SharedCause | undefined {
  if (isLibrary(element.placement) || findTemplateUnderTest(element) === findTemplateUnderTest(other.element))
    return undefined;
  const place = locate(element.placement, getSpan(element), 'name this landmark');
  return { key: `landmarks ${place.component} ${place.span.start}`, place };
}

function reportPair(section: Section, other: Section, said: RuleReport, context: RuleContext): void {
  const { logic } = context;
  const [a, b] = [other.element, section.element];
  // no-multiple-main reports two <main> elements. What one library renders twice is its own affair.
  const isLibrarys = isLibrary(a.placement) && isLibrary(b.placement) && a.placement.hosts[0] === b.placement.hosts[0];
  // Landmarks that libraries show on demand, such as drawers, are seldom open together.
  const isOnDemand = (one: ComposedElement): boolean =>
    isLibrary(one.placement) && whenRenderedWith(one, findOutermostUse(one) ?? one, logic) !== TRUE;
  const mayBeNamed = !SINGLE.test(section.role) && either(askAttributes(a), askAttributes(b));
  if (mayBeNamed === true || (isOnDemand(a) && isOnDemand(b))) return;
  if (a === b || (a.tag === 'main' && b.tag === 'main') || isLibrarys || mayNeverMeet(a, b, context)) return;
  context.report(b, {
    ...said,
    other: a,
    needsPage: true,
    doubt: doubtOf(mayBeNamed),
    condition: logic.all([other.condition, section.condition, said.condition ?? TRUE]),
    proviso: logic.and(other.proviso, section.proviso),
    related: traceRoute(a, `the other landmark`),
  });
}

/** Landmarks that repeat, nest or cannot be told apart. */
export const landmarks: Rule = {
  id: 'landmarks',
  severity: 'warning',
  impact: 'accessibility',
  scope: OUTLINE_SCOPE,
  isForPages: true,
  create: (context) => ({
    end() {
      const sections = context
        .share(findSections)
        .filter(({ role, element }) => role !== 'heading' && !isInModal(element));
      const byElement = new Map(sections.map((section) => [section.element, section]));
      const earlier = new Map<string, { section: Section; condition: Formula }[]>();
      for (const section of sections) {
        const { element, role } = section;
        const isSingle = SINGLE.test(role);
        const around = isSingle
          ? listAncestors(element).flatMap((ancestor) => byElement.get(ancestor) ?? [])[0]
          : undefined;
        if (around) {
          const message = `the ${role} landmark <${element.tag}> is inside a ${around.role} landmark`;
          reportPair(section, around, { message, hint: NESTED_HINT }, context);
        }
        for (const { key, condition } of isSingle ? [{ key: '', condition: TRUE }] : listNames(section, context)) {
          const rivals = getOrCreate(earlier, `${role} ${key}`, () => []);
          const said = isSingle
            ? {
                message: `<${element.tag}> is a second ${role} landmark on the page`,
                hint: 'keep one, and make the other a <div>',
              }
            : {
                message: `<${element.tag}> is a second ${role} landmark with ${key ? 'the same' : 'no'} name`,
                hint: 'give each an aria-label that says what it is for',
              };
          for (const rival of rivals.slice(-MAX_RIVALS))
            reportPair(
              section,
              rival.section,
              {
                ...said,
                condition: context.logic.and(rival.condition, condition),
                cause: isSingle ? undefined : findCause(rival.section, section),
              },
              context,
            );
          if (rivals.push({ section, condition }) > MAX_RIVALS + 1) context.reportGap(element, TOO_MANY);
        }
      }
    },
  }),
};

function isMain({ plan, tag }: ComposedElement): boolean {
  return (findFixedRole(plan) ?? tag) === 'main';
}

/** The part of that rule which needs no page: one main landmark in another is wrong wherever it is shown. */
export const nestedMain: Rule = {
  id: landmarks.id,
  severity: landmarks.severity,
  impact: landmarks.impact,
  docs: 'rules/landmarks.md',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const other = isMain(element) ? listAncestors(element).find(isMain) : undefined;
      if (!other || (element.tag === 'main' && other.tag === 'main') || isInModal(element)) return;
      const message = `the main landmark <${element.tag}> is inside a main landmark`;
      context.report(element, {
        message,
        hint: NESTED_HINT,
        other,
        ...context.share(createAccessibilityTree).getExposure(element),
      });
    },
  }),
};
