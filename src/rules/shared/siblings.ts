import type { ChildRules } from '../../compose/content-model';
import type { ComposedScope } from '../../compose/scope';
import { whenRendered, type ComposedElement } from '../../compose/tree';
import type { Formula } from '../../values/formula';
import type { RuleContext } from '../rule';
import { createSignatureReader } from '../../nesting/model';

/** A child's root elements are siblings of what is projected among them, if its host is such as a `<fieldset>`. */
export const SIBLING_SCOPE: ComposedScope = {
  mark: (node) => node.kind === 'element',
  matters: (host, marks, { contentModel, isPage }) =>
    !isPage && marks.atRoot.size > 0 && contentModel.arrangesChildren(host.tag),
};

export interface Sibling extends ChildRules {
  element: ComposedElement;
  /** When it is in its parent. */
  condition: Formula;
}

/** The children of each element that has rules on their order or number. */
export function listArrangedChildren(context: RuleContext): Map<ComposedElement, Sibling[]> {
  const { tree, contentModel } = context;
  const readSignature = context.perTree(createSignatureReader);
  const arranged = new Map<ComposedElement, Sibling[]>();
  for (const parent of new Set(tree.elements.map((element) => element.parent))) {
    if (parent?.plan.view.namespace !== 'html' || !contentModel.arrangesChildren(parent.tag)) continue;
    const children = parent.children.filter(
      (one): one is ComposedElement => one.kind === 'element' && one.parent === parent,
    );
    const siblings = children.map((element) => ({
      ...contentModel.findChildRules(parent.tag, readSignature(element.plan)),
      element,
      condition: whenRendered(element, context.logic),
    }));
    arranged.set(parent, siblings);
  }
  return arranged;
}
