import { findAttribute } from '../compose/possible-values';
import { getOwn } from '../support/records';
import type { Rule } from './rule';
import { isOpen, listElements, whenNone, type StructureCheck } from './structure/children';
import { checkDescriptionList } from './structure/description-list';
import { checkPicture } from './structure/picture';
import { checkOption, checkOptionGroup, checkSelect } from './structure/select';
import { checkTable } from './structure/table';

/** https://html.spec.whatwg.org/multipage/text-level-semantics.html#the-ruby-element */
const checkRuby: StructureCheck = (ruby, context) => {
  if (isOpen(ruby) || listElements(ruby, /^rtc$/).length > 0) return;
  const condition = whenNone(listElements(ruby, /^rt$/), ruby, context);
  context.report(ruby, { condition, message: '<ruby> has no <rt>', hint: 'Put the annotation in an <rt>.' });
};

const checkColumnGroup: StructureCheck = (group, context) => {
  if (findAttribute(group.plan, 'span')?.origin !== 'static') return;
  for (const column of listElements(group, /^col$/).slice(0, 1)) {
    const message = '<col> is in a <colgroup> that has a "span" of its own';
    context.report(column, { message, hint: 'Remove "span" from the <colgroup>.' });
  }
};

const CHECKS: Record<string, StructureCheck> = {
  colgroup: checkColumnGroup,
  dl: checkDescriptionList,
  optgroup: checkOptionGroup,
  option: checkOption,
  picture: checkPicture,
  ruby: checkRuby,
  select: checkSelect,
  table: checkTable,
};

/** Children that are each allowed in their parent, and do not make up what it needs. */
export const elementStructure: Rule = {
  id: 'element-structure',
  severity: 'warning',
  impact: 'conformance',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { view, projects } = element.plan;
      if (view.namespace === 'html' && !projects) getOwn(CHECKS, element.tag)?.(element, context);
    },
  }),
};
