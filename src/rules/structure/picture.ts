// https://html.spec.whatwg.org/multipage/embedded-content.html#the-source-element
import { findAttribute } from '../../compose/possible-values';
import type { ComposedElement } from '../../compose/tree';
import { checkSourceSizes, isEager } from '../../html/attribute-combinations';
import { FALSE } from '../../values/formula';
import type { RuleContext } from '../rule';
import { checkEachState, whenPresent, whenState } from '../shared/element-state';
import { listElements, type StructureCheck } from './children';

function checkAlwaysMatching(source: ComposedElement, later: ComposedElement[], context: RuleContext): void {
  const { logic } = context;
  const rivals = later.map((one) => logic.and(one.ownCondition, whenPresent(one, 'srcset', context)));
  const matchesAlways = whenState(source, context, (state) => {
    const media = state.get('media');
    return state.get('type') === null && (media === null || /^\s*(all)?\s*$/i.test(media ?? '?'));
  });
  context.report(source, {
    condition: logic.and(logic.any(rivals), matchesAlways),
    message:
      '<source> always matches, as it has no "type" and no "media" that can fail, so no "srcset" after it is used',
    impact: 'rendering',
    hint: 'Give the <source> a "media" or a "type", or move it last.',
  });
}

export const checkPicture: StructureCheck = (picture, context) => {
  const { logic } = context;
  const children = listElements(picture, /^(source|img)$/);
  const image = children.find(({ tag }) => tag === 'img');
  const whenEager = image ? whenState(image, context, isEager) : FALSE;
  for (const [at, source] of children.entries()) {
    if (source.tag !== 'source') continue;
    checkAlwaysMatching(source, children.slice(at + 1), context);
    for (const { result, condition } of checkEachState(source, context, checkSourceSizes)) {
      const { message, hint } = result;
      const attribute = findAttribute(source.plan, result.attribute ?? '');
      context.report(source, {
        attribute,
        defect: 'attribute',
        condition: logic.and(condition, whenEager),
        message,
        hint,
      });
    }
  }
};
